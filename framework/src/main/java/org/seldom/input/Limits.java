package org.seldom.input;

import java.util.Locale;

/** The largest inputs accepted, which may grow. Refusing a larger one fits a 512 MB heap. */
public final class Limits {
  /** Bytes in a file that is read as a stream, before and after decompression. */
  public static final long FILE_BYTES = 1L << 30;

  /** Bytes in a study, or any other file that is held whole as text. */
  public static final long TEXT_BYTES = 32L << 20;

  /** Bytes in a table or a list of names. */
  public static final long TABLE_BYTES = 128L << 20;

  /** Rows in a table or a list of names. */
  public static final int TABLE_ROWS = 2_000_000;

  /** Cells in a table or a list of names. */
  public static final int TABLE_CELLS = 20_000_000;

  /** Characters in one row of a table. */
  public static final int ROW_CHARACTERS = 4_000_000;

  /** Levels of lists and maps inside one another. */
  public static final int NESTING = 100;

  /** Uses of YAML aliases in a study. */
  public static final int ALIASES = 10_000;

  /** Keys and values in a study, with its aliases written out. */
  public static final int VALUES = 1_500_000;

  /** Characters in one number. */
  public static final int NUMBER_CHARACTERS = 400;

  /** Events in a problem that holds something in memory for each. */
  public static final int EVENTS = 10_000_000;

  /** Rows, and columns, of a matrix. */
  public static final int MATRIX_SIZE = 2_000;

  /** Combinations of values in a sweep. */
  public static final int SWEEP_SIZE = 10_000;

  private Limits() {}

  /** The complaint, worded alike everywhere, that there are more {@code things} than the limit. */
  public static String exceeded(String things, long limit) {
    return String.format(Locale.ROOT, "too many %s; the limit is %,d", things, limit);
  }
}
