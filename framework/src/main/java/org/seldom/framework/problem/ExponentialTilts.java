package org.seldom.framework.problem;

import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * Draws a problem's runs with their probabilities multiplied by exp(θT), where T is the value of a
 * run. Importance sampling by such a tilt has a proved bound on its weights, however far the tail.
 */
@FunctionalInterface
public interface ExponentialTilts {
  /** What a tilted draw gives when it is no run of the problem, and counts as a miss. */
  long REJECTED = -1;

  /**
   * The tilt by θ, which may have either sign and is in the units of {@link Goal#weight}. It is
   * asked for at some dozens of θ, so leave large tables to {@link Tilt#draws}.
   *
   * @throws NotApplicableException if the problem is too large for it
   */
  Tilt at(Goal goal, double theta);

  /**
   * A tilted law Q, such that P(T = t) = exp(logScale − θt) Q(t) for every t in the goal.
   *
   * @param logScale ln E exp(θT), less the logarithm of the share of draws that are not rejected
   * @param cost of a draw, in the nominal nanoseconds of {@link Costs}
   * @param draws gives each thread its own source of tilted runs
   */
  record Tilt(double logScale, double cost, Supplier<Draws> draws) {}

  /** Makes tilted runs on one thread. */
  @FunctionalInterface
  interface Draws {
    /** The value of a run, or {@link #REJECTED}. */
    long next(RandomGenerator random);
  }
}
