package org.seldom.problems.gaussian;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.bulk.Ziggurat;

/** Inputs that say which of a run's independent standard normals are above zero. */
record Signs(int normals, Supplier<InputSimulation> simulations) implements BinaryInputs {
  /** Normals after so many are drawn freely, which keeps the law of S affordable. */
  private static final int MOST_INPUTS = 100_000;

  /** Draws the first {@code count} normals given their inputs. */
  static void draw(long[] inputs, RandomGenerator random, double[] normals, int count) {
    Ziggurat.fill(random, normals, count);
    for (int i = 0; i < Math.min(count, MOST_INPUTS); i++) {
      normals[i] = Math.abs(normals[i]) * (2 * Bits.bit(inputs, i) - 1);
    }
  }

  @Override
  public double[] probabilities() {
    double[] halves = new double[Math.min(normals, MOST_INPUTS)];
    Arrays.fill(halves, 0.5);
    return halves;
  }

  @Override
  public InputSimulation newSimulation() {
    return simulations.get();
  }
}
