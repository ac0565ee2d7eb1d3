package org.seldom.estimators.internal.chain;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.seldom.samplers.Budget;

/**
 * Where a chain goes from one state, and what it gathers on the way, until it leaves the explored
 * states, enters one whose worth is known, or comes to the hub. No method of it subtracts, so tiny
 * answers keep their digits.
 *
 * @param worth for each state, the part of what enters it that meets the goal; NaN if it leads on
 */
record Absorption(RateGraph graph, double[] worth, int from, int hub) {
  // The totals. The first four are probabilities, and the others mean times.
  static final int MET = 0;
  static final int MISSED = 1;
  static final int UNKNOWN = 2;
  static final int AT_HUB = 3;
  static final int TIME = 4;
  static final int TIME_IN_GOAL = 5;
  static final int TOTALS = 6;

  /** What is still under way may be this share of the answer. */
  private static final double LEFT = 1e-11;

  private static final int FIRST_SWEEPS = 150;
  private static final int MOST_ELIMINATED = 1_000_000;

  /** Adds what goes to a target to the totals, and says whether that is the end of it. */
  boolean settles(int target, double amount, double[] totals) {
    if (target < 0 || target >= graph.explored || target == hub) {
      totals[
              target == RateGraph.MET
                  ? MET
                  : target == RateGraph.MISSED ? MISSED : target == hub ? AT_HUB : UNKNOWN] +=
          amount;
    } else if (Double.isNaN(worth[target])) {
      return false;
    } else {
      totals[MET] += amount * worth[target];
      totals[MISSED] += amount * (1 - worth[target]);
    }
    return true;
  }

  /** Adds what a state gathers in so much time. */
  void stay(int state, double time, double[] totals) {
    totals[TIME] += time * graph.rewards[state];
    totals[TIME_IN_GOAL] += graph.inGoal.get(state) ? time : 0;
  }

  /**
   * The totals, unless the budget is too small. Sweeps suit a chain that soon settles, and
   * elimination one with few neighbours, however slowly it settles.
   *
   * @param answer the least probability that matters, given the totals so far
   */
  Optional<double[]> totals(ToDoubleFunction<double[]> answer, Budget budget) {
    double[] totals = new double[TOTALS];
    double[] mass = new double[graph.explored];
    double[] holding = new double[graph.explored];
    Arrays.setAll(holding, state -> 1 / graph.leaving(state));
    mass[from] = 1;
    double sweepWork = 3.0 * graph.transitions() + 4.0 * graph.explored;
    for (int sweep = 0; budget.spend(sweepWork) && budget.mayGoOn(); sweep++) {
      sweep(mass, holding, totals, sweep % 2 == 0);
      double left = 0;
      double waiting = 0;
      for (int state = 0; state < mass.length; state++) {
        left += mass[state];
        waiting += mass[state] > 0 ? mass[state] * holding[state] * graph.rewards[state] : 0;
      }
      if (left < Double.MIN_NORMAL * mass.length
          || (left <= LEFT * answer.applyAsDouble(totals) && waiting <= LEFT * totals[TIME])) {
        return Optional.of(totals);
      }
      if (sweep == FIRST_SWEEPS && graph.explored <= MOST_ELIMINATED) {
        // Where the sweeps so far have made headway, a few thousand more will do.
        Optional<double[]> eliminated =
            new StateElimination(this)
                .totals(
                    budget.part(
                        Math.min(
                            budget.left() / 2,
                            left < 0.3 ? 1e6 + 3000 * sweepWork : Double.MAX_VALUE)));
        if (eliminated.isPresent()) {
          return eliminated;
        }
      }
    }
    return Optional.empty();
  }

  /** Pushes each state's mass on to its neighbours, as Gauss and Seidel would. */
  private void sweep(double[] mass, double[] holding, double[] totals, boolean forwards) {
    for (int i = 0; i < mass.length; i++) {
      int state = forwards ? i : mass.length - 1 - i;
      if (mass[state] >= Double.MIN_NORMAL) {
        double time = mass[state] * holding[state];
        mass[state] = 0;
        stay(state, time, totals);
        for (int edge = graph.first[state]; edge < graph.first[state + 1]; edge++) {
          int target = graph.targets[edge];
          if (target != state && !settles(target, time * graph.rates[edge], totals)) {
            mass[target] += time * graph.rates[edge];
          }
        }
      }
    }
  }
}
