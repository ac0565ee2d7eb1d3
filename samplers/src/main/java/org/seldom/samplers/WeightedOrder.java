package org.seldom.samplers;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.Checks;
import org.seldom.samplers.internal.fixedsum.Units;

/**
 * Orders drawn by weighted sampling without replacement, in proportion to the odds p / (1 - p).
 * Sorting exponential keys gives the same law. Immutable; O(n) memory, and O(n log n) a draw.
 *
 * <p>The first s entries are only roughly a draw given the sum s, so each prefix comes with the
 * weight P(its set given S = s) / (s! P(its order)), which has mean 1 and makes averages unbiased.
 * The weights spread out as the probabilities grow more unequal. Variables of probability 1 come
 * first and those of probability 0 last; neither counts towards s!.
 */
public final class WeightedOrder {
  private final Units units;

  /** A heap of partial sums of the odds, whose second half is the odds themselves. */
  private final double[] fullHeap;

  /** -log(j! e(j)), where e(j) sums the products of j odds. */
  private final double[] logScales;

  private WeightedOrder(Units units) {
    this.units = units;
    int count = units.free.length;
    int leaves = Integer.highestOneBit(Math.max(1, 2 * count - 1));
    fullHeap = new double[2 * leaves];
    Arrays.setAll(
        fullHeap,
        node -> {
          int unit = node - leaves;
          return unit >= 0 && unit < count ? units.p[unit] / (1 - units.p[unit]) : 0;
        });
    for (int node = leaves - 1; node > 0; node--) {
      fullHeap[node] = fullHeap[2 * node] + fullHeap[2 * node + 1];
    }
    var law = PoissonBinomial.of(units.p);
    logScales = new double[count + 1];
    double logFactorial = 0;
    for (int j = 1; j <= count; j++) {
      logFactorial += Math.log(j);
      logScales[j] = law.logProbability(0) - law.logProbability(j) - logFactorial;
    }
  }

  public static WeightedOrder of(double[] p) {
    return new WeightedOrder(new Units(p));
  }

  /**
   * For each sum s, the logarithm of the most that the first s entries can weigh: what they do when
   * the least likely variables are drawn first.
   */
  public double[] logWeightBounds() {
    double[] bounds = new double[units.size + 1];
    Arrays.fill(bounds, Double.NEGATIVE_INFINITY);
    int count = units.free.length;
    int leaves = fullHeap.length / 2;
    double[] left = Arrays.stream(fullHeap, leaves, leaves + count).sorted().toArray();
    for (int j = count - 2; j >= 0; j--) {
      left[j] += left[j + 1];
    }
    double logTotals = 0;
    for (int j = 0; j <= count; j++) {
      bounds[units.certain.length + j] = logTotals + logScales[j];
      logTotals += j < count ? Math.log(left[j]) : 0;
    }
    return bounds;
  }

  /** A sampler for one thread. */
  public Sampler newSampler() {
    return new Sampler();
  }

  /** Draws orders with their weights, without allocating. */
  public final class Sampler {
    private final double[] heap = new double[fullHeap.length];

    private Sampler() {}

    /**
     * Fills {@code order} with a permutation of 0 to n - 1, and {@code logWeights[s]}, for s from 0
     * to n, with the log weight of its first s entries: -∞ where the sum s cannot be reached.
     */
    public void draw(RandomGenerator random, int[] order, double[] logWeights) {
      units.placeFixed(order);
      Checks.room("logWeights", logWeights.length, units.size + 1);
      System.arraycopy(fullHeap, 0, heap, 0, heap.length);
      Arrays.fill(logWeights, 0, units.size + 1, Double.NEGATIVE_INFINITY);
      int start = units.certain.length;
      logWeights[start] = 0;
      // The odds of the units drawn cancel, leaving the totals that they were drawn from.
      double logTotals = 0;
      for (int j = 0; j < units.free.length; j++) {
        logTotals += Math.log(heap[1]);
        order[start + j] = units.free[remove(random.nextDouble())];
        logWeights[start + j + 1] = logTotals + logScales[j + 1];
      }
    }

    private int remove(double uniform) {
      int leaves = heap.length >>> 1;
      double rest = uniform * heap[1];
      int node = 1;
      while (node < leaves) {
        node *= 2;
        if (rest >= heap[node] && heap[node + 1] > 0) {
          rest -= heap[node++];
        }
      }
      heap[node] = 0;
      // Adding afresh, not subtracting, keeps tiny odds intact once the large ones are gone.
      for (int parent = node >>> 1; parent > 0; parent >>>= 1) {
        heap[parent] = heap[2 * parent] + heap[2 * parent + 1];
      }
      return node - leaves;
    }
  }
}
