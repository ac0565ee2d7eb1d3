package org.seldom.framework.internal.replay;

import java.util.random.RandomGenerator;

/** How near a run is to a goal: above 0 exactly when it meets it. For one thread. */
public interface Level<S> {
  /**
   * Makes the run of a state.
   *
   * @param random gives the numbers that the run draws beyond those of the state
   */
  void run(S state, RandomGenerator random);

  /** The level of the last run. */
  double value();

  /** Whether {@link #value} is above a floor of at most 0, which can be much quicker to tell. */
  default boolean isAbove(double floor) {
    return value() > floor;
  }
}
