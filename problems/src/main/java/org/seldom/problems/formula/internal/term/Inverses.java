package org.seldom.problems.formula.internal.term;

import java.util.function.DoublePredicate;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.seldom.samplers.Normals;

/**
 * The value of a law that has as much probability below it as a standard normal has, for parameters
 * that change from run to run. It is NaN if they are out of range.
 */
public final class Inverses {
  private static final double REACH = 37.5;

  private Inverses() {}

  public static double poisson(double z, double mean) {
    return !(mean >= 0)
        ? Double.NaN
        : whole(
            z,
            mean,
            mean,
            Double.POSITIVE_INFINITY,
            (k, above) ->
                above
                    ? RegularizedGamma.P.value(k + 1, mean)
                    : RegularizedGamma.Q.value(k + 1, mean));
  }

  public static double binomial(double z, double trials, double p) {
    return !(trials >= 0 && trials == Math.rint(trials) && p >= 0 && p <= 1)
        ? Double.NaN
        : whole(
            z,
            trials * p,
            trials * p * (1 - p),
            trials,
            (k, above) ->
                above
                    ? RegularizedBeta.value(p, k + 1, trials - k)
                    : RegularizedBeta.complement(p, k + 1, trials - k));
  }

  public static double negativeBinomial(double z, double successes, double p) {
    return !(successes > 0 && p > 0 && p <= 1)
        ? Double.NaN
        : whole(
            z,
            successes * (1 - p) / p,
            successes * (1 - p) / p / p,
            Double.POSITIVE_INFINITY,
            (k, above) ->
                above
                    ? RegularizedBeta.complement(p, successes, k + 1)
                    : RegularizedBeta.value(p, successes, k + 1));
  }

  public static double gamma(double z, double shape) {
    return shape > 0
        ? Double.isInfinite(shape) ? shape : smooth(z, GammaDistribution.of(shape, 1))
        : Double.NaN;
  }

  public static double beta(double z, double alpha, double beta) {
    return alpha > 0 && beta > 0 && Double.isFinite(alpha + beta)
        ? smooth(z, BetaDistribution.of(alpha, beta))
        : Double.NaN;
  }

  public static double student(double z, double df) {
    return df > 0 ? Math.copySign(smooth(Math.abs(z), TDistribution.of(df)), z) : Double.NaN;
  }

  public static double pt(double x, double df) {
    return df > 0 && !Double.isNaN(x) ? TDistribution.of(df).cumulativeProbability(x) : Double.NaN;
  }

  public static double qt(double p, double df) {
    return student(ExtraMath.qnorm(p), df);
  }

  private static double smooth(double z, ContinuousDistribution law) {
    return Double.isNaN(z)
        ? z
        : z > 0
            ? law.inverseSurvivalProbability(Normals.survival(z))
            : law.inverseCumulativeProbability(Normals.survival(-z));
  }

  /**
   * The least whole number that the normal does not pass, found by steps that double from a guess.
   */
  private static double whole(
      double z,
      double mean,
      double variance,
      double most,
      ToDoubleBiFunction<Double, Boolean> side) {
    if (variance == 0 || !(mean < 1e15) || !(Math.abs(z) < REACH)) {
      return variance == 0 || !(mean < 1e15) ? Math.rint(mean) : z > 0 ? most : z < 0 ? 0 : z;
    }
    double tail = Normals.survival(Math.abs(z));
    DoublePredicate suffices =
        k ->
            k >= most
                || (k >= 0
                    && (z > 0
                        ? side.applyAsDouble(k, true) <= tail
                        : side.applyAsDouble(k, false) >= tail));
    double high =
        Math.min(most, Math.max(0, Math.rint(mean + z * Math.sqrt(variance) + (z * z - 1) / 6)));
    double low = high - 1;
    for (double step = 1; !suffices.test(high); step *= 2) {
      low = high;
      high += step;
    }
    for (double step = 1; suffices.test(low); step *= 2) {
      high = low;
      low -= step;
    }
    while (high - low > Math.max(1, Math.ulp(high))) {
      double middle = Math.floor((low + high) / 2);
      if (suffices.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
