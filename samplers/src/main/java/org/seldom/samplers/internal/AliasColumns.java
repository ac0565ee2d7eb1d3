package org.seldom.samplers.internal;

import java.util.function.IntPredicate;

/**
 * Builds Walker's alias tables: each short column is topped up from a tall one, its alias. A short
 * column is left with the share that it keeps. A full one is its own alias.
 */
public final class AliasColumns {
  /** For shares that fill the columns exactly. */
  public static final int NO_RESERVE = -1;

  private AliasColumns() {}

  private interface Pour {
    void topUp(int column, int donor);
  }

  /**
   * The aliases for whole shares, in columns of the given height.
   *
   * @param reserve a column that gives last and without limit, so that it absorbs the rounding
   */
  public static int[] level(long[] shares, long height, int reserve) {
    return level(
        shares.length,
        reserve,
        column -> shares[column] < height,
        (column, donor) -> shares[donor] -= height - shares[column]);
  }

  /** The aliases for shares whose mean is 1. */
  public static int[] level(double[] shares) {
    return level(
        shares.length,
        NO_RESERVE,
        column -> shares[column] < 1,
        (column, donor) -> shares[donor] -= 1 - shares[column]);
  }

  private static int[] level(int count, int reserve, IntPredicate isShort, Pour pour) {
    int[] alias = new int[count];
    // Short columns pile up from the front, and tall ones from the back.
    int[] stack = new int[count];
    int shortEnd = 0;
    int tallStart = count;
    for (int column = 0; column < count; column++) {
      alias[column] = column;
      if (column != reserve) {
        stack[isShort.test(column) ? shortEnd++ : --tallStart] = column;
      }
    }
    while (shortEnd > 0 && (tallStart < count || reserve != NO_RESERVE)) {
      int column = stack[--shortEnd];
      int donor = tallStart < count ? stack[tallStart] : reserve;
      alias[column] = donor;
      pour.topUp(column, donor);
      if (donor != reserve && isShort.test(donor)) {
        tallStart++;
        stack[shortEnd++] = donor;
      }
    }
    return alias;
  }
}
