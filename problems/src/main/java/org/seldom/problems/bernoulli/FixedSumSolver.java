package org.seldom.problems.bernoulli;

import java.util.Arrays;
import org.seldom.framework.problem.Goal;
import org.seldom.problems.internal.RecursiveSolver;
import org.seldom.samplers.internal.Arithmetic;
import org.seldom.samplers.internal.Lazy;
import org.seldom.samplers.internal.OddsTilt;

/** Adds the variables one at a time to a law of the total for each number of ones so far. */
final class FixedSumSolver implements RecursiveSolver {
  private final Lazy<OddsTilt> centred;
  private final int sum;

  FixedSumSolver(Lazy<OddsTilt> centred, int sum) {
    this.centred = centred;
    this.sum = sum;
  }

  @Override
  public double solve(Goal goal, double budget, Arithmetic arithmetic) {
    return goal.weighted()
        ? law(goal, budget, arithmetic).share(goal)
        : arithmetic.of(goal.contains(sum) ? 1 : 0);
  }

  @Override
  public double[] solveCells(Goal goal, double budget) {
    return goal.weighted()
        ? law(goal, budget, Arithmetic.PLAIN).cells(goal)
        : RecursiveSolver.super.solveCells(goal, budget);
  }

  private TotalLaw law(Goal goal, double budget, Arithmetic arithmetic) {
    double[] chances = centred.get().probabilities();
    double[] complements = centred.get().complements();
    int[] order = Workload.lightestFirst(chances, goal);
    Workload.require(Workload.STEP_COST * sum * (order.length - sum), budget);
    TotalLaw start = workload(order, chances, goal, budget, arithmetic).start(goal, budget);
    TotalLaw none = start.none();
    TotalLaw[] byOnes = new TotalLaw[sum + 1];
    Arrays.fill(byOnes, none);
    byOnes[0] = start;
    for (int taken = 1; taken <= order.length; taken++) {
      int variable = order[taken - 1];
      int fewest = fewestOnes(order.length - taken);
      for (int ones = Math.min(taken, sum); ones >= fewest; ones--) {
        byOnes[ones] =
            byOnes[ones].mix(
                complements[variable],
                ones == 0 ? none : byOnes[ones - 1],
                chances[variable],
                goal.weight(variable));
      }
      if (fewest > 0) {
        byOnes[fewest - 1] = none;
      }
    }
    return byOnes[sum];
  }

  private int fewestOnes(int variablesLeft) {
    return Math.max(0, sum - variablesLeft);
  }

  /** With k ones, the total lies between those of the k lightest and the k heaviest so far. */
  private Workload workload(
      int[] order, double[] probabilities, Goal goal, double budget, Arithmetic arithmetic) {
    Workload work = new Workload(goal, arithmetic);
    long[] lightest = new long[order.length + 1];
    double[] subsets = new double[sum + 1];
    subsets[0] = 1;
    for (int taken = 1; taken <= order.length; taken++) {
      long weight = goal.weight(order[taken - 1]);
      lightest[taken] = lightest[taken - 1] + weight;
      work.include(weight, probabilities[order[taken - 1]]);
      double widest = work.width();
      double dense = 0;
      double sparse = 0;
      int most = Math.min(taken, sum);
      int fewest = fewestOnes(order.length - taken);
      for (int ones = most; ones >= fewest; ones--) {
        subsets[ones] += ones == 0 ? 0 : subsets[ones - 1];
        long greatest = Math.min(goal.settledFrom(), lightest[taken] - lightest[taken - ones]);
        double width = Math.min(widest, (double) Math.max(0, greatest - lightest[ones]) + 1);
        dense += width;
        sparse += Math.min(width, subsets[ones]);
      }
      work.count(most - fewest + 1, dense, Math.min(sparse, work.combinations()));
      Workload.require(work.cost(), budget);
    }
    return work;
  }
}
