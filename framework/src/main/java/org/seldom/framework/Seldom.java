package org.seldom.framework;

import com.google.inject.ConfigurationException;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Message;
import com.google.inject.util.Modules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.seldom.framework.internal.run.Jobs;
import org.seldom.framework.internal.run.Steering;
import org.seldom.framework.internal.study.OnlyNames;
import org.seldom.framework.internal.study.Scenarios;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.samplers.internal.Lazy;

/** Runs studies from Java. */
public final class Seldom {
  private Seldom() {}

  /**
   * Runs a study. Each module overrides the bindings of those before it: {@link Generators}, {@link
   * StoppingRule}, {@link BlockExecutor}, {@link ProgressListener}, {@link Checkpoints}, the {@link
   * Problem} itself, or the sampler for a fixed sum.
   *
   * @param modules a {@link Study}, or a module that binds one, and any overrides
   * @throws InputException if the study is wrong or a binding is missing
   * @throws RunFailedException if a problem or estimator throws
   */
  public static StudyResult run(Module... modules) {
    return runner(modules).run();
  }

  /** An injector with the defaults, every {@link SeldomModule} on the class path, and these. */
  public static Injector injector(Module... modules) {
    return injector(loader(), modules);
  }

  /** As {@link #injector(Module...)}, with the modules that this class loader can find. */
  public static Injector injector(ClassLoader loader, Module... modules) {
    List<Module> found = new ArrayList<>(List.of(new DefaultsModule()));
    found.addAll(listed(loader));
    // A module that is both found and passed would register its names twice.
    found.removeIf(
        module -> Arrays.stream(modules).anyMatch(given -> given.getClass() == module.getClass()));
    Module all = Modules.combine(found);
    for (Module module : modules) {
      all = Modules.override(all).with(module);
    }
    try {
      return Guice.createInjector(all);
    } catch (CreationException e) {
      throw miswired(e.getErrorMessages());
    }
  }

  /** What {@link #run} runs, for a caller that would first check the study, or interrupt it. */
  public static StudyRunner runner(Module... modules) {
    ClassLoader loader = loader();
    Study study = null;
    Steering steering = new Steering(Optional.empty(), Optional.empty());
    for (Module module : modules) {
      if (module instanceof Study given) {
        study = given;
      } else if (module instanceof Steering given) {
        steering = given;
      } else {
        return runner(injector(loader, modules));
      }
    }
    // Guice takes longer to start than a small study to run, so it waits until it is needed.
    Lazy<Injector> injector = new Lazy<>(() -> injector(loader, modules));
    List<SeldomModule> listed = listed(loader);
    return study != null && listed.stream().allMatch(OnlyNames.class::isInstance)
        ? wired(study, steering, new Catalog(listed, injector::get))
        : runner(injector.get());
  }

  /** The runner of an injector's study, with a readable message if it cannot be made. */
  public static StudyRunner runner(Injector injector) {
    try {
      return injector.getInstance(StudyRunner.class);
    } catch (ProvisionException e) {
      // What a provider throws, as when a cluster is out of reach, is no fault of the wiring.
      throw e.getCause() instanceof RuntimeException thrown
          ? thrown
          : miswired(e.getErrorMessages());
    } catch (ConfigurationException e) {
      throw miswired(e.getErrorMessages());
    }
  }

  /** What an injector would make of the defaults, with nothing overridden but the steering. */
  private static StudyRunner wired(Study study, Steering steering, Catalog catalog) {
    Scenarios scenarios = new Scenarios(Optional.of(study), catalog, Optional.empty());
    Interrupter interrupter = new Interrupter();
    Jobs jobs =
        new Jobs(
            scenarios,
            DefaultsModule.GENERATORS,
            steering.executor().orElse(DefaultsModule.EXECUTOR),
            Optional.empty(),
            interrupter,
            steering.listener().orElse(DefaultsModule.SILENT),
            Optional.empty());
    return new StudyRunner(scenarios, DefaultsModule.GENERATORS, jobs, interrupter, List.of());
  }

  private static ClassLoader loader() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context == null ? Seldom.class.getClassLoader() : context;
  }

  private static List<SeldomModule> listed(ClassLoader loader) {
    List<SeldomModule> listed = new ArrayList<>();
    try {
      ServiceLoader.load(SeldomModule.class, loader).forEach(listed::add);
    } catch (ServiceConfigurationError e) {
      throw new InputException("a module cannot be loaded: " + e.getMessage());
    }
    return listed;
  }

  private static InputException miswired(Collection<Message> faults) {
    return new InputException(
        "the modules do not fit together: "
            + faults.stream()
                .map(fault -> fault.getMessage().lines().findFirst().orElse(""))
                .distinct()
                .collect(Collectors.joining(" "))
            + " Add or correct the binding in a module passed with the study.");
  }
}
