package org.seldom.estimators.internal.windows;

import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.course.Cycles;
import org.seldom.estimators.internal.course.Particle;
import org.seldom.estimators.internal.course.Stepper;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Summary;

/**
 * A long-run share, E[time in the goal] / E[length of a cycle]; or a mean time, A + B E[length] /
 * γ. There γ is the probability that a cycle meets the goal, A the mean time from the start until
 * the first cycle or the goal, and B the probability that the cycle comes first.
 *
 * <p>A run is one of the rare part, and independently of it one plain cycle and one plain start.
 */
record CyclePlan(Cycles cycles, Plan rare, double plainCost) implements Plan {
  // After the rare part's sums come those of these values, and of their products.
  private static final int LENGTH = 0;
  private static final int FIRST_TIME = 1;
  private static final int GOES_ON = 2;
  private static final int PLAIN = 3;

  /** With a greater relative error of γ, nothing bounds its inverse. */
  private static final double LARGEST_ERROR = 0.35;

  private boolean isShare() {
    return cycles.course().kind() == Course.Kind.LONG_RUN_SHARE;
  }

  @Override
  public int sumCount() {
    return rare.sumCount() + PLAIN + PLAIN * PLAIN;
  }

  @Override
  public double runCost() {
    return rare.runCost() + plainCost;
  }

  @Override
  public Map<String, Object> choices() {
    return rare.choices();
  }

  @Override
  public Worker newWorker() {
    Worker rareRuns = rare.newWorker();
    Stepper stepper = new Stepper(cycles.course());
    Function<RandomGenerator, Particle> starts = cycles.newStarts();
    double[] values = new double[PLAIN];
    boolean startsInCycle = isShare() || cycles.beginsAtStart();
    return (runs, sums) -> {
      rareRuns.run(runs, sums);
      RandomGenerator random = runs.independentRandom();
      for (int run = 0; run < runs.made(); run++) {
        values[LENGTH] = stepper.finish(starts.apply(random), random);
        Particle first = startsInCycle ? null : new Particle(cycles.course().process().start());
        values[FIRST_TIME] = first == null ? 0 : stepper.finish(first, random);
        values[GOES_ON] = first == null || !cycles.course().goal().contains(first.value) ? 1 : 0;
        for (int i = 0; i < PLAIN; i++) {
          sums[rare.sumCount() + i] += values[i];
          for (int j = 0; j < PLAIN; j++) {
            sums[rare.sumCount() + PLAIN * (i + 1) + j] += values[i] * values[j];
          }
        }
      }
    };
  }

  @Override
  public Summary summarise(long runs, double[] sums) {
    double n = (double) runs;
    Summary part = rare.summarise(runs, sums);
    double[] means =
        IntStream.range(0, PLAIN).mapToDouble(i -> sums[rare.sumCount() + i] / n).toArray();
    double length = Math.max(means[LENGTH], Double.MIN_NORMAL);
    // Nothing bounds the length of a cycle, so a proved bound on the rare part proves nothing of
    // the whole.
    Basis basis =
        part.basis() == Basis.CROSS_CHECKED
                || (part.basis() == Basis.BOUNDED
                    && part.mean() > 0
                    && part.reachAbove() < n * part.mean())
            ? Basis.CROSS_CHECKED
            : Basis.UNCONFIRMED;
    if (isShare()) {
      double share = part.mean() / length;
      return new Summary(
          share,
          Math.hypot(
              part.deviation() / length, share * spread(runs, sums, means, 1 / length, 0, 0)),
          part.skew() / length,
          part.kurtosis(),
          part.reachBelow() / length,
          basis == Basis.UNCONFIRMED ? n : part.reachAbove() / length,
          part.bias() / length,
          part.warnings(),
          basis);
    }
    double error = part.mean() > 0 ? part.deviation() / part.mean() / Math.sqrt(n) : 1;
    // The inverse of an estimate is too high by its relative variance.
    double fromCycle = length / (part.mean() > 0 ? part.mean() * (1 + error * error) : 1 / n);
    double time = means[GOES_ON] * fromCycle;
    double deviation =
        Math.hypot(
            part.mean() > 0 ? time * error * Math.sqrt(n) : 0,
            spread(runs, sums, means, time / length, 1, fromCycle));
    double unseen = part.mean() > 0 ? part.reachAbove() / part.mean() : n;
    Summary whole =
        new Summary(
            means[FIRST_TIME] + time,
            deviation,
            2.65 * n * error * error * time,
            part.kurtosis(),
            Math.max(
                time * unseen / (1 + Summary.UNSEEN_RUNS * unseen / n),
                means[GOES_ON] < 1 ? fromCycle : 0),
            error > LARGEST_ERROR ? Double.POSITIVE_INFINITY : fromCycle,
            part.mean() > 0 ? time * part.bias() / part.mean() : 0,
            part.warnings(),
            basis);
    return cycles.areIndependent()
        ? whole
        : whole
            .withReach(whole.reachAbove(), whole.bias(), Basis.UNCONFIRMED)
            .withWarning(
                "no single state recurs, so the cycles are taken to be independent; if the system changes slowly in ways that its margins do not show, the mean time is too low");
  }

  /** The standard deviation of a weighted sum of the plain values. */
  private double spread(long runs, double[] sums, double[] means, double... factors) {
    double variance = 0;
    for (int i = 0; i < PLAIN; i++) {
      for (int j = 0; j < PLAIN; j++) {
        double covariance =
            sums[rare.sumCount() + PLAIN * (i + 1) + j] / (double) runs - means[i] * means[j];
        variance += covariance == 0 ? 0 : factors[i] * covariance * factors[j];
      }
    }
    return Math.sqrt(Math.max(0, variance));
  }
}
