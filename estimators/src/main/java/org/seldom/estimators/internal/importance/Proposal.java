package org.seldom.estimators.internal.importance;

import java.util.random.RandomGenerator;

/** A law to draw the binary inputs from, in place of the true one. */
interface Proposal {
  /** Draws 64 runs: a word for each input. */
  void drawWords(RandomGenerator random, long[] into);

  /** Draws one run with a uniform for each input, as Sobol points want it. */
  void drawBits(RandomGenerator random, long[] into);

  /** This law's probability of the inputs over the true one's. */
  double ratio(long[] bits);

  /** About how many inputs are 1, on which the cost of a run depends. */
  double meanSum();
}
