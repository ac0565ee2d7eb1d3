package org.seldom.framework.estimator;

import java.util.List;
import java.util.function.Supplier;
import org.seldom.framework.problem.Costs;

/** A plan whose estimate is the mean of one unbiased value a run. */
public final class MeanPlan implements Plan {
  /** Makes runs on one thread. */
  @FunctionalInterface
  public interface Values {
    /** Adds a value for each of the runs. */
    void run(Runs runs, Moments moments);
  }

  /** Below this share of the second moment, a variance is rounding error. */
  private static final double ROUNDING = 1e-14;

  private final double lowest;
  private final double highest;
  private final double runCost;
  private final Supplier<Values> values;
  private final double typical;
  private final double centre;
  private final double scale;
  private final boolean isStrict;

  private MeanPlan(
      double lowest,
      double highest,
      double runCost,
      Supplier<Values> values,
      double typical,
      boolean isStrict) {
    this.isStrict = isStrict;
    if (!(lowest <= highest && Double.isFinite(highest - lowest))) {
      throw new IllegalArgumentException("[" + lowest + ", " + highest + "] bounds no value");
    }
    this.lowest = lowest;
    this.highest = highest;
    this.runCost = runCost;
    this.values = values;
    this.typical = typical;
    // Centred on 0 where that is in range, so that a small mean keeps its relative accuracy.
    centre = Math.min(Math.max(0, lowest), highest);
    // Scaled, so that the fourth powers of values like 1e-200 do not underflow.
    scale =
        Math.scalb(
            1.0,
            Math.max(
                -1000,
                Math.getExponent(
                    typical > 0 ? typical : Math.max(highest - lowest, Math.ulp(centre)))));
  }

  /**
   * A plan whose values lie within bounds. The tighter they are, the sooner the interval narrows;
   * equal bounds mean an exact answer.
   *
   * @param runCost the cost of a run, in the nominal nanoseconds of {@link Costs}
   * @param values gives each thread its own source of values
   */
  public static MeanPlan of(
      double lowest, double highest, double runCost, Supplier<Values> values) {
    return new MeanPlan(lowest, highest, runCost, values, 0, true);
  }

  /** The same plan, for values that may now and then lie outside the bounds. */
  MeanPlan withOutliers() {
    return new MeanPlan(lowest, highest, runCost, values, typical, false);
  }

  /** A plan all of whose runs have one value, known beforehand. */
  public static MeanPlan constant(double value) {
    return of(value, value, 0.01, () -> (runs, moments) -> runs.skipAll());
  }

  /**
   * For values from 0 up whose bound may be uselessly far above them, as with likelihood ratios.
   * The values seen then set only the scale of the sums. The interval still rests on the bound, and
   * the result is {@link Basis#UNCONFIRMED} while unseen runs could outweigh all that were seen.
   *
   * @param large a value as large as is usual, such as a pilot's mean
   */
  public MeanPlan withObservedTail(double large) {
    if (lowest != 0 || !(large > 0)) {
      throw new IllegalArgumentException(
          "an observed tail needs values from 0 and a positive size");
    }
    return new MeanPlan(lowest, highest, runCost, values, large, isStrict);
  }

  @Override
  public int sumCount() {
    return Moments.SUMS;
  }

  @Override
  public Worker newWorker() {
    Values source = values.get();
    return (runs, sums) -> {
      Moments moments = newMoments();
      source.run(runs, moments);
      moments.addTo(sums, runs);
    };
  }

  /** The unit of the four sums, which are those of the first four powers of the runs' values. */
  public double unit() {
    return scale;
  }

  Moments newMoments() {
    return isStrict
        ? new Moments(centre, scale, lowest, highest)
        : new Moments(centre, scale, -Double.MAX_VALUE, Double.MAX_VALUE);
  }

  @Override
  public Summary summarise(long runs, double[] sums) {
    if (lowest == highest) {
      // Whatever else the sums hold is rounding.
      return new Summary(lowest, 0, 0, Double.POSITIVE_INFINITY, 0, 0, 0, List.of());
    }
    double n = (double) runs;
    double m1 = sums[0] / n;
    double m2 = sums[1] / n;
    double m3 = sums[2] / n;
    double mean = centre + scale * m1;
    double below = Math.max(0, centre - lowest + scale * m1);
    double above = Math.max(0, highest - centre - scale * m1);
    // A reach of n takes the interval to 1 already.
    above = typical > 0 ? Math.min(above, n) : above;
    Basis basis =
        typical > 0 && mean > 0 && Summary.UNSEEN_RUNS * above > n * mean
            ? Basis.UNCONFIRMED
            : Basis.BOUNDED;
    double variance = m2 - m1 * m1;
    if (runs < 2 || variance <= ROUNDING * m2) {
      return new Summary(mean, 0, 0, Double.POSITIVE_INFINITY, below, above, 0, List.of(), basis);
    }
    double third = m3 - m1 * (3 * m2 - 2 * m1 * m1);
    double fourth = sums[3] / n - m1 * (4 * m3 - m1 * (6 * m2 - 3 * m1 * m1));
    double skew = Math.min(Math.max(scale * third / variance, -below), above);
    // One run far above the usual ones can overflow the fourth power.
    double kurtosis =
        Double.isFinite(fourth) ? Math.min(Math.max(fourth / variance / variance, 1), n) : n;
    double deviation = scale * Math.sqrt(variance * n / (n - 1));
    return new Summary(mean, deviation, skew, kurtosis, below, above, 0, List.of(), basis);
  }

  @Override
  public double runCost() {
    return runCost;
  }
}
