package org.seldom.framework;

/**
 * What a row is, in a whole answer such as {@code law of W} or {@code quantile 99% of T}.
 *
 * @param target the study's target, which may have many rows
 * @param variable {@code W}, {@code T}, or a quantity that the problem names
 * @param at the row's value of that variable, or the level of a quantile or shortfall
 */
public record Measure(String target, Kind kind, String variable, double at) {
  /** What the row's estimate is. */
  public enum Kind {
    /** The probability of one value. */
    MASS,
    /** The probability of a value or more. */
    TAIL,
    /** The mean. */
    MEAN,
    /** The least value that is not exceeded with the level's probability. */
    QUANTILE,
    /** That quantile, plus the mean excess over it divided by 1 less the level. */
    SHORTFALL
  }

  /** Whether the estimate is a probability. If not, it is in the variable's units. */
  public boolean isProbability() {
    return kind == Kind.MASS || kind == Kind.TAIL;
  }
}
