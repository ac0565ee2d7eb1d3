package org.seldom.framework.problem;

import java.util.random.RandomGenerator;

/**
 * Makes and probes many runs side by side, where that is quicker than one by one. Belongs to one
 * thread.
 */
public interface ProbeBatch {
  /** The most runs in a batch. */
  int RUNS = 256;

  /** The random words that come with each probe. */
  int WORDS = 3;

  /** Makes independent runs, which become the current ones, and gives the W of each. */
  void simulate(int runs, RandomGenerator random, int[] counts);

  /**
   * Probes each current run once, as {@link ForcingSimulation#force} would, and gives its number of
   * events then.
   *
   * @param events the event to force in each run
   * @param words {@code words[i][run]} is a uniform random word, independent of all else in this
   *     probe. A run's probes get words that are evenly spread, so spending them by inversion, the
   *     first on the draw that matters most, lowers the variance
   * @param random for any further draws
   */
  void force(int[] events, long[][] words, RandomGenerator random, int[] counts);
}
