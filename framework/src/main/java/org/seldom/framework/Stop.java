package org.seldom.framework;

/** Why an estimator stopped. */
public enum Stop {
  /** It made the runs asked for. */
  RUNS,
  /** It reached the precision, or met a bound {@link StoppingRule}. */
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
  INTERRUPTED
}
