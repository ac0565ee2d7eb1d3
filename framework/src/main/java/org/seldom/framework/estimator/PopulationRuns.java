package org.seldom.framework.estimator;

import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * Runs that are each a whole population. They are cross-checked, and where a study did not ask for
 * them by name, its {@code runs} is not taken to mean that many populations.
 *
 * @param heaviest a bound on a population's weight: 1 if it only multiplies shares
 * @param pivot that of the tails which the populations follow
 * @param populations gives each thread what runs a population, and adds its weighted values
 */
public record PopulationRuns(
    double runCost,
    double heaviest,
    double pivot,
    Supplier<BiConsumer<RandomGenerator, Masses>> populations)
    implements WeightedRuns {
  @Override
  public BiConsumer<Runs, Masses> newWorker() {
    BiConsumer<RandomGenerator, Masses> population = populations.get();
    return (runs, masses) -> {
      while (runs.next()) {
        population.accept(runs.independentRandom(), masses);
        masses.endRun();
      }
    };
  }

  @Override
  public double heaviest(double edge, boolean above) {
    return heaviest;
  }

  @Override
  public boolean isBounded() {
    return false;
  }
}
