package org.seldom.framework.problem;

import java.util.Optional;
import java.util.random.RandomGenerator;

/** A simulation that can make a given event occur in its current run: a probe. */
public interface ForcingSimulation extends Simulation {
  /**
   * Reports a run drawn given that {@code event} occurs, as close to the current run as possible.
   *
   * <p>{@code events} holds the events of the current run: add those that the change brings and
   * remove those it ends, or clear it and add all. The current run must be left as it was, since
   * many probes may follow one run. An event of probability 0 is never asked for.
   */
  void force(int event, RandomGenerator random, Events events);

  /** A new batch, if the problem has a quicker way to probe many runs. */
  default Optional<ProbeBatch> newProbeBatch() {
    return Optional.empty();
  }
}
