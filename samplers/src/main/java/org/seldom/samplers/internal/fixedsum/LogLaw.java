package org.seldom.samplers.internal.fixedsum;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * A log-concave law on a range of integers, held as logarithms so that nothing underflows. Every
 * sum of independent Bernoulli variables has such a law.
 */
public final class LogLaw {
  /** A convolution stops at terms this small beside its largest; later ones fall off faster. */
  private static final double NEGLIGIBLE = 1e-17;

  public final int min;
  private final double[] logs;

  public LogLaw(int min, double[] logs) {
    this.min = min;
    this.logs = logs;
  }

  public static LogLaw binomial(int trials, double p) {
    double[] logs = new double[trials + 1];
    if (trials == 1 || trials * p < 1) {
      // The saddle-point formula below is slower, and overflows for the very smallest p.
      double logFailure = Math.log1p(-p);
      double logOdds = Math.log(p) - logFailure;
      logs[0] = trials * logFailure;
      for (int k = 1; k <= trials; k++) {
        logs[k] = logs[k - 1] + logOdds + Math.log((trials - k + 1.0) / k);
      }
    } else {
      Arrays.setAll(logs, BinomialDistribution.of(trials, p)::logProbability);
    }
    return new LogLaw(0, logs);
  }

  public int max() {
    return min + logs.length - 1;
  }

  public double log(int value) {
    return value < min || value > max() ? Double.NEGATIVE_INFINITY : logs[value - min];
  }

  /** Drops the ends whose logarithms are below the floor. */
  public LogLaw trim(double floor) {
    int from = 0;
    int to = logs.length;
    while (from < to - 1 && logs[from] < floor) {
      from++;
    }
    while (from < to - 1 && logs[to - 1] < floor) {
      to--;
    }
    return to - from == logs.length
        ? this
        : new LogLaw(min + from, Arrays.copyOfRange(logs, from, to));
  }

  /**
   * The law of this variable plus an independent one, up to a largest sum. Each mass is summed
   * outwards from its largest term, so it keeps its relative accuracy and takes O(√n) terms.
   */
  public LogLaw plus(LogLaw other, int maxSum) {
    double[] a = logs;
    double[] b = other.logs;
    // A common factor cancels in the products, and keeps the ratios of tiny masses in range.
    double shift = Math.min(lastSlope(a), lastSlope(b)) < -600 ? 300 : 0;
    double[] upA = ratios(a, shift);
    double[] upB = ratios(b, shift);
    double[] downA = reciprocals(upA);
    double[] downB = reciprocals(upB);
    double[] sums = new double[Math.min(max() + other.max(), maxSum) - min - other.min + 1];
    int i = 0;
    for (int k = 0; k < sums.length; k++) {
      if (k > 0 && (k - i == b.length || (i < upA.length && upA[i] > upB[k - i - 1]))) {
        i++;
      }
      int j = k - i;
      double terms = 1 + side(upA, i, downB, j) + side(upB, j, downA, i);
      sums[k] = a[i] + b[j] + Math.log(terms);
    }
    return new LogLaw(min + other.min, sums);
  }

  /** The terms, over the first, met as one variable rises from i and the other falls from j. */
  private static double side(double[] up, int i, double[] down, int j) {
    int steps = Math.min(up.length - i, j);
    double term = 1;
    double total = 0;
    for (int step = 0; step < steps && term > NEGLIGIBLE; step++) {
      term *= up[i + step] * down[j - 1 - step];
      total += term;
    }
    return total;
  }

  private static double lastSlope(double[] logs) {
    return logs.length < 2 ? 0 : logs[logs.length - 1] - logs[logs.length - 2];
  }

  private static double[] ratios(double[] logs, double shift) {
    double[] ratios = new double[logs.length - 1];
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] = Math.exp(logs[i + 1] - logs[i] + shift);
    }
    return ratios;
  }

  private static double[] reciprocals(double[] values) {
    double[] reciprocals = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      reciprocals[i] = 1 / values[i];
    }
    return reciprocals;
  }
}
