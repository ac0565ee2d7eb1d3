package org.seldom.problems.reliability.internal.system;

import java.util.function.ToDoubleBiFunction;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Solver;
import org.seldom.samplers.Budget;

/**
 * The two exact methods of a system.
 *
 * @param logs gives logarithms
 */
public record SystemSolver(
    ToDoubleBiFunction<Goal, Budget> plain, ToDoubleBiFunction<Goal, Budget> logs, double worth)
    implements Solver {
  /** Analysts expect an exact answer of a fault tree, and will wait some seconds for it. */
  public static final double TREE = 6e9;

  public static final double OTHER = 3e8;

  @Override
  public double solve(Goal goal, double work) {
    return solve(goal, Budget.of(work));
  }

  @Override
  public double solve(Goal goal, Budget budget) {
    return plain.applyAsDouble(goal, budget);
  }

  @Override
  public double solveLog(Goal goal, double work) {
    return solveLog(goal, Budget.of(work));
  }

  @Override
  public double solveLog(Goal goal, Budget budget) {
    return logs.applyAsDouble(goal, budget);
  }

  @Override
  public double[] solveCells(Goal goal, Budget budget) {
    Solver timed = (cell, work) -> solve(cell, budget.part(work));
    return timed.solveCells(goal, budget.left());
  }
}
