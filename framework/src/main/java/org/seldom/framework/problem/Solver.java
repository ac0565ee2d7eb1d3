package org.seldom.framework.problem;

import org.seldom.samplers.Budget;

/** Computes a problem's probabilities without simulation. */
@FunctionalInterface
public interface Solver {
  /**
   * The probability of the goal, with its relative accuracy however small it is.
   *
   * @param budget the work allowed, in the nominal nanoseconds of {@link Costs}
   * @throws NotApplicableException if the goal is beyond the method or the budget; soon, and judged
   *     by counted work, so that the outcome repeats
   */
  double solve(Goal goal, double budget);

  /** The budget of a study that names no estimators, and so would otherwise simulate. */
  default double worth() {
    return 3e8;
  }

  /**
   * The probability of each {@linkplain Goal#withEdges cell} of a goal. A method that finds the
   * whole law on its way should override this, which solves for one cell after another.
   *
   * @throws NotApplicableException as {@link #solve} does
   */
  default double[] solveCells(Goal goal, double budget) {
    long[] edges = goal.edges();
    double[] masses = new double[edges.length + 1];
    for (int cell = edges.length; cell >= 0; cell--) {
      long first = cell == 0 ? 0 : edges[cell - 1];
      if (cell == edges.length) {
        masses[cell] = solve(goal.withEdges(first), budget / masses.length);
      } else if (first < edges[cell]) {
        masses[cell] = solve(goal.withEdges(first, edges[cell]), budget / masses.length);
      }
    }
    return masses;
  }

  /**
   * The natural logarithm of the probability, which is −∞ only if the goal is impossible. It is
   * asked for when {@link #solve} gives less than 1e-280, so override it if an answer can be that
   * small.
   *
   * @throws NotApplicableException as {@link #solve} does
   */
  default double solveLog(Goal goal, double budget) {
    return StrictMath.log(solve(goal, budget));
  }

  /**
   * As {@link #solve(Goal, double)}, for a budget that time can end too. Estimators call this form
   * and the next two, so a method that can take seconds overrides them, and gives up when the
   * budget says so.
   */
  default double solve(Goal goal, Budget budget) {
    return solve(goal, budget.left());
  }

  /** See {@link #solve(Goal, Budget)}. */
  default double[] solveCells(Goal goal, Budget budget) {
    return solveCells(goal, budget.left());
  }

  /** See {@link #solve(Goal, Budget)}. */
  default double solveLog(Goal goal, Budget budget) {
    return solveLog(goal, budget.left());
  }
}
