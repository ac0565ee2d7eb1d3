package org.seldom.problems.formula.internal.law;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.jspecify.annotations.Nullable;
import org.seldom.problems.internal.Gammas;
import org.seldom.samplers.Normals;

/**
 * A continuous law with the inverses of both its tails, each accurate however small the tail is.
 * Commons Statistics has them in closed form for most laws. Its general search is too slow for the
 * others, even to fill a table.
 *
 * @param draws a quicker way than the inverses, for those others
 */
record InvertibleLaw(
    ContinuousDistribution law,
    DoubleUnaryOperator lower,
    DoubleUnaryOperator upper,
    @Nullable ToDoubleFunction<RandomGenerator> draws) {
  private static final int MOST_STEPS = 200;

  static InvertibleLaw of(ContinuousDistribution law) {
    return new InvertibleLaw(
        law, law::inverseCumulativeProbability, law::inverseSurvivalProbability, null);
  }

  static InvertibleLaw gamma(double shape, double scale) {
    GammaDistribution unit = GammaDistribution.of(shape, 1);
    return new InvertibleLaw(
        GammaDistribution.of(shape, scale),
        p -> scale * solve(unit, false, p, shape),
        q -> scale * solve(unit, true, q, shape + 1),
        random -> scale * Gammas.draw(shape, random));
  }

  static InvertibleLaw beta(double alpha, double beta) {
    BetaDistribution law = BetaDistribution.of(alpha, beta);
    BetaDistribution mirror = BetaDistribution.of(beta, alpha);
    double below = law.cumulativeProbability(0.5);
    double above = law.survivalProbability(0.5);
    // Doubles are fine enough only near 0, so a value above 1/2 is found as its distance from 1.
    return new InvertibleLaw(
        law,
        p ->
            p <= below
                ? solve(law, false, p, law.getMean())
                : 1 - solve(mirror, true, p, mirror.getMean()),
        q ->
            q <= above
                ? 1 - solve(mirror, false, q, mirror.getMean())
                : solve(law, true, q, law.getMean()),
        random -> 1 / (1 + Math.exp(Gammas.drawLog(beta, random) - Gammas.drawLog(alpha, random))));
  }

  static InvertibleLaw student(double df) {
    TDistribution law = TDistribution.of(df);
    double logConstant = Math.log(df) + LogBeta.value(df / 2, 0.5);
    DoubleUnaryOperator upper =
        q -> {
          // Far out the tail is a pure power, and the square of t would overflow.
          double far = Math.exp(-(Math.log(q) + logConstant) / df);
          if (far > 1e9) {
            return Math.sqrt(df) * far;
          }
          if (q > 0.4 && q < 0.5 && df > 0.5) {
            // Near the middle the tail hardly moves, but the probability between -t and t does.
            double share = solve(BetaDistribution.of(0.5, df / 2), false, 1 - 2 * q, 0.01 / df);
            return Math.sqrt(df * share / (1 - share));
          }
          return q >= 0.5 ? 0 : solve(law, true, q, -Normals.quantile(q));
        };
    return new InvertibleLaw(
        law,
        p -> -upper.applyAsDouble(p),
        upper,
        random ->
            random.nextGaussian()
                * Math.sqrt(df / 2)
                * Math.exp(-Gammas.drawLog(df / 2, random) / 2));
  }

  static InvertibleLaw triangular(double min, double mode, double max) {
    return new InvertibleLaw(
        TriangularDistribution.of(min, mode, max),
        p -> min + intoTriangle(p, mode - min, max - mode),
        q -> max - intoTriangle(q, max - mode, mode - min),
        null);
  }

  /** How far from an end a triangle has this much probability, without any cancellation. */
  private static double intoTriangle(double p, double near, double far) {
    double width = near + far;
    return p * width <= near
        ? width * Math.sqrt(p * (near / width))
        : (near + p * far) / (1 + Math.sqrt((1 - p) * far / width));
  }

  /**
   * The positive x at which a tail has a probability. Newton's method works on the logarithms of
   * both, where tails are nearly straight, and bisection takes over when it leaves its bracket.
   */
  private static double solve(
      ContinuousDistribution law, boolean upper, double tail, double start) {
    double low = Double.MIN_VALUE;
    double high = Math.min(law.getSupportUpperBound(), Double.MAX_VALUE);
    double x = start;
    for (int step = 0; step < MOST_STEPS && Math.nextUp(low) < high; step++) {
      double found = upper ? law.survivalProbability(x) : law.cumulativeProbability(x);
      if (found == tail) {
        return x;
      }
      if ((found < tail) == upper) {
        high = x;
      } else {
        low = x;
      }
      double slope = Math.exp(law.logDensity(x) + Math.log(x) - Math.log(found));
      double change = Math.log(found / tail) / (upper ? slope : -slope);
      double next = x + x * Math.expm1(change);
      if (Math.abs(change) * Math.max(1, slope) < 1e-9 || (next == x && slope < 1e300)) {
        return next;
      }
      x = next > low && next < high ? next : Math.sqrt(low) * Math.sqrt(high);
    }
    return x;
  }
}
