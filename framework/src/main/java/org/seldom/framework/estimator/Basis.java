package org.seldom.framework.estimator;

import java.util.Locale;

/** What an interval rests on, from the firmest ground to the weakest. */
public enum Basis {
  /** Nothing was simulated, or every run must give the same value. */
  EXACT,
  /** A proved bound on the value of a run. */
  BOUNDED,
  /** Two methods with different blind spots, which agree. */
  CROSS_CHECKED,

  /** A search, which is taken to have found every way of meeting the target. */
  SEARCHED,
  /** None of these. The estimate stands, but the interval is only what can be proved. */
  UNCONFIRMED;

  /** The weaker of two, which is that of an estimate made from both. */
  public Basis weakest(Basis other) {
    return compareTo(other) > 0 ? this : other;
  }

  /** As results spell it, such as {@code cross-checked}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
