package org.seldom.framework;

import com.google.inject.ConfigurationException;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;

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
    return injector(Wiring.loader(), modules);
  }

  /** As {@link #injector(Module...)}, with the modules that this class loader can find. */
  public static Injector injector(ClassLoader loader, Module... modules) {
    return Wiring.injector(loader, modules);
  }

  /** What {@link #run} runs, for a caller that would first check the study, or interrupt it. */
  public static StudyRunner runner(Module... modules) {
    return runner(injector(modules));
  }

  /** The runner of an injector's study, with a readable message if it cannot be made. */
  public static StudyRunner runner(Injector injector) {
    try {
      return injector.getInstance(StudyRunner.class);
    } catch (ProvisionException e) {
      // What a provider throws, as when a cluster is out of reach, is no fault of the wiring.
      throw e.getCause() instanceof RuntimeException thrown
          ? thrown
          : Wiring.miswired(e.getErrorMessages());
    } catch (ConfigurationException e) {
      throw Wiring.miswired(e.getErrorMessages());
    }
  }
}
