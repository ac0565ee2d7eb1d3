package org.seldom.framework.problem;

import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.Bits;

/** Runs a problem from given {@link BinaryInputs}, on one thread. */
@FunctionalInterface
public interface InputSimulation {
  /**
   * Draws the rest of a run given the inputs, and adds its events to {@code events}, which is
   * empty.
   *
   * @param inputs a bit set, not to be changed; see {@link #isSet}
   */
  void simulate(long[] inputs, RandomGenerator random, Events events);

  /** Whether an input is 1: input i is bit {@code i % 64} of word {@code i / 64}. */
  static boolean isSet(long[] inputs, int input) {
    return Bits.get(inputs, input);
  }
}
