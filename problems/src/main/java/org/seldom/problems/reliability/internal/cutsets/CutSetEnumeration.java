package org.seldom.problems.reliability.internal.cutsets;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.seldom.framework.problem.Goal;
import org.seldom.problems.reliability.internal.components.Chances;

/** Solves any goal on a system of few components, by going through all their states. */
final class CutSetEnumeration {
  /** States are taken in blocks of this many components, which stay in the cache. */
  private static final int BLOCK = 12;

  private static final int MOST_COMPONENTS = 32;

  private final CutSets sets;
  private final Chances chances;
  private final int[] used;

  CutSetEnumeration(CutSets sets, Chances chances) {
    this.sets = sets;
    this.chances = chances;
    used = IntStream.range(0, sets.components()).filter(c -> sets.holding(c).length > 0).toArray();
  }

  /** Nominal nanoseconds for {@link #solve}. */
  double cost() {
    return used.length > MOST_COMPONENTS
        ? Double.POSITIVE_INFINITY
        : Math.scalb(8 + 2.0 * sets.count() / (1 << BLOCK), used.length);
  }

  /** The probability of each state of some components, where bit i is the i-th one's failure. */
  static double[] stateProbabilities(Chances chances, int[] components) {
    double[] probabilities = new double[1 << components.length];
    probabilities[0] = 1;
    for (int i = 0; i < components.length; i++) {
      for (int state = 0; state < 1 << i; state++) {
        probabilities[state | 1 << i] = probabilities[state] * chances.fails(components[i]);
        probabilities[state] *= chances.works(components[i]);
      }
    }
    return probabilities;
  }

  double solve(Goal goal) {
    int bits = Math.min(BLOCK, used.length);
    double[] inner = stateProbabilities(chances, Arrays.copyOf(used, bits));
    double[] outer = stateProbabilities(chances, Arrays.copyOfRange(used, bits, used.length));
    long[] masks = new long[sets.count()];
    for (int i = 0; i < used.length; i++) {
      for (int set : sets.holding(used[i])) {
        masks[set] |= 1L << i;
      }
    }
    long[] values = new long[inner.length];
    double total = 0;
    for (int block = 0; block < outer.length; block++) {
      Arrays.fill(values, 0);
      for (int set = 0; set < masks.length; set++) {
        if ((masks[set] >>> bits & ~block) == 0) {
          values[(int) masks[set] & (inner.length - 1)] += goal.weight(set);
        }
      }
      sumOverSubsets(values);
      double inBlock = 0;
      for (int state = 0; state < values.length; state++) {
        inBlock += goal.contains(values[state]) ? inner[state] : 0;
      }
      total += outer[block] * inBlock;
    }
    return Math.min(1, total);
  }

  private static void sumOverSubsets(long[] values) {
    for (int bit = 1; bit < values.length; bit *= 2) {
      for (int state = bit; state < values.length; state = (state + 1) | bit) {
        values[state] += values[state - bit];
      }
    }
  }
}
