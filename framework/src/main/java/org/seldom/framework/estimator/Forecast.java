package org.seldom.framework.estimator;

/**
 * What a plan's own pilot expects of it. {@code auto} goes by this, and makes no trial of the plan.
 *
 * @param effort the nominal work that gives the hardest answer a relative variance of 1
 * @param isProved whether the interval will rest on a proved bound
 * @param atLeast a probability that the goal very likely has
 * @param atMost one above which the plan's estimate is unlikely to come
 */
public record Forecast(double effort, boolean isProved, double atLeast, double atMost) {
  /** A forecast that says nothing of the answer. */
  public Forecast(double effort, boolean isProved) {
    this(effort, isProved, 0, Double.POSITIVE_INFINITY);
  }
}
