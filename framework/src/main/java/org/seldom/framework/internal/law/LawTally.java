package org.seldom.framework.internal.law;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Masses;
import org.seldom.framework.internal.law.TalliedLaw.Sum;

/**
 * Turns one thread's masses into the sums of a {@link TalliedLaw}. A run with several values is
 * added to every output when it ends. Runs with one value, which can be many and cheap, are only
 * summed by cell, and reach the outputs when the block ends.
 */
final class LawTally implements Masses {
  private static final int POWERS = TalliedLaw.POWERS;
  private static final int[][] BINOMIALS = {{1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}, {1, 4, 6, 4, 1}};

  private final TalliedLaw plan;
  private final double[] edges;
  private final int sides;
  private final int cells;
  private final int excesses;

  /** For the current run, by cell: its weight, and weight times the distance into the cell. */
  private final double[] weights;

  private final double[] depths;
  private double total;
  private int highest;

  /**
   * For runs with one value, by cell: the sums of weight^k × depth^m, with m from 0 to k if
   * excesses are kept. Weights are in the cell's own unit, as their powers would underflow in a far
   * tail.
   */
  private final double[][][] singles;

  private final double[] inverseUnits;
  private double[] sums = {};

  LawTally(TalliedLaw plan) {
    this.plan = plan;
    edges = plan.grid.edges;
    sides = plan.output(Sum.SIDE, 0);
    cells = plan.output(Sum.CELL, 0);
    excesses = plan.output(Sum.EXCESS, 0);
    weights = new double[edges.length + 1];
    depths = new double[edges.length + 1];
    singles = new double[edges.length + 1][POWERS][excesses < 0 ? 1 : POWERS + 1];
    inverseUnits =
        IntStream.rangeClosed(0, edges.length)
            .mapToDouble(
                cell ->
                    cell == plan.lower
                        ? 1
                        : plan.inverseUnits[sides + (cell > plan.lower ? cell - 1 : cell)])
            .toArray();
  }

  /** Adds the masses that a block gives to its sums. */
  void fill(double[] into, Consumer<Masses> block) {
    sums = into;
    block.accept(this);
    for (int k = 1; k <= POWERS; k++) {
      double[] beyond = new double[k + 1];
      double inverseUnit = Double.MAX_VALUE;
      for (int edge = 0; edge < plan.lower; edge++) {
        inverseUnit = gather(beyond, inverseUnit, edge, k);
        addSingles(sides, edge, k, beyond[0], inverseUnit);
      }
      Arrays.fill(beyond, 0);
      inverseUnit = Double.MAX_VALUE;
      for (int edge = edges.length - 1; edge >= 0; edge--) {
        if (excesses >= 0 && beyond[0] > 0) {
          deepen(beyond, k, edges[edge + 1] - edges[edge]);
        }
        inverseUnit = gather(beyond, inverseUnit, edge + 1, k);
        addSingles(edge < plan.lower ? -1 : sides, edge, k, beyond[0], inverseUnit);
        addSingles(cells, edge, k, singles[edge + 1][k - 1][0], inverseUnits[edge + 1]);
        addSingles(excesses, edge, k, beyond[k], inverseUnit);
      }
    }
    Arrays.stream(singles).flatMap(Arrays::stream).forEach(byDepth -> Arrays.fill(byDepth, 0));
  }

  /** Adds a cell's sums to running ones, in the larger of their units, whose inverse it gives. */
  private double gather(double[] running, double inverseUnit, int cell, int k) {
    double[] own = singles[cell][k - 1];
    if (own[0] == 0) {
      return inverseUnit;
    }
    double common = Math.min(inverseUnit, inverseUnits[cell]);
    for (int m = 0; m <= k && m < own.length; m++) {
      running[m] =
          scaled(running[m], common / inverseUnit, k)
              + scaled(own[m], common / inverseUnits[cell], k);
    }
    return common;
  }

  /** A sum of k-th powers, after the values are multiplied by a factor. */
  static double scaled(double sum, double factor, int k) {
    for (int power = 0; power < k; power++) {
      sum *= factor;
    }
    return sum;
  }

  /** Measures the depths from an edge that is {@code gap} lower. */
  private static void deepen(double[] byDepth, int k, double gap) {
    for (int m = k; m > 0; m--) {
      double sum = 0;
      for (int j = 0; j <= m; j++) {
        sum = sum * gap + BINOMIALS[m][j] * byDepth[j];
      }
      byDepth[m] = sum;
    }
  }

  private void addSingles(int first, int edge, int k, double sum, double inverseUnit) {
    if (first >= 0 && sum != 0) {
      sums[POWERS * (first + edge) + k - 1] +=
          scaled(sum, plan.inverseUnits[first + edge] / inverseUnit, k);
    }
  }

  @Override
  public void addRuns(double value, double weight, int runs) {
    addValue(plan.meanOutput(), weight * (value - plan.centre), runs);
    int cell = plan.grid.cellOf(value);
    double term = runs;
    for (int k = 1; k <= POWERS; k++) {
      term *= weight * inverseUnits[cell];
      double[] byDepth = singles[cell][k - 1];
      byDepth[0] += term;
      double deeper = term;
      for (int m = 1; excesses >= 0 && cell > 0 && m <= k; m++) {
        deeper *= value - edges[cell - 1];
        byDepth[m] += deeper;
      }
    }
  }

  @Override
  public void add(double value, double weight) {
    int cell = plan.grid.cellOf(value);
    weights[cell] += weight;
    depths[cell] += cell == 0 ? 0 : weight * (value - edges[cell - 1]);
    total += weight * (value - plan.centre);
    highest = Math.max(highest, cell);
  }

  @Override
  public void endRun() {
    addValue(plan.meanOutput(), total, 1);
    double below = 0;
    for (int edge = 0; edge < plan.lower; edge++) {
      below += weights[edge];
      addValue(sides + edge, below, 1);
    }
    double above = 0;
    double excess = 0;
    for (int edge = highest - 1; edge >= 0; edge--) {
      excess += depths[edge + 1] + (above == 0 ? 0 : above * (edges[edge + 1] - edges[edge]));
      above += weights[edge + 1];
      if (edge >= plan.lower) {
        addValue(sides + edge, above, 1);
      }
      if (cells >= 0) {
        addValue(cells + edge, weights[edge + 1], 1);
      }
      if (excesses >= 0) {
        addValue(excesses + edge, excess, 1);
      }
    }
    Arrays.fill(weights, 0, highest + 1, 0);
    Arrays.fill(depths, 0, highest + 1, 0);
    total = 0;
    highest = 0;
  }

  private void addValue(int output, double value, int runs) {
    double scaled = value * plan.inverseUnits[output];
    double term = runs;
    for (int k = 0; k < POWERS; k++) {
      term *= scaled;
      sums[POWERS * output + k] += term;
    }
  }
}
