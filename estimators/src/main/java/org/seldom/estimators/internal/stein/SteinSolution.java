package org.seldom.estimators.internal.stein;

import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;

/**
 * The solution of λ f(j + 1) = j f(j) + 1{j ∈ A} − P_λ(A) with f(0) = 0.
 *
 * <p>That recursion explodes in doubles. Instead, with π the Poisson mass and B the complement of
 * A, let L_A(j) be the mass of A up to j and R_A(j) its mass beyond j, both over π(j). Then λ f(j +
 * 1) is L_A P(B) − L_B P(A), and also R_B P(A) − R_A P(B). Below λ the L are sums of falling
 * positive terms, and above it the R are, so nothing overflows and no tail is taken from 1.
 */
final class SteinSolution {
  private final Goal goal;
  private final double lambda;
  private final double inside;
  private final double outside;
  private final long first;

  /** f(j + 1) at [j − first]. */
  private final double[] table;

  /** Tables the usual arguments up to {@code largest}; any other is summed when asked for. */
  SteinSolution(Goal goal, double lambda, long largest) {
    this.goal = goal;
    this.lambda = lambda;
    inside = goal.poissonProbability(lambda);
    outside = goal.complement().poissonProbability(lambda);
    first = Math.max(0, ValueTable.windowStart(lambda) - 1);
    long last = Math.max(first, Math.min(largest, ValueTable.windowEnd(lambda)));
    table = new double[(int) (last - first + 1)];
    Masses below = massesUpTo(first);
    for (long j = first; j <= last && j < lambda; j++) {
      below = j == first ? below : below.times(j / lambda).with(goal.contains(j), 1);
      table[(int) (j - first)] = fromBelow(below);
    }
    Masses above = last >= lambda ? massesBeyond(last) : new Masses(0, 0);
    for (long j = last; j >= first && j >= lambda; j--) {
      above =
          j == last
              ? above
              : above.times(lambda).with(goal.contains(j + 1), 1).times(1.0 / (double) (j + 1));
      table[(int) (j - first)] = fromAbove(above);
    }
  }

  /**
   * The solution for a model's λ and goal.
   *
   * @throws NotApplicableException if the goal has weights, or the model no event probabilities
   */
  static SteinSolution of(Model model) {
    double lambda = model.probabilities().total();
    if (model.goal().weighted()) {
      throw new NotApplicableException(
          "rests on the Poisson law of a count, and has no form for a weighted total; use cbse or auto");
    }
    return new SteinSolution(model.goal(), lambda, model.mostEvents());
  }

  double lambda() {
    return lambda;
  }

  /** P_λ(A). */
  double poisson() {
    return inside;
  }

  double at(long argument) {
    long j = argument - 1;
    if (j >= first && j - first < table.length) {
      return table[(int) (j - first)];
    }
    if (j < 0) {
      return 0;
    }
    return j < lambda ? fromBelow(massesUpTo(j)) : fromAbove(massesBeyond(j));
  }

  /** Scaled Poisson mass in the goal and out of it. */
  private record Masses(double in, double out) {
    Masses times(double factor) {
      return new Masses(in * factor, out * factor);
    }

    Masses with(boolean inGoal, double mass) {
      return inGoal ? new Masses(in + mass, out) : new Masses(in, out + mass);
    }
  }

  private double fromBelow(Masses masses) {
    return (masses.in * outside - masses.out * inside) / lambda;
  }

  private double fromAbove(Masses masses) {
    return masses.out * inside - masses.in * outside;
  }

  /** L(j). */
  private Masses massesUpTo(long j) {
    double in = 0;
    double out = 0;
    double term = 1;
    for (long k = j; k >= 0 && term >= Double.MIN_NORMAL; k--) {
      in += goal.contains(k) ? term : 0;
      out += goal.contains(k) ? 0 : term;
      term *= (double) k / lambda;
    }
    return new Masses(in, out);
  }

  /** R(j) / λ. */
  private Masses massesBeyond(long j) {
    double in = 0;
    double out = 0;
    double term = 1.0 / (double) (j + 1);
    double negligible = j >= goal.settledFrom() ? term * 0x1p-70 : Double.MIN_NORMAL;
    for (long k = j + 1; term >= negligible; k++) {
      in += goal.contains(k) ? term : 0;
      out += goal.contains(k) ? 0 : term;
      term *= lambda / (double) (k + 1);
    }
    return new Masses(in, out);
  }
}
