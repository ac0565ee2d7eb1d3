package org.seldom.framework.problem;

import java.util.random.RandomGenerator;

/** A simulation that makes many runs in one call faster than one by one, say 64 to a word. */
public interface BatchSimulation extends Simulation {
  /** Makes independent runs and counts those whose W meets {@code goal}, which has no weights. */
  int countHits(RandomGenerator random, int runs, Goal goal);

  /**
   * Makes independent runs and adds 1 to {@code counts[W]} for each; the last entry takes every W
   * from there on. It serves several targets at once.
   */
  default void countValues(RandomGenerator random, int runs, int[] counts) {
    if (counts.length == 2) {
      int any = countHits(random, runs, Goal.of("W > 0"));
      counts[0] += runs - any;
      counts[1] += any;
      return;
    }
    Events events = Events.counting();
    for (int run = 0; run < runs; run++) {
      events.clear();
      simulate(random, events);
      counts[(int) Math.min(events.value(), counts.length - 1)]++;
    }
  }
}
