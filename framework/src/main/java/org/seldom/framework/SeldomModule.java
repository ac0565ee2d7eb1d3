package org.seldom.framework;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.name.Names;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.internal.study.OnlyNames;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.ProblemFactory;
import org.seldom.samplers.FixedSumMethod;

/**
 * Registers problems, estimators and samplers by name. List a subclass in {@code
 * META-INF/services/org.seldom.framework.SeldomModule} and Seldom finds it, as it does its own; or
 * pass one to {@link Seldom#run}.
 */
public abstract class SeldomModule extends AbstractModule {
  /** Takes the names in the binder's place, while {@link #enterIn} runs. */
  private @Nullable Catalog catalog;

  /** For subclasses. */
  protected SeldomModule() {}

  /** Registers a record that is the problem itself, and whose components are its keys. */
  protected final <P extends Record & Problem> void problem(String name, Class<P> problem) {
    problem(name, problem, (keys, warnings) -> keys);
  }

  /** Registers a problem whose keys are the components of a record. */
  protected final <P extends Record> void problem(
      String name, Class<P> parameters, ProblemFactory<P> factory) {
    register(ProblemType.class, name, new ProblemType<>(parameters, () -> factory));
  }

  /** Registers a problem whose factory Guice makes, so that it can have things injected. */
  protected final <P extends Record> void problem(
      String name, Class<P> parameters, Class<? extends ProblemFactory<P>> factory) {
    register(
        ProblemType.class,
        name,
        new ProblemType<>(
            parameters, catalog == null ? getProvider(factory) : catalog.providerOf(factory)));
  }

  /** Registers an estimator: a record whose components, if it has any, are its options. */
  protected final <E extends Record & Estimator> void estimator(String name, Class<E> estimator) {
    register(EstimatorType.class, name, new EstimatorType(estimator));
  }

  /** Registers a way to draw Bernoulli variables given their sum. */
  protected final void sampler(String name, FixedSumMethod method) {
    MapBinder.newMapBinder(binder(), String.class, FixedSumMethod.class)
        .addBinding(name)
        .toInstance(method);
  }

  /** Registers the names of an {@link OnlyNames} module without Guice. */
  final void enterIn(Catalog catalog) {
    this.catalog = catalog;
    configure();
    this.catalog = null;
  }

  /** A plain binding, since a map binder's work for each entry would slow the start. */
  private <T> void register(Class<T> kind, String name, T entry) {
    if (catalog == null) {
      bind(kind).annotatedWith(Names.named(name)).toInstance(entry);
    } else {
      catalog.add(name, entry);
    }
  }
}
