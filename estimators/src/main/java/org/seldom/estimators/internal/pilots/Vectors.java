package org.seldom.estimators.internal.pilots;

import java.util.Arrays;

/** Sums over a pilot's values. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** How many equal weights these are worth; 0 if all are 0. */
  public static double effectiveSize(double[] weights) {
    double squares = dot(weights, weights);
    return squares == 0 ? 0 : Math.pow(Arrays.stream(weights).sum(), 2) / squares;
  }
}
