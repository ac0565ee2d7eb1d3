package org.seldom.framework.estimator;

import java.util.function.LongToDoubleFunction;
import java.util.random.RandomGenerator;

/** Makes runs and their {@link Probes} on one thread. */
public interface Prober {
  /** Starts the next of these runs, if there is one. A prober may make them ahead, in batches. */
  default boolean next(Runs runs) {
    return runs.next();
  }

  /** Makes a plain run and gives its value, W or T. */
  long run(RandomGenerator random);

  /** Probes the current run and gives the value V, or T*, of the changed one. */
  long probe(RandomGenerator random);

  /** The mean of g(V) over some probes of the current run, or over all where that is known. */
  default double average(LongToDoubleFunction g, int probes, RandomGenerator random) {
    double sum = 0;
    for (int k = 0; k < probes; k++) {
      sum += g.applyAsDouble(probe(random));
    }
    return probes == 1 ? sum : sum / probes;
  }

  /** Takes a value of V and its share in an average. */
  @FunctionalInterface
  interface Terms {
    /** Adds a term. */
    void add(long value, double share);
  }

  /** Gives the terms that {@link #average} would sum, so that they can serve many functions. */
  default void forEachTerm(int probes, RandomGenerator random, Terms terms) {
    for (int k = 0; k < probes; k++) {
      terms.add(probe(random), 1.0 / probes);
    }
  }
}
