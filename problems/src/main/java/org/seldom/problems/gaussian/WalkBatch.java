package org.seldom.problems.gaussian;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.ProbeBatch;
import org.seldom.samplers.internal.bulk.Ziggurat;

/**
 * Many {@link NormalWalk}s side by side. The inner loops are plain arithmetic, which Java
 * vectorises.
 */
final class WalkBatch implements ProbeBatch {
  static final int MOST_STEPS = 500;

  private final TailTable tail;
  private final double[] roots;
  private final double[] bounds;

  /** For each step, its sum in each run. It is made on first use. */
  private double[][] sums = {};

  /**
   * Each run's forced step, the change of its sum, and half of each earlier step's part in that.
   */
  private final double[] forced = new double[RUNS];

  private final double[] changes = new double[RUNS];
  private final double[] halfSlopes = new double[RUNS];

  /** The steps beyond their bounds, less those within. */
  private final double[] balances = new double[RUNS];

  private int runs;

  WalkBatch(TailTable tail, double[] roots, double[] bounds) {
    this.tail = tail;
    this.roots = roots;
    this.bounds = bounds;
  }

  @Override
  public void simulate(int runs, RandomGenerator random, int[] counts) {
    this.runs = runs;
    sums = sums.length == 0 ? new double[bounds.length][RUNS] : sums;
    for (int step = 0; step < sums.length; step++) {
      Ziggurat.fill(random, sums[step], runs);
      if (step > 0) {
        add(sums[step - 1], sums[step], runs);
      }
    }
    Arrays.fill(changes, 0);
    Arrays.fill(halfSlopes, 0);
    count(0, counts);
  }

  private static void add(double[] earlier, double[] later, int runs) {
    for (int run = 0; run < runs; run++) {
      later[run] += earlier[run];
    }
  }

  @Override
  public void force(int[] events, long[][] words, RandomGenerator random, int[] counts) {
    long[] first = words[0];
    for (int run = 0; run < runs; run++) {
      int step = events[run];
      forced[run] = step;
      changes[run] = roots[step] * tail.draw(first[run], random) - sums[step][run];
      halfSlopes[run] = changes[run] / (2 * step + 2);
    }
    // Rounding could put the forced sum back inside its bound.
    count(1, counts);
  }

  private void count(int least, int[] counts) {
    Arrays.fill(balances, 0);
    for (int step = 0; step < sums.length; step++) {
      weigh(step, sums[step], bounds[step]);
    }
    for (int run = 0; run < runs; run++) {
      counts[run] = Math.max(least, ((int) balances[run] + sums.length) / 2);
    }
  }

  /** Comparisons would not be vectorised, so a minimum and a sign are made of absolute values. */
  private void weigh(double step, double[] sum, double bound) {
    for (int run = 0; run < runs; run++) {
      double after = step - forced[run];
      double excess =
          Math.abs(sum[run] + changes[run] + halfSlopes[run] * (after - Math.abs(after))) - bound;
      balances[run] += excess / (Math.abs(excess) + Double.MIN_NORMAL);
    }
  }
}
