package org.seldom.samplers;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.AliasColumns;
import org.seldom.samplers.internal.Checks;

/**
 * Draws an index in proportion to its weight in constant time, by Walker's alias method.
 *
 * <p>The 2^64 random words are shared out in whole numbers, so a tiny probability is right to
 * within 2^-65 and a weight of 0 is never drawn. Immutable; 12 to 24 bytes a weight.
 */
public final class AliasTable {
  private final int columnBits;

  /** How many of a column's words go to its own index; the others go to its alias. */
  private final long[] kept;

  private final int[] alias;

  private AliasTable(int columnBits, long[] kept, int[] alias) {
    this.columnBits = columnBits;
    this.kept = kept;
    this.alias = alias;
  }

  /** A table for finite weights on any scale, none negative and at least one positive. */
  public static AliasTable of(double[] weights) {
    double largest = Checks.largestOfNonNegative("weight", weights);
    if (largest == 0) {
      throw new IllegalArgumentException("at least one weight must be positive");
    }
    int columnBits = 32 - Integer.numberOfLeadingZeros(Math.max(weights.length, 4) - 1);
    double total = Arrays.stream(weights).map(weight -> weight / largest).sum();
    long[] words = new long[1 << columnBits];
    int heaviest = 0;
    for (int i = 0; i < weights.length; i++) {
      words[i] = Math.round(weights[i] / largest / total * 0x1p64);
      heaviest = weights[i] == largest ? i : heaviest;
    }
    // The heaviest share need not fit in a long, so it is the reserve.
    int[] alias = AliasColumns.level(words, 1L << (64 - columnBits), heaviest);
    return new AliasTable(columnBits, words, alias);
  }

  /** Draws an index, with one {@code nextLong}. */
  public int sample(RandomGenerator random) {
    long word = random.nextLong();
    int column = (int) (word >>> (64 - columnBits));
    int keep = (int) (((word & (-1L >>> columnBits)) - kept[column]) >> 63);
    return (column & keep) | (alias[column] & ~keep);
  }
}
