package org.seldom.framework;

import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.name.Named;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.seldom.framework.problem.Problem;
import org.seldom.samplers.FixedSumMethod;
import org.seldom.samplers.FixedSumMethods;
import org.seldom.samplers.RandomStream;

/** The bindings that a study starts from, any of which it may override. */
final class DefaultsModule extends SeldomModule {
  private static final Generators GENERATORS = RandomStream::of;
  private static final Set<String> OWN_NAMES = Set.of("plugins", "report");
  private static final Set<Class<?>> OWN_SERVICES =
      Set.of(
          FixedSumMethod.class,
          Generators.class,
          BlockExecutor.class,
          ProgressListener.class,
          Study.class,
          Problem.class,
          StoppingRule.class,
          Checkpoints.class,
          Interrupter.class,
          Programs.class,
          ProblemType.class,
          EstimatorType.class,
          Catalog.FindingType.class);

  @Override
  protected void configure() {
    MapBinder<String, FixedSumMethod> samplers =
        MapBinder.newMapBinder(binder(), String.class, FixedSumMethod.class);
    // Guice hashes a bound instance, and a record's first hash costs the start 10 ms.
    for (FixedSumMethod method : FixedSumMethods.all()) {
      samplers.addBinding(method.name()).toProvider(() -> method);
    }
    bind(FixedSumMethod.class).toInstance(FixedSumMethods.direct());
    bind(Generators.class).toInstance(GENERATORS);
    bind(BlockExecutor.class).toInstance(ThreadExecutor.byDefault());
    bind(ProgressListener.class).toInstance(progress -> {});
    finding("rank-components", RankedComponents.class);
    finding("list-cut-sets", ReleasedKey.CutSets.class);
    finding("uncertainty", ReleasedKey.Uncertainty.class);
    OptionalBinder.newOptionalBinder(binder(), Study.class);
    OptionalBinder.newOptionalBinder(binder(), Problem.class);
    OptionalBinder.newOptionalBinder(binder(), StoppingRule.class);
    OptionalBinder.newOptionalBinder(binder(), Checkpoints.class);
  }

  /** The names of the overridden bindings that bear on a result's digits. */
  static List<String> overridden(Injector injector) {
    List<String> names = new ArrayList<>();
    injector.getInstance(new Key<Optional<Problem>>() {}).ifPresent(bound -> names.add("Problem"));
    injector
        .getInstance(new Key<Optional<StoppingRule>>() {})
        .ifPresent(bound -> names.add("StoppingRule"));
    if (!injector.getInstance(Generators.class).equals(GENERATORS)) {
      names.add("Generators");
    }
    if (!injector
        .getInstance(FixedSumMethod.class)
        .name()
        .equals(FixedSumMethods.direct().name())) {
      names.add("FixedSumMethod");
    }
    injector.getBindings().keySet().stream()
        .filter(DefaultsModule::isService)
        .map(
            key ->
                (key.getAnnotation() instanceof Named named ? named.value() + " " : "")
                    + key.getTypeLiteral().getRawType().getSimpleName())
        .sorted()
        .forEach(names::add);
    return List.copyOf(names);
  }

  /** Whether a key is the user's own, for a factory to have injected. */
  private static boolean isService(Key<?> key) {
    Class<?> type = key.getTypeLiteral().getRawType();
    if (OWN_SERVICES.contains(type)
        || (key.getAnnotation() instanceof Named named && OWN_NAMES.contains(named.value()))) {
      return false;
    }
    return key.getAnnotationType() != null
        ? !key.getAnnotationType().getName().startsWith("com.google.inject.internal.")
        : !type.getName().matches("(com\\.google|java\\.util(?!\\.function))\\..*");
  }
}
