package org.seldom.problems.gaussian;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A box for correlated normals, as Genz writes it in "Numerical computation of multivariate normal
 * probabilities": bounds on independent normals x, where those of x[k] are moved down by a linear
 * form in the earlier ones. The narrowest variable, given the earlier ones at their means, comes
 * next.
 */
final class Box {
  /** A variable with less variance of its own is fixed by the earlier ones. */
  private static final double LEAST_VARIANCE = 1e-12;

  final double[] lower;
  final double[] upper;

  /** Variables from {@link #rank} on have no x of their own; the form itself must be in bounds. */
  final double[][] forms;

  final int rank;

  Box(Correlation correlation, double[] lower, double[] upper) {
    int[] open =
        IntStream.range(0, lower.length)
            .filter(i -> Double.isFinite(lower[i]) || Double.isFinite(upper[i]))
            .toArray();
    int size = open.length;
    double[][] factor = new double[size][size];
    double[] variances = new double[size];
    Arrays.fill(variances, 1);
    double[] means = new double[size];
    int[] order = IntStream.range(0, size).toArray();
    int taken = 0;
    for (; taken < size; taken++) {
      int narrowest = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int place = taken; place < size; place++) {
        int i = order[place];
        double deviation = Math.sqrt(variances[i]);
        if (variances[i] > LEAST_VARIANCE) {
          double log =
              NormalInterval.logInside(
                  (lower[open[i]] - means[i]) / deviation, (upper[open[i]] - means[i]) / deviation);
          narrowest = log < least ? place : narrowest;
          least = Math.min(least, log);
        }
      }
      if (narrowest < 0) {
        break;
      }
      int pivot = order[narrowest];
      order[narrowest] = order[taken];
      order[taken] = pivot;
      double deviation = Math.sqrt(variances[pivot]);
      factor[pivot][taken] = deviation;
      double mean =
          NormalInterval.mean(
              (lower[open[pivot]] - means[pivot]) / deviation,
              (upper[open[pivot]] - means[pivot]) / deviation);
      for (int place = taken + 1; place < size; place++) {
        int i = order[place];
        double entry =
            (correlation.between(open[i], open[pivot]) - dot(factor[i], factor[pivot], taken))
                / deviation;
        // Products of smaller entries would be subnormal, and slow.
        factor[i][taken] = Math.abs(entry) < 1e-100 ? 0 : entry;
        variances[i] -= entry * entry;
        means[i] += entry * mean;
      }
    }
    rank = taken;
    this.lower = new double[size];
    this.upper = new double[size];
    forms = new double[size][];
    for (int k = 0; k < size; k++) {
      double[] row = factor[order[k]];
      double unit = k < rank ? row[k] : 1;
      this.lower[k] = lower[open[order[k]]] / unit;
      this.upper[k] = upper[open[order[k]]] / unit;
      forms[k] = Arrays.stream(row, 0, Math.min(k, rank)).map(entry -> entry / unit).toArray();
    }
  }

  double form(int k, double[] x) {
    return dot(forms[k], x, forms[k].length);
  }

  /** Four sums at once, since each addition must wait for the one before it. */
  static double dot(double[] one, double[] other, int count) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 4 <= count; i += 4) {
      a += one[i] * other[i];
      b += one[i + 1] * other[i + 1];
      c += one[i + 2] * other[i + 2];
      d += one[i + 3] * other[i + 3];
    }
    for (; i < count; i++) {
      a += one[i] * other[i];
    }
    return (a + b) + (c + d);
  }
}
