package org.seldom.framework.internal.replay;

import java.util.random.RandomGenerator;

/** A law of states whose density is known against the true one. Immutable. */
public interface Proposal<S> {
  void draw(RandomGenerator random, S into);

  /** The logarithm of this law's density over the true one's. */
  double logRatio(S state);
}
