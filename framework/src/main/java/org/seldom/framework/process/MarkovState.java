package org.seldom.framework.process;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * A state that can list its transitions, each of which fires after an exponential time. That gives
 * {@code importance}, and {@code exact} where the states fit.
 */
public interface MarkovState extends ProcessState {
  /** The number of transitions, those that cannot fire now included. */
  int transitionCount();

  /** The rate of one, which is 0 if it cannot fire. */
  double rate(int transition);

  /**
   * Lets a state with many transitions pass over those that cannot fire: all from this one up to
   * the one returned, which may be the count, have the rate 0.
   */
  default int firstEnabledFrom(int transition) {
    return transition;
  }

  /** Changes the state by a transition whose rate is above 0. */
  void fire(int transition);

  @Override
  MarkovState copy();

  /** Two states with equal coordinates must be the same in every way. */
  @Override
  double[] coordinates();

  @Override
  default boolean forgets() {
    return true;
  }

  /** The rate of a transition, checked. */
  default double checkedRate(int transition) {
    double rate = rate(transition);
    if (!(rate >= 0 && rate < Double.POSITIVE_INFINITY)) {
      throw new IllegalStateException(
          "transition "
              + (transition + 1)
              + " has the rate "
              + rate
              + " in the state "
              + Arrays.toString(coordinates()));
    }
    return rate;
  }

  /**
   * Gillespie's direct method. A process that {@linkplain StochasticProcess#isDiscrete is discrete}
   * takes the time as 1.
   */
  @Override
  default double advance(RandomGenerator random) {
    double total = 0;
    int last = -1;
    for (int transition = 0; transition < transitionCount(); transition++) {
      double rate = checkedRate(transition);
      total += rate;
      last = rate > 0 ? transition : last;
    }
    if (last < 0) {
      return Double.POSITIVE_INFINITY;
    }
    double rest = random.nextDouble() * total;
    int chosen = 0;
    while (chosen < last && (rest -= rate(chosen)) >= 0) {
      chosen++;
    }
    fire(chosen);
    return random.nextExponential() / total;
  }
}
