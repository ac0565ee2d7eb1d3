package org.seldom.framework.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Makes plans that give several estimates from the same runs: see {@link Plan#outputs}. */
public final class SharedRuns {
  /** Makes runs on one thread. */
  @FunctionalInterface
  public interface Values {
    /** Adds each run's value for output i to {@code moments[i]}. */
    void run(Runs runs, Moments[] moments);
  }

  /** The step of a numerical derivative, as a share of the estimate. */
  private static final double NUDGE = 1e-6;

  private SharedRuns() {}

  /**
   * A plan with an output for each part. A part is a {@link MeanPlan}, or one that {@link Plans}
   * made of it. It lends its bounds, and makes no runs of its own.
   *
   * @param runCost the cost of a run that serves them all
   */
  public static Plan of(List<? extends Plan> parts, double runCost, Supplier<Values> values) {
    parts.forEach(Plans::inPlainUnits);
    Supplier<Plan.Worker> workers =
        () -> {
          Values source = values.get();
          return (runs, sums) -> {
            Moments[] moments = parts.stream().map(SharedRuns::newMoments).toArray(Moments[]::new);
            source.run(runs, moments);
            for (int i = 0; i < moments.length; i++) {
              double[] own = slice(sums, i);
              moments[i].addTo(own, runs);
              System.arraycopy(own, 0, sums, i * Moments.SUMS, Moments.SUMS);
            }
          };
        };
    return withOutputs(
        IntStream.range(0, parts.size())
            .<Plan>mapToObj(i -> new Part(parts, i, runCost, workers))
            .toList());
  }

  /** The first of these plans, with them all as its outputs. They must read the same tally. */
  public static Plan withOutputs(List<Plan> outputs) {
    return new Plans.Forwarding(outputs.get(0)) {
      @Override
      public List<Plan> outputs() {
        return outputs;
      }
    };
  }

  /**
   * Estimates a smooth function of a plan's outputs, such as a difference or a ratio. Its error
   * comes from a jackknife over the shared runs, and so allows for the outputs' covariance.
   */
  public static Plan functionOf(Plan plan, ToDoubleFunction<double[]> function) {
    List<Plan> inputs = Plans.inPlainUnits(plan).outputs();
    return new Plans.Forwarding(plan) {
      @Override
      public double estimate(long runs, double[] sums) {
        return function.applyAsDouble(
            inputs.stream().mapToDouble(input -> input.estimate(runs, sums)).toArray());
      }

      @Override
      public Summary summarise(long runs, double[] sums) {
        return linearised(
            function, inputs.stream().map(input -> input.summarise(runs, sums)).toList());
      }

      @Override
      public boolean needsJackknife() {
        return true;
      }
    };
  }

  /** What a run could do to the function at worst, from what it could do to each argument. */
  private static Summary linearised(ToDoubleFunction<double[]> function, List<Summary> inputs) {
    double[] means = inputs.stream().mapToDouble(Summary::mean).toArray();
    double value = function.applyAsDouble(means);
    double deviation = 0;
    double kurtosis = 1;
    double below = 0;
    double above = 0;
    double bias = 0;
    for (int i = 0; i < means.length; i++) {
      Summary input = inputs.get(i);
      double step =
          NUDGE * (means[i] == 0 ? Math.max(input.reachAbove(), NUDGE) : Math.abs(means[i]));
      double[] moved = means.clone();
      moved[i] += step;
      double slope = (function.applyAsDouble(moved) - value) / step;
      deviation += Math.abs(slope) * input.deviation();
      kurtosis = slope == 0 ? kurtosis : Math.max(kurtosis, input.kurtosis());
      below += Math.max(slope * input.reachBelow(), -slope * input.reachAbove());
      above += Math.max(slope * input.reachAbove(), -slope * input.reachBelow());
      bias += Math.abs(slope) * input.bias();
    }
    Basis basis = inputs.stream().map(Summary::basis).reduce(Basis.BOUNDED, Basis::weakest);
    return new Summary(value, deviation, 0, kurtosis, below, above, bias, List.of(), basis);
  }

  private static Moments newMoments(Plan part) {
    return part instanceof Plans.Forwarding outer
        ? newMoments(outer.inner)
        : ((MeanPlan) part).newMoments();
  }

  private static double[] slice(double[] sums, int part) {
    return Arrays.copyOfRange(sums, part * Moments.SUMS, (part + 1) * Moments.SUMS);
  }

  private record Part(
      List<? extends Plan> parts, int index, double runCost, Supplier<Worker> workers)
      implements Plan {
    @Override
    public int sumCount() {
      return parts.size() * Moments.SUMS;
    }

    @Override
    public Worker newWorker() {
      return workers.get();
    }

    @Override
    public Summary summarise(long runs, double[] sums) {
      return parts.get(index).summarise(runs, slice(sums, index));
    }

    @Override
    public Map<String, Object> choices() {
      return parts.get(index).choices();
    }
  }
}
