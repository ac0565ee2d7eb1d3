package org.seldom.samplers.internal.fixedsum;

import java.util.random.RandomGenerator;

/**
 * Draws units given their sum by splitting the sum between two halves, and so on down to short
 * ranges. It keeps only the law of each part's sum: O(n log n) memory at most.
 */
public sealed interface SumTree {
  int LEAF_SIZE = 16;

  /**
   * The tree over a range of units.
   *
   * @param floor each law drops the sums whose log mass is below this
   */
  static SumTree of(double[] logOdds, int from, int to, int maxSum, double floor) {
    if (to - from <= LEAF_SIZE) {
      var table = new SkipTable(logOdds, from, to, maxSum);
      return new Leaf(table, table.law().trim(floor));
    }
    int middle = from + (to - from + LEAF_SIZE - 1) / LEAF_SIZE / 2 * LEAF_SIZE;
    SumTree left = of(logOdds, from, middle, maxSum, floor);
    SumTree right = of(logOdds, middle, to, maxSum, floor);
    return new Branch(left, right, left.law().plus(right.law(), maxSum).trim(floor));
  }

  /** The law of the sum, up to a factor. */
  LogLaw law();

  /** Flips the bit at the position of each unit drawn. */
  void draw(int sum, RandomGenerator random, int[] positions, long[] bits);

  record Leaf(SkipTable table, LogLaw law) implements SumTree {
    @Override
    public void draw(int sum, RandomGenerator random, int[] positions, long[] bits) {
      table.draw(sum, random, positions, bits);
    }
  }

  record Branch(SumTree left, SumTree right, LogLaw law) implements SumTree {
    @Override
    public void draw(int sum, RandomGenerator random, int[] positions, long[] bits) {
      if (sum > 0) {
        int share = leftShare(sum, random.nextDouble());
        left.draw(share, random, positions, bits);
        right.draw(sum - share, random, positions, bits);
      }
    }

    /** Inverts the uniform over the shares, taken from the likeliest outwards. */
    private int leftShare(int sum, double uniform) {
      int least = Math.max(left.law().min, sum - right.law().max());
      int most = Math.min(left.law().max(), sum - right.law().min);
      int mode = likeliestShare(sum, least, most);
      double total = law.log(sum);
      double rest = uniform - Math.exp(logWeight(sum, mode) - total);
      int share = mode;
      int below = mode - 1;
      int above = mode + 1;
      while (rest >= 0) {
        share = logWeight(sum, below) > logWeight(sum, above) ? below-- : above++;
        double mass = Math.exp(logWeight(sum, share) - total);
        if (mass == 0) {
          // Rounding left the masses a hair short of 1.
          return mode;
        }
        rest -= mass;
      }
      return share;
    }

    private int likeliestShare(int sum, int least, int most) {
      int low = least;
      int high = most;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (logWeight(sum, middle + 1) > logWeight(sum, middle)) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }

    private double logWeight(int sum, int share) {
      return left.law().log(share) + right.law().log(sum - share);
    }
  }
}
