package org.seldom.samplers.states;

import java.util.random.RandomGenerator;

/** A Markov kernel: a random change of a state that is reversible for some law. */
@FunctionalInterface
public interface Kernel<S> {
  /**
   * Writes a changed copy of a state.
   *
   * @param reach about the share of the state to renew, from near 0 to 1
   * @return the squared distance moved; if 0, {@code to} is of no use
   */
  double apply(S from, S to, double reach, RandomGenerator random);
}
