package org.seldom.framework.internal.study;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.input.Warnings;

/** Closes what problems and their simulations hold. */
public final class Resources {
  private final Set<AutoCloseable> simulations =
      Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));
  private final Warnings warnings;

  public Resources(Warnings warnings) {
    this.warnings = warnings;
  }

  /** The problem itself or, if its simulations must be closed, a stand-in that notes each one. */
  public Problem tracked(Problem problem) {
    try {
      for (Class<?> kind :
          problem.whyUnsimulated().isEmpty()
              ? List.of(Simulation.class, InputSimulation.class)
              : List.<Class<?>>of()) {
        if (problem.ability(kind).filter(made -> note(made, problem)).isPresent()) {
          return standIn(Problem.class, problem);
        }
      }
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      // The first run meets the same failure, and says where.
    }
    return problem;
  }

  /** Notes a simulation that must be closed, and says whether it is one. */
  private boolean note(@Nullable Object made, Object maker) {
    if (made instanceof AutoCloseable open
        && !made.equals(maker)
        && (made instanceof Simulation || made instanceof InputSimulation)) {
      simulations.add(open);
      return true;
    }
    return false;
  }

  private <T> T standIn(Class<T> type, T real) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              try {
                Object made = method.invoke(real, arguments);
                Object content =
                    made instanceof Optional<?> optional ? optional.orElse(null) : made;
                note(content, real);
                boolean asksForInputs =
                    method.getName().equals("binaryInputs")
                        || (arguments != null && arguments[0] == BinaryInputs.class);
                return asksForInputs && content instanceof BinaryInputs inputs
                    ? Optional.of(standIn(BinaryInputs.class, inputs))
                    : made;
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }

  /** Closes the simulations that have been made so far. */
  public void closeSimulations() {
    Object[] open = simulations.toArray();
    simulations.clear();
    Arrays.stream(open).forEach(this::close);
  }

  /** Closes it if it holds a resource. A failure must not cost the results, so it is a warning. */
  void close(Object holder) {
    try {
      if (holder instanceof AutoCloseable resource) {
        resource.close();
      }
    } catch (Exception e) {
      warnings.add("closing " + holder.getClass().getName() + " failed: " + e);
    }
  }
}
