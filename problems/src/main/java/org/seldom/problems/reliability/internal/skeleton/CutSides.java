package org.seldom.problems.reliability.internal.skeleton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.seldom.problems.reliability.internal.collections.IntList;

/**
 * The law of a cut drawn in proportion to its probability. Node 0 lies on side 0 and node 1 on side
 * 1; every way to give the other nodes a side weighs the probability that all links across fail.
 * The nodes are summed out one by one, which is exact, and drawn in the reverse order.
 */
final class CutSides {
  /** The number of nodes whose side is fixed. */
  static final int FIXED = 2;

  /** A weight for each way to give some nodes a side; bit i of the index is that of node i. */
  private static final class Factor {
    final int[] nodes;
    final double[] weights;

    Factor(int[] nodes, double... weights) {
      this.nodes = nodes;
      this.weights = weights;
    }
  }

  private final int[] order;
  private final int[][] neighbours;

  /** For each node, the probability of side 1 given its neighbours' sides. */
  private final double[][] shares;

  private double total = 1;
  private double work;

  /** Link i joins {@code from[i]} and {@code to[i]}. The elimination is that of {@link #plan}. */
  CutSides(Elimination elimination, int[] from, int[] to, double[] fails) {
    order = elimination.order;
    neighbours = elimination.neighbours;
    shares = new double[order.length][];
    int[] positions = new int[order.length];
    List<List<Factor>> waiting = new ArrayList<>();
    for (int position = 0; position < order.length; position++) {
      positions[order[position]] = position;
      waiting.add(new ArrayList<>());
    }
    for (int link = 0; link < from.length; link++) {
      file(factor(from[link], to[link], fails[link]), positions, waiting);
    }
    for (int position = 0; position < order.length; position++) {
      if (order[position] >= FIXED) {
        file(sumOut(order[position], waiting.get(position)), positions, waiting);
        waiting.get(position).clear();
      }
    }
  }

  /** The elimination of a graph without loops, in which the fixed nodes bind no others together. */
  static Elimination plan(int nodes, int[] from, int[] to) {
    int[][] ends = new int[from.length][];
    Arrays.setAll(
        ends, i -> Math.min(from[i], to[i]) < FIXED ? new int[0] : new int[] {from[i], to[i]});
    int[][] around = IntList.invert(ends, nodes);
    for (int node = 0; node < nodes; node++) {
      int[] links = around[node];
      for (int i = 0; i < links.length; i++) {
        links[i] = from[links[i]] ^ to[links[i]] ^ node;
      }
      around[node] = IntList.distinct(links);
    }
    return new Elimination(around);
  }

  private static Factor factor(int one, int other, double fails) {
    int low = Math.min(one, other);
    int high = Math.max(one, other);
    if (high < FIXED) {
      return new Factor(new int[0], fails);
    }
    if (low >= FIXED) {
      return new Factor(new int[] {low, high}, 1, fails, fails, 1);
    }
    return new Factor(new int[] {high}, low == 0 ? 1 : fails, low == 0 ? fails : 1);
  }

  /** Leaves a factor with the first of its nodes to go. */
  private void file(Factor factor, int[] positions, List<List<Factor>> waiting) {
    int first = order.length;
    for (int node : factor.nodes) {
      first = Math.min(first, positions[node]);
    }
    if (first == order.length) {
      total *= factor.weights[0];
    } else {
      waiting.get(first).add(factor);
    }
  }

  private Factor sumOut(int node, List<Factor> factors) {
    int[] around = neighbours[node];
    double[] onZero = new double[1 << around.length];
    double[] onOne = new double[onZero.length];
    Arrays.fill(onZero, 1);
    Arrays.fill(onOne, 1);
    int[] indexes = new int[onZero.length];
    for (Factor factor : factors) {
      for (int bit = 0; bit < around.length; bit++) {
        int stride = stride(factor, around[bit]);
        for (int i = 0; i < 1 << bit; i++) {
          indexes[(1 << bit) + i] = indexes[i] + stride;
        }
      }
      int own = stride(factor, node);
      for (int i = 0; i < indexes.length; i++) {
        onZero[i] *= factor.weights[indexes[i]];
        onOne[i] *= factor.weights[indexes[i] + own];
      }
    }
    for (int i = 0; i < indexes.length; i++) {
      onZero[i] += onOne[i];
      onOne[i] = onZero[i] > 0 ? onOne[i] / onZero[i] : 0;
    }
    shares[node] = onOne;
    work += (factors.size() + 3) * (50 + 2.0 * indexes.length);
    return new Factor(around, onZero);
  }

  private static int stride(Factor factor, int node) {
    int at = Arrays.binarySearch(factor.nodes, node);
    return at < 0 ? 0 : 1 << at;
  }

  /** The sum of all cuts' weights. It may overflow where links often fail. */
  double total() {
    return total;
  }

  /** Nominal nanoseconds that summing took. */
  double work() {
    return work;
  }

  /** Gives each node its side, 0 or 1. */
  void draw(RandomGenerator random, int[] sides) {
    sides[0] = 0;
    sides[1] = 1;
    for (int position = order.length - 1; position >= 0; position--) {
      int node = order[position];
      if (node >= FIXED) {
        int[] around = neighbours[node];
        int index = 0;
        for (int bit = 0; bit < around.length; bit++) {
          index |= sides[around[bit]] << bit;
        }
        sides[node] = random.nextDouble() < shares[node][index] ? 1 : 0;
      }
    }
  }
}
