package org.seldom.framework.estimator;

/**
 * The power of ten in which a plan holds an answer too small for a double; see {@link Plans#tiny}.
 * In that unit the answer is still about 1e-270, so code that only compares it with others need not
 * know.
 */
public record TinyUnit(double exponent) {
  /** Below this, a probability computed in plain doubles may have lost digits. */
  public static final double LEAST_PLAIN = 1e-300;
}
