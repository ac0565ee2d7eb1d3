package org.seldom.problems.internal;

import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Solver;
import org.seldom.samplers.internal.Arithmetic;

/** A solver whose one method serves both plain numbers and logarithms. */
@FunctionalInterface
public interface RecursiveSolver extends Solver {
  /** The probability of the goal, as the arithmetic holds it. */
  double solve(Goal goal, double budget, Arithmetic arithmetic);

  @Override
  default double solve(Goal goal, double budget) {
    return solve(goal, budget, Arithmetic.PLAIN);
  }

  @Override
  default double solveLog(Goal goal, double budget) {
    return solve(goal, budget, Arithmetic.LOGS);
  }
}
