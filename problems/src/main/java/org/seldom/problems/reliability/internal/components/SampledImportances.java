package org.seldom.problems.reliability.internal.components;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.SlicedSimulation;
import org.seldom.input.Warnings;
import org.seldom.samplers.Budget;
import org.seldom.samplers.internal.Bits;

/**
 * Estimates {@link Importances} from weighted draws of failed states, so that it serves rare
 * systems too. In each state it finds the critical components, whose change would mend the system,
 * 64 at a time.
 */
public final class SampledImportances {
  /** Independent draws of the components' states, on one thread. */
  @FunctionalInterface
  public interface FailedStates {
    /**
     * Makes a draw. If the system is down in it, fills the bit set of failed components and returns
     * the state's probability over that of drawing it; otherwise returns 0.
     */
    double draw(RandomGenerator random, long[] failed);
  }

  /** Nominal nanoseconds to spend, unless enough failed states are seen sooner. */
  private static final double WORK = 3e9;

  /** This much is done even if the attempt at an exact ranking has used up the time. */
  private static final double LEAST_WORK = 1e8;

  private static final int ENOUGH_STATES = 200_000;
  private static final int FEW_STATES = 100;

  private final Chances chances;
  private final SlicedSimulation system;
  private final boolean monotone;
  private final long[] words;
  private final int[] candidates;

  /** Over the states where a component is critical, failed or (after all those) working. */
  private final double[] weights;

  private final double[] squares;

  /** Weights are held relative to the first, so that their squares do not underflow. */
  private double unit;

  private double totalWeight;
  private double totalSquares;
  private long draws;

  /**
   * For a system that is evaluated by {@code system}, and is monotone if no failure can mend it.
   */
  public SampledImportances(Chances chances, SlicedSimulation system, boolean monotone) {
    this.chances = chances;
    this.system = system;
    this.monotone = monotone;
    words = new long[chances.count()];
    candidates = new int[chances.count()];
    weights = new double[2 * chances.count()];
    squares = new double[weights.length];
  }

  /** Draws and estimates; call once. The costs, of a draw and of 64 evaluations, are nominal. */
  public Importances estimate(
      FailedStates states,
      double drawCost,
      double sliceCost,
      RandomGenerator random,
      Budget budget,
      Warnings warnings) {
    long[] failed = Bits.empty(words.length);
    int seen = 0;
    double work = 0;
    while (work < WORK && seen < ENOUGH_STATES && (work < LEAST_WORK || budget.mayGoOn())) {
      draws++;
      work += drawCost;
      double weight = states.draw(random, failed);
      if (weight > 0) {
        unit = seen++ == 0 ? weight : unit;
        work += 2.0 * words.length + sliceCost * examine(failed, weight / unit);
      }
    }
    if (seen == 0) {
      warnings.add(
          "the components are not ranked, as the system failed in none of "
              + draws
              + " draws; allow more with time-limit");
    } else if (seen < FEW_STATES) {
      warnings.add(
          "the ranking of components rests on only "
              + seen
              + " failed states, so its order may be wrong");
    }
    return summarise();
  }

  /** Tallies a failed state, and returns the number of slices that it took. */
  private int examine(long[] failed, double weight) {
    totalWeight += weight;
    totalSquares += weight * weight;
    int count = 0;
    for (int i = 0; i < words.length; i++) {
      words[i] = -Bits.bit(failed, i);
      if (words[i] != 0 || !monotone) {
        candidates[count++] = i;
      }
    }
    for (int from = 0; from < count; from += Long.SIZE) {
      int lanes = Math.min(Long.SIZE, count - from);
      for (int lane = 0; lane < lanes; lane++) {
        words[candidates[from + lane]] ^= 1L << lane;
      }
      long down = system.anyEvent(words);
      for (int lane = 0; lane < lanes; lane++) {
        int component = candidates[from + lane];
        words[component] ^= 1L << lane;
        if ((down >>> lane & 1) == 0) {
          int slot = words[component] != 0 ? component : words.length + component;
          weights[slot] += weight;
          squares[slot] += weight * weight;
        }
      }
    }
    return count / Long.SIZE + 1;
  }

  /**
   * A draw's value for Birnbaum's measure is its weight over p where the component is failed and
   * critical, and minus its weight over 1 - p where it is working and critical. The errors count
   * one such draw more than was seen, so that a component never seen critical is not called exact.
   */
  private Importances summarise() {
    Importances found = new Importances(words.length);
    double n = (double) Math.max(1, draws);
    double typical = totalWeight > 0 ? totalSquares / totalWeight : 0;
    for (int i = 0; i < words.length; i++) {
      int mending = words.length + i;
      double up = 1 / Math.max(chances.fails(i), 1e-100);
      double down = monotone ? 0 : 1 / Math.max(chances.works(i), 1e-100);
      double sum = up * weights[i] - down * weights[mending];
      double sumOfSquares = up * up * squares[i] + down * down * squares[mending];
      double unseen = typical * typical * (up * up + down * down);
      found.birnbaum[i] = unit * sum / n;
      if (totalWeight == 0) {
        found.birnbaumError[i] = 1;
        found.relativeError[i] = up;
        continue;
      }
      found.birnbaumError[i] =
          Math.min(1, unit * Math.sqrt(Math.max(0, sumOfSquares - sum * sum / n) + unseen) / n);
      double ratio = sum / totalWeight;
      double residuals =
          sumOfSquares
              - 2 * ratio * (up * squares[i] - down * squares[mending])
              + ratio * ratio * totalSquares;
      found.relative[i] = ratio;
      found.relativeError[i] =
          Math.min(Math.sqrt(Math.max(0, residuals) + unseen), n / unit) / totalWeight;
    }
    return found;
  }
}
