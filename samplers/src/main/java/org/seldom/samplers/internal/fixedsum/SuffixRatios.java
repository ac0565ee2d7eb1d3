package org.seldom.samplers.internal.fixedsum;

import java.util.Arrays;

/**
 * The ratios e(r) / e(r - 1) for a growing set of units, where e(r) sums the products of r of their
 * odds. The ratios stay in range where the probabilities of the sums would underflow, and their
 * recursion never subtracts.
 */
public final class SuffixRatios {
  /** Entry r is 0 while the set has fewer than r units. */
  private final double[] ratios;

  private int size;

  public SuffixRatios(int maxSum) {
    ratios = new double[maxSum + 1];
  }

  /** P(a further unit with these odds is 1), given that it and the set have r ≥ 1 ones in all. */
  public double chance(double odds, int r) {
    return odds / (odds + ratios[r]);
  }

  public void add(double odds) {
    add(odds, 1);
  }

  /** Adds a unit, leaving stale the ratios below {@code leastSum}, which may rise by 1 a unit. */
  public void add(double odds, int leastSum) {
    size++;
    for (int r = Math.min(size, ratios.length - 1); r >= Math.max(2, leastSum); r--) {
      ratios[r] = ratios[r - 1] * ((ratios[r] + odds) / (ratios[r - 1] + odds));
    }
    if (ratios.length > 1) {
      ratios[1] += odds;
    }
  }

  public void clear() {
    Arrays.fill(ratios, 0);
    size = 0;
  }
}
