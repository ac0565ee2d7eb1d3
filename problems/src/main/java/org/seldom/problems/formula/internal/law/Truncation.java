package org.seldom.problems.formula.internal.law;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.seldom.samplers.Normals;

/** A continuous law between two bounds, as an exact but slow function of a normal. */
final class Truncation implements DoubleUnaryOperator {
  /** Within this share of the tail that a bound cuts off, adding to that tail would lose digits. */
  private static final double CLOSE = 0.01;

  private static final double GAUSS_NODE = Math.sqrt(0.15);

  final double min;
  final double max;

  /** The probability between the bounds, before truncation. */
  final double mass;

  private final InvertibleLaw quantiles;
  private final double belowMin;
  private final double aboveMin;
  private final double belowMax;
  private final double aboveMax;

  Truncation(InvertibleLaw quantiles, double from, double to) {
    this.quantiles = quantiles;
    ContinuousDistribution law = quantiles.law();
    min = Math.max(from, law.getSupportLowerBound());
    max = Math.min(to, law.getSupportUpperBound());
    boolean cutsBelow = from > law.getSupportLowerBound();
    boolean cutsAbove = to < law.getSupportUpperBound();
    belowMin = cutsBelow ? law.cumulativeProbability(min) : 0;
    aboveMin = cutsBelow ? law.survivalProbability(min) : 1;
    belowMax = cutsAbove ? law.cumulativeProbability(max) : 1;
    aboveMax = cutsAbove ? law.survivalProbability(max) : 0;
    mass = belowMax < aboveMin ? belowMax - belowMin : aboveMin - aboveMax;
  }

  @Override
  public double applyAsDouble(double z) {
    double below = mass * Normals.survival(-z);
    double above = mass * Normals.survival(z);
    if (z <= 0 && below < CLOSE * Math.min(belowMin, aboveMin)) {
      return beside(min, below);
    }
    if (z > 0 && above < CLOSE * Math.min(belowMax, aboveMax)) {
      return beside(max, -above);
    }
    return belowMin + below <= aboveMax + above
        ? quantiles.lower().applyAsDouble(belowMin + below)
        : quantiles.upper().applyAsDouble(aboveMax + above);
  }

  /** The point with this signed probability between it and a bound, by Gauss's three-point rule. */
  private double beside(double bound, double between) {
    ContinuousDistribution law = quantiles.law();
    double distance = 0;
    for (int round = 0; round < 12; round++) {
      double density =
          8 * law.density(bound + 0.5 * distance)
              + 5 * law.density(bound + (0.5 - GAUSS_NODE) * distance)
              + 5 * law.density(bound + (0.5 + GAUSS_NODE) * distance);
      distance = 18 * between / density;
    }
    return bound + distance;
  }

  /** The probability of values that underflow towards an end at 0, or that overflow. */
  double beyondDoubles() {
    ContinuousDistribution law = quantiles.law();
    return ((min == 0 ? law.cumulativeProbability(Double.MIN_NORMAL) : 0)
            + (Double.isInfinite(max) ? law.survivalProbability(1e308) : 0))
        / mass;
  }

  /** Only where the inverses are slow and nothing is cut off. */
  Optional<Untabled> untabled() {
    return Optional.ofNullable(quantiles.draws())
        .filter(
            draws ->
                min == quantiles.law().getSupportLowerBound()
                    && max == quantiles.law().getSupportUpperBound())
        .map(draws -> new Untabled(quantiles.law(), draws));
  }
}
