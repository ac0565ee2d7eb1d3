package org.seldom.problems.internal;

import java.util.random.RandomGenerator;

/** Draws of gamma variables of scale 1. */
public final class Gammas {
  private Gammas() {}

  /** By Marsaglia and Tsang, "A simple method for generating gamma variables". */
  public static double draw(double shape, RandomGenerator random) {
    if (shape < 1) {
      return StrictMath.exp(-random.nextExponential() / shape) * draw(shape + 1, random);
    }
    double d = shape - 1.0 / 3;
    while (true) {
      double z = random.nextGaussian();
      double root = 1 + z / Math.sqrt(9 * d);
      double cube = root * root * root;
      if (root > 0
          && -random.nextExponential() < z * z / 2 + d * (1 - cube + StrictMath.log(cube))) {
        return d * cube;
      }
    }
  }

  /** The logarithm of a draw, which does not underflow at a small shape. */
  public static double drawLog(double shape, RandomGenerator random) {
    return StrictMath.log(draw(shape + 1, random)) - random.nextExponential() / shape;
  }
}
