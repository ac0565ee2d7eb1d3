package org.seldom.problems.reliability.internal.system;

import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Solver;

/**
 * The two exact methods of a system.
 *
 * @param logs gives logarithms
 */
public record SystemSolver(Solver plain, Solver logs, double worth) implements Solver {
  /** Analysts expect an exact answer of a fault tree, and will wait some seconds for it. */
  public static final double TREE = 6e9;

  public static final double OTHER = 3e8;

  @Override
  public double solve(Goal goal, double budget) {
    return plain.solve(goal, budget);
  }

  @Override
  public double solveLog(Goal goal, double budget) {
    return logs.solve(goal, budget);
  }
}
