package org.seldom.problems.gaussian;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.seldom.problems.internal.Gammas;

/** Student's t law: a standard normal divided by a scale, which is √(χ²/df). */
record Student(double df) {
  /** Below this bound, plain draws pass it often enough. */
  private static final double NEAR = 0.5;

  double drawScale(RandomGenerator random) {
    return Math.sqrt(Gammas.draw(df / 2, random) / (df / 2));
  }

  double drawScaleGiven(double value, RandomGenerator random) {
    return Math.sqrt(2 * Gammas.draw((df + 1) / 2, random)) / Math.hypot(Math.sqrt(df), value);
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
}
