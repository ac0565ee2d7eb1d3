package org.seldom.framework.estimator;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Plans made from other plans, or from an answer. */
public final class Plans {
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
    return new Forwarding(plan) {
      @Override
      public Summary summarise(long runs, double[] sums) {
        Summary s = plan.summarise(runs, sums);
        return new Summary(
            1 - s.mean(),
            s.deviation(),
            -s.skew(),
            s.kurtosis(),
            s.reachAbove(),
            s.reachBelow(),
            s.bias(),
            s.warnings(),
            s.basis());
      }

      @Override
      public double estimate(long runs, double[] sums) {
        return 1 - plan.estimate(runs, sums);
      }

      @Override
      public OptionalDouble solution() {
        return plan.solution().stream().map(probability -> 1 - probability).findAny();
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
    public List<Plan> outputs() {
      return Stream.concat(Stream.of(this), inner.outputs().stream().skip(1)).toList();
    }
  }
}
