package org.seldom.problems.gaussian;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;

/** Student's t law: a standard normal divided by a scale, which is √(χ²/df). */
record Student(double df) {
  /** Below this bound, plain draws pass it often enough. */
  private static final double NEAR = 0.5;

  double drawScale(RandomGenerator random) {
    return Math.sqrt(gamma(df / 2, random) / (df / 2));
  }

  double drawScaleGiven(double value, RandomGenerator random) {
    return Math.sqrt(2 * gamma((df + 1) / 2, random)) / Math.hypot(Math.sqrt(df), value);
  }

  /** The logarithm of the density of the scale's logarithm. */
  double logDensityOfLogScale(double log) {
    double half = df / 2;
    return StrictMath.log(2)
        + half * StrictMath.log(half)
        - half
        - LogGamma.value(half)
        + half * (2 * log - StrictMath.expm1(2 * log));
  }

  /** Draws the variable given that it is above a bound. */
  double tail(double bound, RandomGenerator random) {
    while (true) {
      if (bound < NEAR) {
        double value = random.nextGaussian() / drawScale(random);
        if (value > bound) {
          return value;
        }
      } else {
        // The proposal is the radius of a bivariate t vector, whose tail can be inverted.
        double growth = StrictMath.expm1(2 * random.nextExponential() / df);
        double spread = 1 + df / bound / bound;
        double value = bound * Math.sqrt(1 + growth * spread);
        if (random.nextDouble() * Math.sqrt(spread) <= Math.sqrt(1 + df / value / value)) {
          return Math.max(Math.nextUp(bound), value);
        }
      }
    }
  }

  /** By Marsaglia and Tsang, "A simple method for generating gamma variables". */
  static double gamma(double shape, RandomGenerator random) {
    if (shape < 1) {
      return StrictMath.exp(-random.nextExponential() / shape) * gamma(shape + 1, random);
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
}
