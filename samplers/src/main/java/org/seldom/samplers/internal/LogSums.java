package org.seldom.samplers.internal;

import java.util.Arrays;

/** Sums of numbers that are held as logarithms, so that none underflows. */
public final class LogSums {
  private LogSums() {}

  /** log(e^a + e^b). */
  public static double add(double a, double b) {
    double larger = Math.max(a, b);
    double gap = Math.min(a, b) - larger;
    return gap > -50 ? larger + Math.log(1 + Math.exp(gap)) : larger;
  }

  /** log(e^a - e^b), for b at most a. */
  public static double subtract(double a, double b) {
    if (b == Double.NEGATIVE_INFINITY) {
      return a;
    }
    double gap = b - a;
    return a + (gap > -0.7 ? Math.log(-Math.expm1(gap)) : Math.log1p(-Math.exp(gap)));
  }

  /** log Σ e^x. */
  public static double sum(double[] logs) {
    return Arrays.stream(logs).reduce(Double.NEGATIVE_INFINITY, LogSums::add);
  }

  /** The numbers themselves, over the largest of them. */
  public static double[] relative(double[] logs) {
    double largest = Arrays.stream(logs).reduce(-Double.MAX_VALUE, Math::max);
    return Arrays.stream(logs).map(log -> StrictMath.exp(log - largest)).toArray();
  }
}
