package org.seldom.samplers.states;

import java.util.random.RandomGenerator;

/** A law of states whose density is known against its space's own. Immutable. */
public interface Proposal<S> {
  /** Draws a state into the memory given. */
  void draw(RandomGenerator random, S into);

  /** The logarithm of this law's density over the own one's. */
  double logRatio(S state);
}
