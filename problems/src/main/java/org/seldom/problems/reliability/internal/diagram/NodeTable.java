package org.seldom.problems.reliability.internal.diagram;

import java.util.Arrays;
import org.seldom.problems.reliability.internal.collections.IntList;

/**
 * The nodes of a decision diagram, each stored once. Nodes 0 and 1 are the terminals, and any other
 * comes after its children.
 */
public final class NodeTable {
  /** The level of the terminals, below every variable. */
  static final int BOTTOM = Integer.MAX_VALUE;

  /** Level, low child, high child and the next node in the bucket, side by side for the cache. */
  private int[] fields = new int[4 * 64];

  private int[] buckets = new int[64];
  private int size = 2;

  public NodeTable() {
    fields[0] = BOTTOM;
    fields[4] = BOTTOM;
  }

  public int size() {
    return size;
  }

  int level(int node) {
    return fields[4 * node];
  }

  public int low(int node) {
    return fields[4 * node + 1];
  }

  public int high(int node) {
    return fields[4 * node + 2];
  }

  /** Finds or adds a node. The caller applies its own rule of reduction first. */
  public int node(int level, int low, int high) {
    for (int node = buckets[bucket(level, low, high)]; node != 0; node = fields[4 * node + 3]) {
      if (low(node) == low && high(node) == high && level(node) == level) {
        return node;
      }
    }
    if (size == buckets.length) {
      fields = Arrays.copyOf(fields, 8 * size);
      buckets = new int[2 * size];
      for (int node = 2; node < size; node++) {
        link(node);
      }
    }
    fields[4 * size] = level;
    fields[4 * size + 1] = low;
    fields[4 * size + 2] = high;
    link(size);
    return size++;
  }

  private void link(int node) {
    int bucket = bucket(level(node), low(node), high(node));
    fields[4 * node + 3] = buckets[bucket];
    buckets[bucket] = node;
  }

  private int bucket(int level, int low, int high) {
    return IntList.hash(low + 0x632BE5AB * level, high) & (buckets.length - 1);
  }

  /** A table of just the nodes under some roots, which are renumbered in place. */
  NodeTable retain(int[] roots) {
    int[] moved = new int[size];
    for (int root : roots) {
      moved[root] = 1;
    }
    for (int node = size - 1; node > 1; node--) {
      moved[low(node)] |= moved[node];
      moved[high(node)] |= moved[node];
    }
    moved[0] = 0;
    moved[1] = 1;
    NodeTable kept = new NodeTable();
    for (int node = 2; node < size; node++) {
      if (moved[node] != 0) {
        moved[node] = kept.node(level(node), moved[low(node)], moved[high(node)]);
      }
    }
    Arrays.setAll(roots, i -> moved[roots[i]]);
    return kept;
  }
}
