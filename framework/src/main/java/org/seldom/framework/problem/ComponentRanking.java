package org.seldom.framework.problem;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.seldom.input.Warnings;

/** Estimates how much each component matters to a system's failure, that is, to W &gt; 0. */
@FunctionalInterface
public interface ComponentRanking {
  /**
   * One component's measures, each with its standard error.
   *
   * @param birnbaum P(the system fails, given the component failed) − P(it fails, given it works)
   * @param fussellVesely the share of the system's failure probability that goes if the component
   *     never fails
   * @param achievementWorth the factor by which that probability grows if the component has failed
   * @param reductionWorth the factor by which it falls if the component never fails; infinite if it
   *     falls to 0
   */
  record Component(
      String name,
      double probability,
      double birnbaum,
      double birnbaumError,
      double fussellVesely,
      double fussellVeselyError,
      double achievementWorth,
      double reductionWorth) {
    /** With the worths that follow from the Fussell-Vesely measure. */
    public Component(
        String name,
        double probability,
        double birnbaum,
        double birnbaumError,
        double fussellVesely,
        double fussellVeselyError) {
      this(
          name,
          probability,
          birnbaum,
          birnbaumError,
          fussellVesely,
          fussellVeselyError,
          1 + fussellVesely * (1 - probability) / probability,
          1 / (1 - fussellVesely));
    }
  }

  /**
   * Ranks the components, by falling Fussell-Vesely measure, with an amount of work that is counted
   * and so repeats with the seed.
   *
   * @param mayGoOn turns false when the user interrupts; then give what is known so far
   */
  List<Component> rank(RandomGenerator random, BooleanSupplier mayGoOn, Warnings warnings);
}
