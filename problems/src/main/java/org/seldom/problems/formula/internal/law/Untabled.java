package org.seldom.problems.formula.internal.law;

import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.seldom.samplers.Normals;

/**
 * A way to use a law without its table, for a problem with so many unlike laws that filling all
 * their tables would take longer than its runs.
 */
public final class Untabled {
  /** Takes a normal's reach to that of the doubles. */
  private static final double STRETCH = 19.3;

  private final ContinuousDistribution law;
  private final ToDoubleFunction<RandomGenerator> draws;

  Untabled(ContinuousDistribution law, ToDoubleFunction<RandomGenerator> draws) {
    this.law = law;
    this.draws = draws;
  }

  double draw(RandomGenerator random) {
    return inside(draws.applyAsDouble(random));
  }

  /** A rising function that passes all the law's values as a normal would, and costs little. */
  public double valueAt(double place) {
    double far = STRETCH * place;
    return inside(
        law.getSupportLowerBound() < 0
            ? Math.sinh(far)
            : law.getSupportUpperBound() == 1 ? 1 / (1 + Math.exp(-far)) : Math.exp(far));
  }

  /** The normal that gives the value at a place. */
  public double normalAt(double place) {
    double below = law.cumulativeProbability(valueAt(place));
    double normal =
        below < 0.5
            ? Normals.quantile(below)
            : -Normals.quantile(law.survivalProbability(valueAt(place)));
    return Math.max(-Law.REACH - 1, Math.min(Law.REACH + 1, normal));
  }

  private double inside(double value) {
    return Math.max(
        Math.nextUp(law.getSupportLowerBound()),
        Math.min(Math.nextDown(law.getSupportUpperBound()), value));
  }
}
