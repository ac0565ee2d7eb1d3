package org.seldom.framework.problem;

import java.util.Arrays;

/** Independent Bernoulli variables that drive a problem. S is the number of them that are 1. */
public interface BinaryInputs {
  /** The probability that each input is 1, in a new array. */
  double[] probabilities();

  /**
   * The probability that each input is 0, in a new array. Override it where a probability may be
   * too near 1 for the difference to be taken, as 1 − e<sup>−50</sup> is.
   */
  default double[] complements() {
    return Arrays.stream(probabilities()).map(probability -> 1 - probability).toArray();
  }

  /**
   * A simulation for one thread. It may also be a {@link SequenceSimulation} or a {@link
   * SlicedSimulation}.
   */
  InputSimulation newSimulation();

  /** Whether the inputs settle the events, so that a run from them draws nothing more. */
  default boolean determineEvents() {
    return false;
  }

  /** Whether the inputs settle the events, and turning one from 0 to 1 never ends an event. */
  default boolean monotone() {
    return false;
  }

  /** A number that W is never below when S is {@code sum}. */
  default int fewestEvents(int sum) {
    return 0;
  }

  /** A number that W is never above when S is {@code sum}: 0 below the smallest cut set, say. */
  default int mostEvents(int sum) {
    return Integer.MAX_VALUE;
  }
}
