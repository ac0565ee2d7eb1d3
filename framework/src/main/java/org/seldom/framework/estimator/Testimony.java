package org.seldom.framework.estimator;

/**
 * What a {@link Witness} has seen.
 *
 * @param variance the relative variance of a population's estimate
 * @param beyond for each bin, the probability of the goal's states in later bins
 */
record Testimony(
    String route, double populations, double estimate, double variance, double[] beyond) {
  static final int ENOUGH_POPULATIONS = 4;

  /** A witness with a larger relative error could agree with nearly anything. */
  private static final double LARGEST_ERROR = 0.45;

  private static final double ERRORS = 3;

  /**
   * A gap that is no disagreement, as both estimates are skewed and are compared again and again.
   */
  private static final double SLACK = 0.03;

  /** By Markov's inequality, one population in this many at most is this many times too high. */
  private static final double IMPLAUSIBLE = 100;

  /** Few populations may agree by chance, so one of a relative variance of 1 is added. */
  double error() {
    return Math.sqrt((populations * variance + 1) / (populations + 1) / Math.max(1, populations));
  }

  /** Whether it bears out an estimate with this relative error. */
  boolean confirms(double other, double otherError) {
    return populations >= ENOUGH_POPULATIONS
        && error() <= LARGEST_ERROR
        && variance < populations / 2
        && Math.abs(Math.log(estimate / other)) <= gap(otherError);
  }

  /**
   * Whether it has found more than that estimate. Less is its own blind spot, and shows nothing.
   */
  boolean contradicts(double other, double otherError) {
    return estimate > other * Math.min(IMPLAUSIBLE, Math.exp(gap(otherError)));
  }

  private double gap(double otherError) {
    return ERRORS * Math.hypot(error(), otherError) + SLACK;
  }

  /** A probability that the goal very likely has. */
  double atLeast() {
    return estimate * Math.exp(-ERRORS * error());
  }
}
