package org.seldom.samplers.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Independent Bernoulli variables with their odds multiplied by one factor θ. Their law given their
 * sum does not change. With that sum as the mean, all that matters to it is far from underflow.
 *
 * @param logOdds the tilted ones; infinite for a variable that is certainly 0 or 1
 */
public record OddsTilt(double logTheta, double[] logOdds) {
  /** Wider than the log odds of any two doubles can differ. */
  private static final double WIDEST = 1600;

  public static OddsTilt by(double[] plainLogOdds, double logTheta) {
    return new OddsTilt(logTheta, Arrays.stream(plainLogOdds).map(x -> x + logTheta).toArray());
  }

  /** The tilt that gives the sum this mean, or the nearest that it can have. */
  public static OddsTilt toMean(double[] plainLogOdds, double mean) {
    double[] free = Arrays.stream(plainLogOdds).filter(Double::isFinite).toArray();
    double sum =
        mean - (double) Arrays.stream(plainLogOdds).filter(x -> x > Double.MAX_VALUE).count();
    if (sum <= 0 || sum >= free.length) {
      return by(plainLogOdds, sum <= 0 ? -WIDEST : WIDEST);
    }
    DoubleSummaryStatistics range = Arrays.stream(free).summaryStatistics();
    double even = Math.log(sum / (free.length - sum));
    return by(
        plainLogOdds,
        new BrentSolver(1e-15, 1e-14, 0)
            .solve(
                10_000,
                shift -> imbalance(free, shift, sum),
                even - range.getMax() - 1,
                even - range.getMin() + 1));
  }

  public static double[] logOddsOf(double[] probabilities) {
    return Arrays.stream(probabilities).map(p -> Math.log(p) - Math.log1p(-p)).toArray();
  }

  public static double probability(double logOdds) {
    double lesser = Math.exp(-Math.abs(logOdds));
    return (logOdds < 0 ? lesser : 1) / (1 + lesser);
  }

  public double[] probabilities() {
    return Arrays.stream(logOdds).map(OddsTilt::probability).toArray();
  }

  /** The probability that each variable is 0, accurate however small. */
  public double[] complements() {
    return Arrays.stream(logOdds).map(x -> probability(-x)).toArray();
  }

  /** The variance of the sum. */
  public double variance() {
    return Arrays.stream(logOdds).map(OddsTilt::variance).sum();
  }

  public static double variance(double logOdds) {
    double lesser = probability(-Math.abs(logOdds));
    return lesser * (1 - lesser);
  }

  /** Has the sign of mean - sum, but stays accurate when probabilities are close to 0 and 1. */
  private static double imbalance(double[] logOdds, double shift, double sum) {
    double over = Double.MIN_VALUE;
    double under = Double.MIN_VALUE;
    int likely = 0;
    for (double value : logOdds) {
      if (value + shift < 0) {
        over += probability(value + shift);
      } else {
        under += probability(-value - shift);
        likely++;
      }
    }
    double surplus = likely - sum;
    return Math.log(over + Math.max(surplus, 0)) - Math.log(under + Math.max(-surplus, 0));
  }
}
