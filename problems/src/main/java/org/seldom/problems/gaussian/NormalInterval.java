package org.seldom.problems.gaussian;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfcx;
import org.seldom.samplers.Normals;
import org.seldom.samplers.internal.LogSums;

/** A standard normal variable and an interval, however far out or narrow that is. */
final class NormalInterval {
  private static final double LOG_ROOT_TWO_PI = StrictMath.log(2 * Math.PI) / 2;

  /** Beyond this, tail probabilities come near the smallest double. */
  private static final double FAR = 30;

  private NormalInterval() {}

  static double logDensity(double x) {
    return -x * x / 2 - LOG_ROOT_TWO_PI;
  }

  static double logInside(double lower, double upper) {
    if (!(lower < upper)) {
      return Double.NEGATIVE_INFINITY;
    }
    if (isNarrow(lower, upper)) {
      return StrictMath.log(upper - lower) + logDensity((lower + upper) / 2);
    }
    if (upper < 0) {
      return logInside(-upper, -lower);
    }
    return lower > 0
        ? LogSums.subtract(logSurvival(lower), logSurvival(upper))
        : StrictMath.log1p(-Normals.survival(-lower) - Normals.survival(upper));
  }

  static double logOutside(double lower, double upper) {
    return lower < upper ? LogSums.add(logSurvival(-lower), logSurvival(upper)) : 0;
  }

  /** The mean given that the variable is inside. */
  static double mean(double lower, double upper) {
    if (isNarrow(lower, upper)) {
      return (lower + upper) / 2;
    }
    double log = logInside(lower, upper);
    return StrictMath.exp(logDensity(lower) - log) - StrictMath.exp(logDensity(upper) - log);
  }

  /** The derivative of {@link #logInside} as each end moves at a speed; infinite ends stay. */
  static double logSlope(double lower, double upper, double lowerSpeed, double upperSpeed) {
    double log = logInside(lower, upper);
    return (Double.isFinite(upper) ? upperSpeed * StrictMath.exp(logDensity(upper) - log) : 0)
        - (Double.isFinite(lower) ? lowerSpeed * StrictMath.exp(logDensity(lower) - log) : 0);
  }

  /** The variance given that the variable is inside, to a few digits. */
  static double variance(double lower, double upper) {
    double mean = mean(lower, upper);
    double variance = 1 - logSlope(lower, upper, lower - mean, upper - mean);
    return Math.max(1e-12, Math.min(variance, Math.min(1, (upper - lower) * (upper - lower) / 12)));
  }

  /** Draws the variable given that it is inside, by inversion unless the interval is far out. */
  static double draw(double lower, double upper, RandomGenerator random) {
    if (lower + upper < 0) {
      return -draw(-upper, -lower, random);
    }
    if (lower > FAR) {
      // Marsaglia's proposals from Rayleigh's law, nearly all of which are kept.
      double share = StrictMath.expm1((lower - upper) * (lower + upper) / 2);
      while (true) {
        double x = Math.sqrt(lower * lower - 2 * StrictMath.log1p(share * random.nextDouble()));
        if (random.nextDouble() * x <= lower) {
          return x;
        }
      }
    }
    double beyond = Normals.survival(upper);
    double tail = beyond + (1 - random.nextDouble()) * (Normals.survival(lower) - beyond);
    return Math.max(lower, Math.min(upper, -Normals.quantile(Math.min(tail, Math.nextDown(1.0)))));
  }

  /** Whether the density is even across it, to nine digits; a difference of tails would cancel. */
  private static boolean isNarrow(double lower, double upper) {
    return (upper - lower) * Math.max(1, Math.abs(lower)) < 1e-4;
  }

  private static double logSurvival(double x) {
    return x < FAR
        ? StrictMath.log(Normals.survival(x))
        : StrictMath.log(Erfcx.value(x / Math.sqrt(2)) / 2) - x * x / 2;
  }
}
