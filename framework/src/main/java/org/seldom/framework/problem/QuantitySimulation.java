package org.seldom.framework.problem;

import java.util.random.RandomGenerator;

/**
 * A simulation that also gives the numbers that {@link Problem#quantities} names, so that a study
 * can ask for their law, mean, quantiles and shortfall.
 */
public interface QuantitySimulation extends Simulation {
  /**
   * Makes one run, as {@link #simulate} would from the same stream, and gives a quantity's value.
   *
   * @param quantity its place in {@link Problem#quantities}
   */
  double quantity(int quantity, RandomGenerator random);
}
