package org.seldom.problems.reliability.internal.diagram;

import java.util.random.RandomGenerator;
import org.seldom.problems.reliability.internal.components.Chances;

/** Draws paths from the root of a diagram to 1, with one random number for each high branch. */
public final class Paths {
  private final int root;

  /** Each node's input, low child and high child. */
  private final int[] fields;

  private final double[] lowShares;

  /**
   * A path's chance is in proportion to {@code totals}, of which a node's high branch has p times
   * its child's.
   */
  public Paths(Diagram diagram, Chances chances, double[] totals) {
    root = diagram.root;
    fields = new int[3 * totals.length];
    lowShares = new double[totals.length];
    for (int node = 2; node < totals.length; node++) {
      int input = diagram.input(node);
      int low = diagram.nodes.low(node);
      int high = diagram.nodes.high(node);
      fields[3 * node] = input;
      fields[3 * node + 1] = low;
      fields[3 * node + 2] = high;
      lowShares[node] =
          totals[node] == 0 || totals[low] == 0
              ? 0
              : 1 - chances.fails(input) * totals[high] / totals[node];
    }
  }

  /**
   * Draws a path, and returns its length. Sets {@code ifHigh} in the word of each input where it
   * goes high, and clears {@code ifLow} where it goes low.
   */
  public int draw(RandomGenerator random, long[] words, long ifHigh, long ifLow) {
    int steps = 0;
    for (int node = root; node > 1; node = fields[3 * node + 2], steps++) {
      double level = random.nextDouble();
      for (double stays = lowShares[node]; level < stays; stays *= lowShares[node], steps++) {
        words[fields[3 * node]] &= ~ifLow;
        node = fields[3 * node + 1];
        if (node <= 1) {
          return steps;
        }
      }
      words[fields[3 * node]] |= ifHigh;
    }
    return steps;
  }
}
