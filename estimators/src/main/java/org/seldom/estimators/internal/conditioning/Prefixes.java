package org.seldom.estimators.internal.conditioning;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.estimators.internal.pilots.InputTrial;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.SequenceSimulation;
import org.seldom.samplers.internal.Bits;

/** Runs a problem on prefixes of an order of its inputs. For one thread. */
final class Prefixes {
  private final Strata strata;
  private final Goal goal;
  private final InputTrial trial;
  private final int[] order;
  private final long[] bits;
  private int length;

  Prefixes(Model model, Strata strata) {
    this.strata = strata;
    goal = model.goal();
    trial = new InputTrial(strata.inputs(), goal);
    order = new int[strata.probabilities().length];
    bits = Bits.empty(order.length);
  }

  /** Forgets the last order, and gives the array to draw the next into. */
  int[] restart() {
    Arrays.fill(bits, 0);
    length = 0;
    return order;
  }

  /** For a monotone system: the place of the first open sum past the goal's one step. */
  int step(RandomGenerator random) {
    int steps =
        goal.asksOnlyWhetherAny() && trial.simulation() instanceof SequenceSimulation system
            ? system.stepsToFirstEvent(order)
            : -1;
    int low = 0;
    int high = strata.places();
    while (low < high) {
      // Early sums are the likely and cheap ones, so the search gallops up from them.
      int place = Math.min(2 * low, (low + high) >>> 1);
      int sum = strata.sumAt(place);
      if (steps >= 0 ? sum >= steps : meetsGoal(sum, random) != goal.contains(0)) {
        high = place;
      } else {
        low = place + 1;
      }
    }
    return low;
  }

  /** Σ P_h 1{W ∈ A} over the strata, each at one of its sums, and weighted if weights are given. */
  double sumOverStrata(double @Nullable [] logWeights, RandomGenerator random) {
    double total = 0;
    for (int h = 0; h < strata.count(); h++) {
      int sum = strata.drawSum(h, random);
      if (meetsGoal(sum, random)) {
        total += strata.mass(h) * (logWeights == null ? 1 : Math.exp(logWeights[sum]));
      }
    }
    return total;
  }

  private boolean meetsGoal(int sum, RandomGenerator random) {
    for (int i = Math.min(length, sum); i < Math.max(length, sum); i++) {
      Bits.flip(bits, order[i]);
    }
    length = sum;
    return trial.meetsGoal(bits, random);
  }
}
