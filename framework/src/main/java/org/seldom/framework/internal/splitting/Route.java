package org.seldom.framework.internal.splitting;

import java.util.random.RandomGenerator;

/**
 * A fixed way to take a population of runs to a goal. Each population gives an unbiased estimate of
 * the goal's probability, and its survivors are weighted states given the goal. Immutable.
 */
public interface Route<S> {
  /** What results and logs call it. */
  String name();

  /** Populations for one thread. Their cost grows with the size, and their variance falls. */
  Population<S> populations(int size);

  /** Runs one population after another. */
  interface Population<S> {
    double run(RandomGenerator random);

    /** Those of the last population, if its estimate was above 0. */
    Crowd<S> survivors();
  }
}
