package org.seldom.framework.estimator;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** Plans made from other plans, or from an answer. */
public final class Plans {
  private static final double LOG_TEN = StrictMath.log(10);
  private static final int WORKING_EXPONENT = -270;

  private Plans() {}

  /** A plan that holds a computed answer and makes no runs. */
  public static Plan solved(double probability) {
    return new Forwarding(MeanPlan.constant(probability)) {
      @Override
      public OptionalDouble solution() {
        return OptionalDouble.of(probability);
      }
    };
  }

  /** A plan that holds a computed answer, given as its natural logarithm. */
  public static Plan solvedInLogs(double log) {
    // A vast logarithm has no digits after its point, and the difference is then only rounding.
    return tiny(
        log,
        unit ->
            solved(
                StrictMath.exp(
                    log < -1e15 && unit != 0 ? WORKING_EXPONENT * LOG_TEN : log - unit)));
  }

  /**
   * A plan whose values are at most exp({@code logBound}), which may be far too small for a double.
   *
   * @param inUnits makes the plan with its values divided by a unit, given as its logarithm
   */
  public static Plan tiny(double logBound, DoubleFunction<Plan> inUnits) {
    double exponent = Math.ceil(logBound / LOG_TEN) - WORKING_EXPONENT;
    return exponent >= 0 || Double.isInfinite(exponent)
        ? inUnits.apply(0)
        : with(new TinyUnit(exponent), inUnits.apply(exponent * LOG_TEN));
  }

  /** The same plan with one more {@linkplain Plan#trait trait}. */
  public static Plan with(Object trait, Plan plan) {
    return new Forwarding(plan) {
      @Override
      public <T> Optional<T> trait(Class<T> kind) {
        return kind.isInstance(trait) ? Optional.of(kind.cast(trait)) : plan.trait(kind);
      }
    };
  }

  /** Refuses a plan whose values cannot be combined with plain numbers. */
  static Plan inPlainUnits(Plan plan) {
    if (plan.trait(TinyUnit.class).isPresent()) {
      throw new IllegalArgumentException(
          "a plan from Plans.tiny cannot be complemented or combined with others");
    }
    return plan;
  }

  /** The same plan, reporting one more choice, ahead of its own. */
  public static Plan choosing(String name, Object value, Plan plan) {
    Map<String, Object> choices = new LinkedHashMap<>();
    choices.put(name, value);
    plan.choices().forEach(choices::putIfAbsent);
    return new Forwarding(plan) {
      @Override
      public Map<String, Object> choices() {
        return Collections.unmodifiableMap(choices);
      }
    };
  }

  /**
   * The same plan, with each summary revised: to add a warning, say.
   *
   * @param revision takes the number of runs and their summary, and must keep the mean
   */
  public static Plan revising(Plan plan, BiFunction<Long, Summary, Summary> revision) {
    return new Forwarding(plan) {
      @Override
      public Summary summarise(long runs, double[] sums) {
        return revision.apply(runs, plan.summarise(runs, sums));
      }
    };
  }

  /** Estimates one minus what a plan does, for a goal whose complement is the rare one. */
  public static Plan complement(Plan plan) {
    return moved(1, -1, plan);
  }

  /** Estimates a known part of the answer plus what a plan does. */
  public static Plan shifted(double known, Plan plan) {
    return moved(known, 1, plan);
  }

  private static Plan moved(double origin, int sign, Plan plan) {
    return new Forwarding(inPlainUnits(plan)) {
      @Override
      public <T> Optional<T> trait(Class<T> kind) {
        return kind == Forecast.class ? Optional.empty() : plan.trait(kind);
      }

      @Override
      public Summary summarise(long runs, double[] sums) {
        Summary s = plan.summarise(runs, sums);
        return new Summary(
            origin + sign * s.mean(),
            s.deviation(),
            sign * s.skew(),
            s.kurtosis(),
            sign > 0 ? s.reachBelow() : s.reachAbove(),
            sign > 0 ? s.reachAbove() : s.reachBelow(),
            s.bias(),
            s.warnings(),
            s.basis());
      }

      @Override
      public double estimate(long runs, double[] sums) {
        return origin + sign * plan.estimate(runs, sums);
      }

      @Override
      public OptionalDouble solution() {
        return plan.solution().stream().map(probability -> origin + sign * probability).findAny();
      }
    };
  }

  static class Forwarding implements Plan {
    final Plan inner;

    Forwarding(Plan inner) {
      this.inner = inner;
    }

    @Override
    public int sumCount() {
      return inner.sumCount();
    }

    @Override
    public Worker newWorker() {
      return inner.newWorker();
    }

    @Override
    public Summary summarise(long runs, double[] sums) {
      return inner.summarise(runs, sums);
    }

    @Override
    public double estimate(long runs, double[] sums) {
      return inner.estimate(runs, sums);
    }

    @Override
    public double runCost() {
      return inner.runCost();
    }

    @Override
    public boolean needsJackknife() {
      return inner.needsJackknife();
    }

    @Override
    public OptionalDouble solution() {
      return inner.solution();
    }

    @Override
    public Map<String, Object> choices() {
      return inner.choices();
    }

    @Override
    public <T> Optional<T> trait(Class<T> kind) {
      return inner.trait(kind);
    }

    @Override
    public List<Plan> outputs() {
      return Stream.concat(Stream.of(this), inner.outputs().stream().skip(1)).toList();
    }
  }
}
