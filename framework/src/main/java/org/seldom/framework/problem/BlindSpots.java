package org.seldom.framework.problem;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * A problem that knows where its margins give no hint of a way to the target. All routes follow the
 * same margins, so their agreement confirms nothing while such a place is left.
 */
public interface BlindSpots {
  /**
   * Names a place where a way could hide, in words that follow "could hide behind".
   *
   * @param quantity the one whose far values are sought; empty for the events
   * @param probability that of the target, as far as it is known
   * @param found each repeats the random numbers of a run that met the target
   */
  Optional<String> blindSpot(
      Optional<String> quantity, double probability, List<RandomGenerator> found);
}
