package org.seldom.samplers;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.ErfDifference;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.seldom.samplers.internal.Checks;

/** The standard normal law, accurate in the far tails. */
public final class Normals {
  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);
  private static final double ROOT_TWO = Math.sqrt(2);

  /** Below this bound, plain normals are cheaper proposals than exponentials. */
  private static final double EXPONENTIAL_PROPOSALS_FROM = 0.6;

  /** Beyond this bound, a uniform times the tail probability could underflow. */
  private static final double INVERSION_UP_TO = 36;

  private Normals() {}

  /** P(Z &gt; x). */
  public static double survival(double x) {
    return STANDARD.survivalProbability(x);
  }

  /** The x with P(Z ≤ x) = p. For an upper tail q, use {@code -quantile(q)}. */
  public static double quantile(double p) {
    return 0 - ROOT_TWO * InverseErfc.value(2 * Checks.probability("the probability", p));
  }

  /**
   * Draws Z given Z &gt; c, by Robert's method in "Simulation of truncated normal variables". From
   * a {@link PointStream} it takes one coordinate and inverts it.
   */
  public static double tail(double c, RandomGenerator random) {
    if (!(c < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("no normal variable exceeds " + c);
    }
    if (random instanceof PointStream points && !points.isPadding() && c < INVERSION_UP_TO) {
      return Math.max(Math.nextUp(c), -quantile((1 - points.nextDouble()) * survival(c)));
    }
    if (c < EXPONENTIAL_PROPOSALS_FROM) {
      while (true) {
        double z = c < 0 ? random.nextGaussian() : Math.abs(random.nextGaussian());
        if (z > c) {
          return z;
        }
      }
    }
    // The best rate solves rate = c + 1 / rate.
    double meanExcess = 2 / (c + Math.sqrt(c * c + 4));
    while (true) {
      double excess = random.nextExponential() * meanExcess;
      double miss = excess - meanExcess;
      if (2 * random.nextExponential() >= miss * miss) {
        return Math.max(Math.nextUp(c), c + excess);
      }
    }
  }

  /** The probability of an interval, accurate however narrow it is. */
  public static double between(double from, double to) {
    double middle = from / 2 + to / 2;
    return isNarrow(from, to)
        ? (to - from) * Math.exp(-middle * middle / 2) / Math.sqrt(2 * Math.PI)
        : ErfDifference.value(from / Math.sqrt(2), to / Math.sqrt(2)) / 2;
  }

  private static boolean isNarrow(double from, double to) {
    return (to - from) * (1 + Math.abs(from)) < 1e-6;
  }

  /** A standard normal, given that it lies in an interval. */
  public static double within(double from, double to, RandomGenerator random) {
    if (to == Double.POSITIVE_INFINITY) {
      return tail(from, random);
    }
    if (from + to < 0) {
      return -within(-to, -from, random);
    }
    double share = 1 - random.nextDouble();
    double beyond = survival(to);
    double point =
        isNarrow(from, to)
            ? to - share * (to - from)
            : -quantile(Math.min(1, beyond + share * (survival(from) - beyond)));
    return Math.max(from, Math.min(to, point));
  }
}
