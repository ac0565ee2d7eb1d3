package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.AliasColumns;

/**
 * Alias tables, one a row, that draw a block of packed letters from 16 random bits. When those bits
 * tie with a column's threshold, a further draw settles it, so no probability is rounded to them.
 */
final class BlockTable {
  /** The bits in a block, at most. */
  static final int WIDE = 8;

  /** The bits in a block where there are so many rows that wide ones would not fit the cache. */
  static final int NARROW = 4;

  private static final int MOST_WIDE_ROWS = 64;

  final int width;

  /**
   * From the top: a 16-bit threshold, the column's own outcome xor its alias, and the alias. An
   * outcome holds the next row as well as the block, because each draw waits for that.
   */
  private final long[] entries;

  /** What each threshold lacks of its true value, as a share of its last bit. */
  private final double[] remainders;

  private final IntBinaryOperator nextRows;

  /**
   * Makes the tables.
   *
   * @param laws the law of the blocks in each row; one that is never used may be all 0
   * @param nextRows the row that follows a row and a block
   */
  BlockTable(int width, int rows, IntFunction<double[]> laws, IntBinaryOperator nextRows) {
    this.width = width;
    this.nextRows = nextRows;
    entries = new long[rows << width];
    remainders = new double[entries.length];
    for (int row = 0; row < rows; row++) {
      fill(row, laws.apply(row));
    }
  }

  /** The width at which a chain's letters, of a byte or less, are drawn fastest. */
  static int fastestWidth(Contexts contexts) {
    return contexts.count > MOST_WIDE_ROWS && contexts.letterBits <= NARROW ? NARROW : WIDE;
  }

  private void fill(int row, double[] law) {
    double[] heights = Arrays.stream(law, 0, 1 << width).map(p -> p * (1 << width)).toArray();
    int[] alias = AliasColumns.level(heights);
    for (int column = 0; column < alias.length; column++) {
      set(row, column, alias[column] == column ? 0 : heights[column], alias[column]);
    }
  }

  private void set(int row, int column, double height, int alias) {
    double scaled = Math.scalb(height, 16 - width);
    long threshold = (long) column << (16 - width) | (int) scaled;
    long own = (long) nextRows.applyAsInt(row, column) << width | column;
    long other = (long) nextRows.applyAsInt(row, alias) << width | alias;
    entries[row << width | column] = threshold << 48 | (own ^ other) << 24 | other;
    remainders[row << width | column] = scaled - Math.floor(scaled);
  }

  /**
   * Draws a block into the lowest bits, under the {@link #nextRowStart}; higher bits are rubbish.
   *
   * @param width this table's, passed in so that it can be a constant where speed matters
   * @param rowStart the row times 2<sup>width</sup>
   * @param uniforms random bits, of which the top 16 are used
   */
  long draw(int width, int rowStart, long uniforms, RandomGenerator random) {
    int index = rowStart + (int) (uniforms >>> -width);
    long entry = entries[index];
    int gap = (int) (uniforms >>> 48) - (int) (entry >>> 48);
    if (gap == 0) {
      gap = random.nextDouble() < remainders[index] ? -1 : 0;
    }
    return entry ^ (entry >>> 24 & gap >> 31);
  }

  static int nextRowStart(int width, long drawn) {
    return (int) drawn & ((1 << 24) - (1 << width));
  }
}
