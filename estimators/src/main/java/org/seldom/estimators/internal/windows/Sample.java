package org.seldom.estimators.internal.windows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.SecondOpinion;

/**
 * Some runs of a scheme.
 *
 * @param work theirs in all, in nominal nanoseconds
 */
record Sample(Scheme scheme, double[] values, double work) {
  /** With fewer runs that carry the estimate, its variance is not known. */
  private static final int ENOUGH = 8;

  /**
   * Makes runs for about this much work, and for up to four times that while too few reach the
   * goal.
   */
  static Sample of(Scheme scheme, double work, Pilot pilot) {
    Walker walker = new Walker(scheme, null, work);
    DoubleStream.Builder values = DoubleStream.builder();
    int hits = 0;
    for (int run = 0;
        run < 20_000
            && (walker.work() < work || (hits < 3 * ENOUGH && walker.work() < 4 * work))
            && (run == 0 || pilot.mayGoOn());
        run++) {
      double value = walker.run(pilot.random());
      values.add(value);
      hits += value > 0 ? 1 : 0;
    }
    return new Sample(scheme, values.build().toArray(), walker.work());
  }

  double mean() {
    return Arrays.stream(values).sum() / values.length;
  }

  double runCost() {
    return work / values.length;
  }

  /** The mean square of a run over the squared mean, raised if few runs carry it. */
  double relativeVariance() {
    double mean = mean();
    double square =
        Arrays.stream(values).map(value -> Math.pow(value / mean, 2)).sum() / values.length;
    return mean > 0 && values.length >= ENOUGH
        ? Math.max(0.02, square * (1 + ENOUGH * square / values.length) - 1)
        : Double.POSITIVE_INFINITY;
  }

  /** The work that gives a relative variance of 1. */
  double effort() {
    return runCost() * relativeVariance();
  }

  /** A value that the answer very likely has, or passes. */
  double atLeast() {
    return mean() > 0 ? mean() * Math.exp(-3 * Math.sqrt(relativeVariance() / values.length)) : 0;
  }

  double atMost() {
    return mean() > 0
        ? mean() * Math.exp(3 * Math.sqrt(relativeVariance() / values.length) + 0.05)
        : 0;
  }

  SecondOpinion asOpinion() {
    int size = (int) Math.max(1, Math.min(relativeVariance(), values.length));
    List<Double> made =
        IntStream.range(0, values.length / size)
            .mapToObj(batch -> Arrays.stream(values, batch * size, (batch + 1) * size).sum() / size)
            .toList();
    return new SecondOpinion(
        scheme.name(),
        size * runCost(),
        made,
        () -> {
          Walker walker = new Walker(scheme);
          return random -> DoubleStream.generate(() -> walker.run(random)).limit(size).sum() / size;
        });
  }
}
