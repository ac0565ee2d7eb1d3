package org.seldom.framework.internal.calls;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.CallBudget;
import org.seldom.framework.problem.CostlyModel;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.NamedDraws;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.QuantityBounds;
import org.seldom.framework.problem.QuantitySimulation;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;
import org.seldom.framework.problem.StatedTarget;

/** A problem with only those abilities that make no run, or whose runs are counted. */
public final class MeteredProblem implements InvocationHandler {
  /**
   * Pilots are sized by nominal work. At this much for all the calls, one trial takes a few percent
   * of them.
   */
  private static final double NOMINAL_WORK = 1e10;

  private static final long USUAL_CALLS = 2000;
  private static final Set<Class<?>> MAKE_NO_RUN =
      Set.of(
          EventProbabilities.class,
          Solver.class,
          StatedTarget.class,
          QuantityBounds.class,
          NamedDraws.class);
  private static final List<Class<?>> COUNTED =
      List.of(
          Simulation.class,
          MarginSimulation.class,
          QuantitySimulation.class,
          ForcingSimulation.class,
          InputSimulation.class,
          BinaryInputs.class);
  private static final Set<String> CALLS = Set.of("simulate", "margins", "quantity", "force");

  private final Problem problem;
  private final Object real;
  private final CallMeter meter;
  private final double callCost;

  private MeteredProblem(Problem problem, Object real, CallMeter meter, double callCost) {
    this.problem = problem;
    this.real = real;
    this.meter = meter;
    this.callCost = callCost;
  }

  /** The problem itself, unless it has a limit or is costly. */
  public static Problem of(Problem problem, long limit, CallMeter meter) {
    if (limit == CallMeter.UNLIMITED && problem.ability(CostlyModel.class).isEmpty()) {
      return problem;
    }
    double cost =
        Math.max(
            NOMINAL_WORK / (double) (limit == CallMeter.UNLIMITED ? USUAL_CALLS : limit),
            problem.ability(Costs.class).map(Costs::run).orElse(100.0));
    return (Problem)
        new MeteredProblem(problem, problem, meter, cost).proxy(Stream.of(Problem.class));
  }

  @Override
  public @Nullable Object invoke(
      Object proxy, Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
    if (CALLS.contains(method.getName())) {
      meter.take();
    }
    try {
      return switch (method.getName()) {
        case "equals" -> isItself(Objects.requireNonNull(arguments)[0]);
        case "ability" ->
            ability((Class<?>) Objects.requireNonNull(Objects.requireNonNull(arguments)[0]));
        case "binaryInputs" -> ability(BinaryInputs.class);
        case "costs" -> ability(Costs.class);
        case "exponentialTilts", "componentRanking", "newProbeBatch" -> Optional.empty();
        case "newSimulation" -> counted(method.invoke(real));
        default -> method.invoke(real, arguments);
      };
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private Optional<?> ability(Class<?> kind) {
    if (kind == CallBudget.class || kind == Costs.class) {
      return Optional.of(kind == Costs.class ? Costs.of(callCost, callCost) : meter);
    }
    if (COUNTED.contains(kind)) {
      return problem.ability(kind).map(this::counted);
    }
    return MAKE_NO_RUN.contains(kind) ? problem.ability(kind) : Optional.empty();
  }

  /** A problem that is its own simulation is closed as a problem. */
  private Object counted(Object made) {
    Stream<Class<?>> closing = made.equals(problem) ? Stream.of() : Stream.of(AutoCloseable.class);
    return new MeteredProblem(problem, made, meter, callCost)
        .proxy(Stream.concat(COUNTED.stream(), closing).filter(kind -> kind.isInstance(made)));
  }

  private Object proxy(Stream<Class<?>> kinds) {
    return Proxy.newProxyInstance(
        Problem.class.getClassLoader(), kinds.toArray(Class<?>[]::new), this);
  }

  private boolean isItself(@Nullable Object other) {
    return other != null
        && Proxy.isProxyClass(other.getClass())
        && equals(Proxy.getInvocationHandler(other));
  }
}
