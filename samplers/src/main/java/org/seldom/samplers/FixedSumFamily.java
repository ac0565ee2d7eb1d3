package org.seldom.samplers;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.Checks;
import org.seldom.samplers.internal.fixedsum.SkipTable;
import org.seldom.samplers.internal.fixedsum.SumTree;
import org.seldom.samplers.internal.fixedsum.Units;

/**
 * Independent Bernoulli variables given their sum, for callers whose sum changes from draw to draw.
 * Every draw is exact. Immutable.
 *
 * <p>Equal probabilities need no table, and a draw costs O(min(s, n - s)). Otherwise a draw costs
 * O(s log n): small sums use a table of at most 32 MB, and larger ones a tree of partial sums.
 */
public final class FixedSumFamily {
  private static final int TABLE_ENTRIES = 1 << 22;

  private final Units units;
  private final int maxSum;
  private final long[] certainBits;
  private final long[] possibleBits;
  private final @Nullable SkipTable table;
  private final @Nullable SumTree tree;

  FixedSumFamily(Units units, int maxSum, int tableEntries) {
    this.units = units;
    this.maxSum = maxSum;
    int count = units.free.length;
    int maxNeeded = units.needed(Math.min(maxSum, units.certain.length + count));
    certainBits = Bits.of(units.size, units.certain);
    possibleBits = certainBits.clone();
    IntStream.of(units.free).forEach(position -> Bits.flip(possibleBits, position));
    if (units.allFreeEqual()) {
      table = null;
      tree = null;
    } else {
      double[] logOdds = units.logOdds();
      int tabled = Math.min(maxNeeded, tableEntries / count);
      table = new SkipTable(logOdds, 0, count, tabled);
      tree =
          tabled == maxNeeded
              ? null
              : SumTree.of(logOdds, 0, count, maxNeeded, Double.NEGATIVE_INFINITY);
    }
  }

  /** Prepares for every reachable sum up to {@code maxSum}. Probabilities may be 0 or 1. */
  public static FixedSumFamily of(double[] p, int maxSum) {
    return new FixedSumFamily(new Units(p), maxSum, TABLE_ENTRIES);
  }

  /** A drawer for one thread. */
  public Drawer newDrawer() {
    return this::draw;
  }

  /** Draws the variables given a sum, without allocating. */
  @FunctionalInterface
  public interface Drawer {
    /**
     * Overwrites the first ⌈n / 64⌉ words: variable i is bit {@code i & 63} of word {@code i >>>
     * 6}.
     *
     * @throws IllegalArgumentException if the sum is unreachable, or above the family's largest
     */
    void draw(int sum, RandomGenerator random, long[] bits);
  }

  private void draw(int sum, RandomGenerator random, long[] bits) {
    int needed = units.needed(sum);
    if (sum > maxSum) {
      throw new IllegalArgumentException(
          "the sum " + sum + " is above " + maxSum + ", the largest that was prepared");
    }
    Checks.room("bits", bits.length, certainBits.length);
    if (table == null) {
      drawUniformly(needed, random, bits);
      return;
    }
    System.arraycopy(certainBits, 0, bits, 0, certainBits.length);
    if (tree != null && needed > table.maxSum()) {
      tree.draw(needed, random, units.free, bits);
    } else {
      table.draw(needed, random, units.free, bits);
    }
  }

  /** Floyd's algorithm, on the ones or the zeros, whichever are fewer. */
  private void drawUniformly(int needed, RandomGenerator random, long[] bits) {
    int[] free = units.free;
    boolean allFree = free.length == units.size;
    boolean fromFull = needed > free.length - needed;
    System.arraycopy(fromFull ? possibleBits : certainBits, 0, bits, 0, certainBits.length);
    for (int last = fromFull ? needed : free.length - needed; last < free.length; last++) {
      int pick = random.nextInt(last + 1);
      int position = allFree ? pick : free[pick];
      Bits.flip(bits, Bits.get(bits, position) == fromFull ? position : free[last]);
    }
  }
}
