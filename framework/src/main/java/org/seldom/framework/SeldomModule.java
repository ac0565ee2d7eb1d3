package org.seldom.framework;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.name.Names;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.EstimatorFactory;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.ProblemFactory;
import org.seldom.samplers.FixedSumMethod;

/**
 * Registers problems, estimators, findings and samplers by name, and may replace a default binding
 * such as {@link Generators}. List a subclass in {@code
 * META-INF/services/org.seldom.framework.SeldomModule} and Seldom finds it, as it does its own; or
 * pass one to {@link Seldom#run}.
 */
public abstract class SeldomModule extends AbstractModule {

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
    register(ProblemType.class, name, new ProblemType<>(parameters, getProvider(factory)));
  }

  /** Registers an estimator: a record whose components, if it has any, are its options. */
  protected final <E extends Record & Estimator> void estimator(String name, Class<E> estimator) {
    register(EstimatorType.class, name, new EstimatorType<E>(estimator, () -> options -> options));
  }

  /** Registers an estimator whose factory Guice makes, so that it can have things injected. */
  protected final <O extends Record> void estimator(
      String name, Class<O> options, Class<? extends EstimatorFactory<O>> factory) {
    register(EstimatorType.class, name, new EstimatorType<>(options, getProvider(factory)));
  }

  /**
   * Has {@code auto} try a registered estimator, with its default options, beside its own methods.
   */
  protected final void offerToAuto(String estimator) {
    register(Catalog.Entrant.class, estimator, new Catalog.Entrant(estimator));
  }

  /** Registers a finding, which Guice makes, under the study key that asks for it. */
  protected final void finding(String key, Class<? extends Finding> finding) {
    register(
        Catalog.FindingType.class,
        key + " " + finding.getName(),
        new Catalog.FindingType(key, getProvider(finding)));
  }

  /** Registers a way to draw Bernoulli variables given their sum. */
  protected final void sampler(String name, FixedSumMethod method) {
    MapBinder.newMapBinder(binder(), String.class, FixedSumMethod.class)
        .addBinding(name)
        .toInstance(method);
  }

  /**
   * A map binder's work for each entry would slow the start, and so would hashing a bound record,
   * or reading the stack for a source.
   */
  private <T> void register(Class<T> kind, String name, T entry) {
    binder()
        .withSource(getClass())
        .bind(kind)
        .annotatedWith(Names.named(name))
        .toProvider(() -> entry);
  }
}
