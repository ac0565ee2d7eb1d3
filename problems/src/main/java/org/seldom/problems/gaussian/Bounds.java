package org.seldom.problems.gaussian;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.samplers.Normals;

/**
 * The events of a normal or t vector in standard units: variable i is outside its interval. Both
 * ends of an empty interval are −∞.
 */
final class Bounds {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final double[] lower;
  private final double[] upper;
  private final double[] massBelow;
  private final double[] mass;
  private final @Nullable Student student;

  /** Takes the intervals in the variables' own units. */
  Bounds(
      double[] means, double[] deviations, double[] from, double[] to, @Nullable Student student) {
    this.student = student;
    DoubleUnaryOperator survival =
        student == null ? Normals::survival : TDistribution.of(student.df())::survivalProbability;
    int size = means.length;
    lower = new double[size];
    upper = new double[size];
    massBelow = new double[size];
    mass = new double[size];
    Arrays.fill(lower, -INFINITY);
    Arrays.fill(upper, -INFINITY);
    for (int i = 0; i < size; i++) {
      if (deviations[i] == 0 && from[i] <= means[i] && means[i] <= to[i]) {
        upper[i] = INFINITY;
      } else if (deviations[i] > 0 && from[i] < to[i]) {
        lower[i] = (from[i] - means[i]) / deviations[i];
        upper[i] = (to[i] - means[i]) / deviations[i];
      }
      massBelow[i] = survival.applyAsDouble(-lower[i]);
      boolean possible = lower[i] > -INFINITY || upper[i] < INFINITY;
      mass[i] =
          Math.max(
              possible ? Double.MIN_VALUE : 0,
              Math.min(1, massBelow[i] + survival.applyAsDouble(upper[i])));
    }
  }

  int size() {
    return mass.length;
  }

  double lower(int variable) {
    return lower[variable];
  }

  double upper(int variable) {
    return upper[variable];
  }

  /** The variables' law if it is t; null if it is normal. */
  @Nullable Student student() {
    return student;
  }

  EventProbabilities probabilities() {
    return EventProbabilities.of(mass);
  }

  int certainEvents() {
    return (int) IntStream.range(0, size()).filter(i -> upper[i] == -INFINITY).count();
  }

  /** How far the value is inside the variable's interval: negative when its event occurs. */
  double slack(int variable, double value) {
    return Math.min(upper[variable] - value, value - lower[variable]);
  }

  /** Draws the variable given its event. */
  double drawOutside(int variable, RandomGenerator random) {
    return massBelow[variable] > 0 && random.nextDouble() < massBelow[variable] / mass[variable]
        ? -tail(-lower[variable], random)
        : tail(upper[variable], random);
  }

  private double tail(double bound, RandomGenerator random) {
    return student == null ? Normals.tail(bound, random) : student.tail(bound, random);
  }
}
