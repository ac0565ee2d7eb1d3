package org.seldom.input;

/**
 * The largest inputs accepted.
 *
 * @deprecated These are the built-in readers' own, and may change; docs/limits.md lists them.
 */
@Deprecated
public final class Limits {
  public static final long FILE_BYTES = org.seldom.input.internal.Limits.FILE_BYTES;
  public static final long TEXT_BYTES = org.seldom.input.internal.Limits.TEXT_BYTES;
  public static final long TABLE_BYTES = org.seldom.input.internal.Limits.TABLE_BYTES;
  public static final int TABLE_ROWS = org.seldom.input.internal.Limits.TABLE_ROWS;
  public static final int TABLE_CELLS = org.seldom.input.internal.Limits.TABLE_CELLS;
  public static final int ROW_CHARACTERS = org.seldom.input.internal.Limits.ROW_CHARACTERS;
  public static final int NESTING = org.seldom.input.internal.Limits.NESTING;
  public static final int ALIASES = org.seldom.input.internal.Limits.ALIASES;
  public static final int VALUES = org.seldom.input.internal.Limits.VALUES;
  public static final int NUMBER_CHARACTERS = org.seldom.input.internal.Limits.NUMBER_CHARACTERS;
  public static final int EVENTS = org.seldom.input.internal.Limits.EVENTS;
  public static final int MATRIX_SIZE = org.seldom.input.internal.Limits.MATRIX_SIZE;
  public static final int SWEEP_SIZE = org.seldom.input.internal.Limits.SWEEP_SIZE;

  private Limits() {}

  /** The complaint that there are more {@code things} than the limit. */
  @SuppressWarnings("InlineMeSuggester")
  public static String exceeded(String things, long limit) {
    return org.seldom.input.internal.Limits.exceeded(things, limit);
  }
}
