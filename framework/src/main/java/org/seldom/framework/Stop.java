package org.seldom.framework;

/** Why an estimator stopped. */
public enum Stop {
  /** It made the runs asked for. */
  RUNS,
  /** It reached the precision. */
  PRECISION,
  /** Its time was up. */
  TIME_LIMIT,
  /** Its answer is exact. */
  EXACT,
  /**
   * The precision, with no other limit, would have taken more than about a day; or the runs are
   * populations that the study did not ask for.
   */
  OUT_OF_REACH,
  /** It was interrupted, and the estimate is partial. */
  INTERRUPTED,

  /** A rule of the user's own was met, such as a bound {@link StoppingRule}. */
  RULE,

  /** It made the calls that it was allowed. */
  CALLS
}
