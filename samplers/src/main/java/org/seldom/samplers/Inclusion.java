package org.seldom.samplers;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.seldom.samplers.internal.Checks;
import org.seldom.samplers.internal.fixedsum.Calibration;
import org.seldom.samplers.internal.fixedsum.Marginals;
import org.seldom.samplers.internal.fixedsum.Units;

/**
 * Inclusion probabilities of conditional Poisson sampling, the maximum-entropy design of a fixed
 * size. Immutable.
 *
 * <p>A design is given by <em>working</em> probabilities, those of the Bernoulli variables before
 * conditioning. To sample in proportion to size:
 *
 * <pre>{@code
 * double[] working = Inclusion.calibrate(Inclusion.fromSizes(sizes, 200));
 * FixedSumDesign design = FixedSumMethods.direct().prepare(working, 200);
 * }</pre>
 */
public final class Inclusion {
  private final double[] firstOrder;

  /** Each unit's index among the free ones, or -1 if it is always or never drawn. */
  private final int[] freeIndex;

  private final @Nullable Marginals marginals;

  private Inclusion(Units units, int needed) {
    firstOrder = new double[units.size];
    freeIndex = new int[units.size];
    Arrays.fill(freeIndex, -1);
    for (int unit : units.certain) {
      firstOrder[unit] = 1;
    }
    marginals =
        needed == 0 || needed == units.free.length ? null : new Marginals(units.logOdds(), needed);
    for (int i = 0; i < units.free.length; i++) {
      freeIndex[units.free[i]] = i;
      firstOrder[units.free[i]] = marginals == null ? Math.min(needed, 1) : marginals.first(i);
    }
  }

  /** The inclusion probabilities that these working probabilities give in samples of this size. */
  public static Inclusion of(double[] working, int sampleSize) {
    var units = new Units(working);
    return new Inclusion(units, units.needed(sampleSize));
  }

  /**
   * Inclusion probabilities in proportion to size that add up to the sample size. Units that would
   * exceed 1 get 1, and the others share what is left.
   */
  public static double[] fromSizes(double[] sizes, int sampleSize) {
    Checks.largestOfNonNegative("size", sizes);
    double[] sorted = Arrays.stream(sizes).filter(size -> size > 0).sorted().toArray();
    if (sampleSize < 0 || sampleSize > sorted.length) {
      throw new IllegalArgumentException(
          "the sum %s cannot be reached: %s of the %s units have a size above 0; choose a sum from 0 to %s"
              .formatted(sampleSize, sorted.length, sizes.length, sorted.length));
    }
    if (sampleSize == 0) {
      return new double[sizes.length];
    }
    // The total of the sizes up to each one, in units of that one, so that nothing overflows.
    double[] totals = new double[sorted.length];
    totals[0] = 1;
    for (int i = 1; i < sorted.length; i++) {
      totals[i] = 1 + totals[i - 1] * (sorted[i - 1] / sorted[i]);
    }
    int top = sorted.length - 1;
    int places = sampleSize;
    while (places > totals[top]) {
      top--;
      places--;
    }
    double largest = sorted[top];
    double share = places / totals[top];
    return Arrays.stream(sizes).map(size -> size > largest ? 1 : size / largest * share).toArray();
  }

  /**
   * Working probabilities whose design has these inclusion probabilities, which must add up to a
   * whole number, the sample size. Only their odds' ratios matter; they are scaled to the same sum.
   */
  public static double[] calibrate(double[] inclusion) {
    return Calibration.working(inclusion);
  }

  /** P(unit i is in the sample), for every i. */
  public double[] firstOrder() {
    return firstOrder.clone();
  }

  /** P(units i and j are both in the sample). For i = j that is the first-order probability. */
  public double secondOrder(int i, int j) {
    double first = firstOrder[Objects.checkIndex(i, firstOrder.length)];
    double second = firstOrder[Objects.checkIndex(j, firstOrder.length)];
    if (i == j) {
      return first;
    }
    return marginals == null || freeIndex[i] < 0 || freeIndex[j] < 0
        ? first * second
        : Math.min(marginals.second(freeIndex[i], freeIndex[j]), Math.min(first, second));
  }

  /** The whole symmetric matrix, 8n² bytes. */
  public double[][] secondOrder() {
    double[][] matrix = new double[firstOrder.length][firstOrder.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = secondOrder(i, j);
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }
}
