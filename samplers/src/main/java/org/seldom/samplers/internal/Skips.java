package org.seldom.samplers.internal;

import java.util.function.ObjIntConsumer;
import java.util.random.RandomGenerator;

/**
 * Finds the successes among independent trials by skipping over the failures, so that the cost
 * follows the successes. Immutable.
 *
 * <p>The trials are laid end to end, each as long as its {@link #hazard}, and succeed where a
 * Poisson process has a point.
 */
public final class Skips {
  /** Where each trial's stretch ends. */
  private final double[] ends;

  private final double totalHazard;
  private final double cellsPerHazard;

  /** For each cell of equal length, the first stretch that reaches it. */
  private final int[] guide;

  private final int[] trials;

  /** Skips through the listed trials, whose probabilities must be below 1. */
  public Skips(double[] probabilities, int[] trials) {
    this.trials = trials;
    ends = new double[trials.length];
    double end = 0;
    for (int i = 0; i < trials.length; i++) {
      end += hazard(probabilities[trials[i]]);
      ends[i] = end;
    }
    totalHazard = end;
    cellsPerHazard = trials.length / Math.max(end, 1e-100);
    guide = new int[trials.length + 1];
    for (int i = 0, cell = 0; i < trials.length; i++) {
      while (cell <= cellOf(ends[i])) {
        guide[cell++] = i;
      }
    }
  }

  /** The mean number of Poisson points at which there is at least one with this probability. */
  public static double hazard(double probability) {
    return -StrictMath.log1p(-probability);
  }

  /**
   * The first success from a trial on, where all trials are alike and need no table.
   *
   * @param meanGap 1 over a trial's hazard
   */
  public static int next(int from, double meanGap, RandomGenerator random) {
    double at = from + meanGap * random.nextExponential();
    return at < Integer.MAX_VALUE ? (int) at : Integer.MAX_VALUE;
  }

  /**
   * Masses in proportion to the law of the number of points, for those who place the points by an
   * alias table. They end where they fall below what a random word can resolve.
   */
  public static double[] pointCounts(double hazard) {
    double[] masses = new double[(int) (hazard + 10 * Math.sqrt(hazard)) + 24];
    int mode = (int) hazard;
    masses[mode] = 1;
    for (int k = mode + 1; k < masses.length; k++) {
      masses[k] = masses[k - 1] * hazard / k;
    }
    for (int k = mode; k > 0; k--) {
      masses[k - 1] = masses[k] * k / hazard;
    }
    return masses;
  }

  public int size() {
    return trials.length;
  }

  public double totalHazard() {
    return totalHazard;
  }

  /** Reports each success to a target, once and in the order listed, without allocating. */
  public <T> void draw(RandomGenerator random, T target, ObjIntConsumer<T> success) {
    int previous = -1;
    for (double at = random.nextExponential(); at < totalHazard; at += random.nextExponential()) {
      int stretch = guide[cellOf(at)];
      while (ends[stretch] <= at) {
        stretch++;
      }
      if (stretch != previous) {
        success.accept(target, trials[stretch]);
        previous = stretch;
      }
    }
  }

  private int cellOf(double point) {
    return (int) (point * cellsPerHazard);
  }
}
