package org.seldom.framework.internal.law;

import java.util.Arrays;
import java.util.function.Consumer;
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
   * excesses are kept. Weights are in the unit of the first output.
   */
  private final double[][][] singles;

  private double[] sums = {};

  LawTally(TalliedLaw plan) {
    this.plan = plan;
    edges = plan.grid.edges;
    sides = plan.output(Sum.SIDE, 0);
    cells = plan.output(Sum.CELL, 0);
    excesses = plan.output(Sum.EXCESS, 0);
    weights = new double[edges.length + 1];
    depths = new double[edges.length + 1];
    singles = new double[edges.length][POWERS][excesses < 0 ? 1 : POWERS + 1];
  }

  /** Adds the masses that a block gives to its sums. */
  void fill(double[] into, Consumer<Masses> block) {
    sums = into;
    block.accept(this);
    double[][] above = new double[POWERS][POWERS + 1];
    for (int edge = edges.length - 1; edge >= 0; edge--) {
      for (int k = 1; k <= POWERS; k++) {
        double[] own = singles[edge][k - 1];
        double[] beyond = above[k - 1];
        if (own[0] == 0 && beyond[0] == 0) {
          continue;
        }
        if (excesses >= 0 && edge + 1 < edges.length) {
          deepen(beyond, k, edges[edge + 1] - edges[edge]);
        }
        for (int m = 0; m < own.length; m++) {
          beyond[m] += own[m];
        }
        addSingles(sides, edge, k, beyond[0]);
        addSingles(cells, edge, k, own[0]);
        addSingles(excesses, edge, k, beyond[k]);
        Arrays.fill(own, 0);
      }
    }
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

  private void addSingles(int first, int edge, int k, double sum) {
    if (first >= 0) {
      for (int power = 0; power < k; power++) {
        sum *= plan.inverseUnits[first + edge] / plan.inverseUnits[0];
      }
      sums[POWERS * (first + edge) + k - 1] += sum;
    }
  }

  @Override
  public void addRuns(double value, double weight, int runs) {
    addValue(plan.meanOutput(), weight * (value - plan.centre), runs);
    int edge = plan.grid.cellOf(value) - 1;
    if (edge < 0) {
      return;
    }
    double term = runs;
    for (int k = 1; k <= POWERS; k++) {
      term *= weight * plan.inverseUnits[0];
      double[] byDepth = singles[edge][k - 1];
      byDepth[0] += term;
      double deeper = term;
      for (int m = 1; excesses >= 0 && m <= k; m++) {
        deeper *= value - edges[edge];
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
