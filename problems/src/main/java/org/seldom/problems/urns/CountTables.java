package org.seldom.problems.urns;

import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.AliasColumns;

/**
 * Draws from many laws, one to a row, with half a random word and one look-up. Immutable.
 *
 * <p>Cache misses are what such draws cost, so each row is a small alias table of the law's bulk,
 * rounded down to 32 binary places. Its last column stands for all that this leaves out, which is
 * then drawn from the full table. So draws have just the full table's law.
 */
final class CountTables {
  /** The entries that a set of tables may have in all: about 20 MB. */
  static final double MOST_ENTRIES = 1.5e6;

  /** The words in each tail that the bulk may leave out: one in 4,096. */
  private static final long TAIL_WORDS = 1L << 51;

  /** The full tables' words for each of the 2^32 values of half a word, as a shift. */
  private static final int COARSENESS = 31;

  private final CountTable[] tables;

  /** For each row: its first count, then in 27 bits its first column, then its column bits. */
  private final long[] rows;

  /** Each holds the share that a column keeps, above the column that gets the rest. */
  private final int[] columns;

  /** Neighbouring rows that are the same object share their memory. */
  CountTables(CountTable[] tables) {
    this.tables = tables;
    rows = new long[tables.length];
    int size = 0;
    for (int row = 0; row < rows.length; row++) {
      if (repeats(row)) {
        rows[row] = rows[row - 1];
      } else {
        int low = tables[row].countOf(TAIL_WORDS);
        int bulk = tables[row].countOf(Long.MAX_VALUE - TAIL_WORDS) - low + 1;
        int bits = 32 - Integer.numberOfLeadingZeros(bulk);
        int first = Math.max(tables[row].first(), low - ((1 << bits) - 1 - bulk) / 2);
        rows[row] = ((long) first << 32) | ((long) size << 5) | bits;
        size += 1 << bits;
      }
    }
    columns = new int[size];
    for (int row = 0; row < rows.length; row++) {
      if (!repeats(row)) {
        level(coarseShares(row), (int) rows[row] >>> 5, (int) rows[row] & 31);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean repeats(int row) {
    return row > 0 && tables[row] == tables[row - 1];
  }

  private long[] coarseShares(int row) {
    long[] shares = new long[1 << (int) (rows[row] & 31)];
    long rest = 1L << 32;
    for (int column = 0; column < shares.length - 1; column++) {
      shares[column] = tables[row].words((int) (rows[row] >>> 32) + column) >>> COARSENESS;
      rest -= shares[column];
    }
    shares[shares.length - 1] = rest;
    return shares;
  }

  private void level(long[] shares, int start, int bits) {
    int[] alias = AliasColumns.level(shares, 1L << (32 - bits), AliasColumns.NO_RESERVE);
    for (int column = 0; column < alias.length; column++) {
      int kept = alias[column] == column ? 0 : (int) (shares[column] << bits);
      columns[start + column] = kept | alias[column];
    }
  }

  /** About how many entries a law with this standard deviation takes, overhead included. */
  static double entries(double deviation) {
    return 25 + 19 * deviation;
  }

  /** What a draw costs from tables of this many entries in all, as they outgrow the caches. */
  static double cost(double entries) {
    return entries > MOST_ENTRIES ? Double.POSITIVE_INFINITY : 5 + 10 * entries / MOST_ENTRIES;
  }

  /** Draws with the top half of a random word, and on rare occasions with more. */
  int draw(int row, long word, RandomGenerator random) {
    int count = lookUp(row, word);
    return count >= 0 ? count : drawRest(row, random);
  }

  /**
   * The count for the top half of a random word, or a negative number if {@link #drawRest} must
   * give it. Hot loops keep that call outside, where it does not cost them their registers.
   */
  int lookUp(int row, long word) {
    long layout = rows[row];
    int bits = (int) layout & 31;
    int mask = (1 << bits) - 1;
    int column = (int) (word >>> -bits);
    int entry = columns[((int) layout >>> 5) + column];
    int keeps = (((int) (word >>> 32) & (-1 >>> bits)) - (entry >>> bits)) >> 31;
    int drawn = (entry ^ ((entry ^ column) & keeps)) & mask;
    return ((int) (layout >>> 32) + drawn) | ((mask - 1 - drawn) >> 31);
  }

  /** Draws from every row into the same place of {@code counts}, and gives their total. */
  int drawEach(int[] counts, RandomGenerator random) {
    int size = rows.length;
    for (int row = 0; row + 1 < size; row += 2) {
      long word = random.nextLong();
      counts[row] = lookUp(row, word);
      counts[row + 1] = lookUp(row + 1, word << 32);
    }
    if (size % 2 == 1) {
      counts[size - 1] = lookUp(size - 1, random.nextLong());
    }
    int total = 0;
    for (int row = 0; row < size; row++) {
      for (; row < size - 1 && counts[row] >= 0; row++) {
        total += counts[row];
      }
      if (counts[row] < 0) {
        counts[row] = drawRest(row, random);
      }
      total += counts[row];
    }
    return total;
  }

  /** Draws by inversion, which is slower but lets Sobol points gain. */
  int invert(int row, RandomGenerator random) {
    return tables[row].invert(random);
  }

  int drawRest(int row, RandomGenerator random) {
    CountTable table = tables[row];
    int from = (int) (rows[row] >>> 32);
    int to = from + (1 << (int) (rows[row] & 31)) - 1;
    long total = 0;
    for (int count = table.first(); count <= table.last(); count++) {
      total += restWords(table, count, from, to);
    }
    int count = table.first();
    for (long left = random.nextLong(total); ; count++) {
      left -= restWords(table, count, from, to);
      if (left < 0) {
        return count;
      }
    }
  }

  private static long restWords(CountTable table, int count, int from, int to) {
    long words = table.words(count);
    return count >= from && count < to ? words & ((1L << COARSENESS) - 1) : words;
  }
}
