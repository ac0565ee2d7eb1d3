package org.seldom.samplers.population;

import java.util.random.RandomGenerator;

/**
 * How near the run of a state is to a set: above 0 exactly when it is inside. Papers also call it
 * the score or the importance function. For one thread.
 */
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
