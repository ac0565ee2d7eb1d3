package org.seldom.problems.reliability.internal.skeleton;

import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * An order in which to sum over the nodes of a graph. Removing a node makes its neighbours
 * adjacent, and the next node is one that adds few such pairs.
 */
final class Elimination {
  /** No table is made over more neighbours than this. */
  private static final int WIDEST = 20;

  /** The nodes, in the order of their removal. */
  final int[] order;

  /** Each node's neighbours when it goes, ascending. */
  final int[][] neighbours;

  private final PriorityQueue<Long> queue = new PriorityQueue<>();
  private final long[] priorities;
  private final boolean[] marked;
  private long entries;
  private long steps;

  /** Takes over each node's list of distinct neighbours, ascending. */
  Elimination(int[][] neighbours) {
    this.neighbours = neighbours;
    order = new int[neighbours.length];
    priorities = new long[neighbours.length];
    marked = new boolean[neighbours.length];
  }

  /** Finds the order, unless its tables would have more entries than this. Call once. */
  boolean fits(long mostEntries) {
    for (int node = 0; node < order.length; node++) {
      enqueue(node);
    }
    for (int position = 0; position < order.length; ) {
      long first = queue.remove();
      int node = (int) first;
      if (priorities[node] != first) {
        continue;
      }
      int[] around = neighbours[node];
      entries += 1L << Math.min(around.length, WIDEST);
      if (around.length > WIDEST || entries > mostEntries) {
        return false;
      }
      priorities[node] = -1;
      order[position++] = node;
      for (int neighbour : around) {
        neighbours[neighbour] = union(neighbours[neighbour], around, node, neighbour);
      }
      for (int neighbour : around) {
        enqueue(neighbour);
      }
    }
    return true;
  }

  /** The entries of all tables: 2 to the number of neighbours, summed over the nodes. */
  long entries() {
    return entries;
  }

  /** Nominal nanoseconds spent. */
  double work() {
    return 2.0 * (double) steps;
  }

  private void enqueue(int node) {
    int[] around = neighbours[node];
    long score = around.length > WIDEST ? 1L << 30 : 32L * missingPairs(around) + around.length;
    priorities[node] = score << 32 | node;
    queue.add(priorities[node]);
    steps += 60;
  }

  private int missingPairs(int[] nodes) {
    for (int node : nodes) {
      marked[node] = true;
    }
    int missing = nodes.length * (nodes.length - 1);
    for (int node : nodes) {
      steps += neighbours[node].length;
      for (int other : neighbours[node]) {
        missing -= marked[other] ? 1 : 0;
      }
    }
    for (int node : nodes) {
      marked[node] = false;
    }
    return missing / 2;
  }

  private int[] union(int[] one, int[] other, int without, int andWithout) {
    int[] merged = new int[one.length + other.length];
    steps += merged.length;
    int size = 0;
    for (int i = 0, j = 0; i < one.length || j < other.length; ) {
      int next = j == other.length || (i < one.length && one[i] < other[j]) ? one[i++] : other[j++];
      if (next != without && next != andWithout && (size == 0 || merged[size - 1] != next)) {
        merged[size++] = next;
      }
    }
    return Arrays.copyOf(merged, size);
  }
}
