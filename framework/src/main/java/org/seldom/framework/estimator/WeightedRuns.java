package org.seldom.framework.estimator;

import java.util.function.BiConsumer;
import org.seldom.framework.problem.Costs;

/**
 * A method of drawing runs, which gives values of a {@link Variable} with weights. It serves any
 * {@link Question}. Immutable, and shared between threads.
 */
public interface WeightedRuns {
  /** Makes runs on one thread. */
  BiConsumer<Runs, Masses> newWorker();

  /** The cost of a run, in the nominal nanoseconds of {@link Costs}. */
  double runCost();

  /** A proved bound on the weight that one run gives to the values from an edge up, or below it. */
  double heaviest(double edge, boolean above);

  /**
   * A proved bound on a run's weight times the distance of its value beyond an edge, on which the
   * interval of a quantity's mean can rest. Infinite if there is none.
   */
  default double heaviestExcess(double edge, boolean above) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Whether that bound is near enough to the weights to rest an interval on. If not, the runs need
   * a {@link CrossCheck}.
   */
  default boolean isBounded() {
    return true;
  }

  /**
   * The value up to which probabilities are summed from below, so that the lower tail keeps its
   * relative accuracy.
   */
  default double pivot() {
    return Double.NEGATIVE_INFINITY;
  }

  /** Whether the runs seek out rare values. If not, a pilot's silence about one shows nothing. */
  default boolean seeksTails() {
    return true;
  }

  /**
   * Whether runs give no weight to 0, which then has all that the other values leave. Only a law
   * can use such runs.
   */
  default boolean leavesRest() {
    return false;
  }

  /** Whether a mean is taken from the events' probabilities, where the problem states them. */
  default boolean usesKnownMean() {
    return true;
  }
}
