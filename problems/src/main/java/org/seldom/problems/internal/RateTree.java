package org.seldom.problems.internal;

/**
 * Rates with their partial sums, so that changing one or drawing one costs the logarithm of their
 * number.
 */
public final class RateTree {
  /** Node i has the children 2i and 2i + 1, and the rates are the second half. */
  private final double[] sums;

  /** Takes so many rates from a place in an array. */
  public RateTree(double[] rates, int first, int count) {
    sums = new double[2 * Integer.highestOneBit(Math.max(1, 2 * count - 1))];
    System.arraycopy(rates, first, sums, sums.length / 2, count);
    for (int node = sums.length / 2 - 1; node > 0; node--) {
      sums[node] = sums[2 * node] + sums[2 * node + 1];
    }
  }

  public double total() {
    return sums[1];
  }

  /** The sums are made anew, so no rounding builds up. */
  public void set(int place, double rate) {
    int node = sums.length / 2 + place;
    for (double sum = rate; node > 0; node >>>= 1) {
      sums[node] = sum;
      sum += sums[node ^ 1];
    }
  }

  /** The place at which the running sum passes a point below the total. Its rate is above 0. */
  public int find(double point) {
    int node = 1;
    double rest = point;
    while (2 * node < sums.length) {
      double left = sums[2 * node];
      // By the bits, since a branch here would be guessed wrong half of the time.
      long goesRight = ~Double.doubleToRawLongBits(rest - left) >> 63;
      rest -= Double.longBitsToDouble(Double.doubleToRawLongBits(left) & goesRight);
      node = 2 * node - (int) goesRight;
    }
    // Rounding can carry the point past the last rate.
    while (sums[node] == 0) {
      node--;
    }
    return node - sums.length / 2;
  }
}
