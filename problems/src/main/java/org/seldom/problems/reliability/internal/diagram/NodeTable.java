package org.seldom.problems.reliability.internal.diagram;

import java.util.Arrays;
import org.seldom.problems.reliability.internal.collections.IntList;

/**
 * The nodes of a decision diagram, each stored once. Nodes 0 and 1 are the terminals, and any other
 * comes after its children.
 *
 * <p>A hash table would miss the cache for every node. But most nodes are the first parent of their
 * younger child, which was used a moment ago. So the child points to that one, and only the others
 * are hashed.
 */
public final class NodeTable {
  /** The level of the terminals, below every variable. */
  static final int BOTTOM = Integer.MAX_VALUE;

  /** Level, low child, high child, and the first node whose younger child this is. */
  private int[] fields = new int[4 * 64];

  /** Open addressing. A slot has a hash above its node, so that a search seldom reads a node. */
  private long[] slots = new long[64];

  private int hashed;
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
    int link = 4 * Math.max(low, high) + 3;
    int first = fields[link];
    if (first == 0) {
      fields[link] = size;
      return add(level, low, high);
    }
    return has(first, level, low, high) ? first : laterParent(level, low, high);
  }

  private boolean has(int node, int level, int low, int high) {
    return low(node) == low && high(node) == high && level(node) == level;
  }

  private int laterParent(int level, int low, int high) {
    int hash = IntList.hash(low + 0x632BE5AB * level, high);
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] >>> 32 == hash && has((int) slots[slot], level, low, high)) {
        return (int) slots[slot];
      }
    }
    slots[slot] = (long) hash << 32 | size;
    if (++hashed > slots.length / 4 * 3) {
      widen();
    }
    return add(level, low, high);
  }

  private void widen() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & (slots.length - 1);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }

  private int add(int level, int low, int high) {
    if (4 * size == fields.length) {
      fields = Arrays.copyOf(fields, 8 * size);
    }
    fields[4 * size] = level;
    fields[4 * size + 1] = low;
    fields[4 * size + 2] = high;
    return size++;
  }

  /**
   * A table of just the nodes under some roots, which are renumbered in place. Unless it is to
   * grow, nothing is hashed.
   */
  NodeTable retain(int[] roots, boolean toGrow) {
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
        int low = moved[low(node)];
        int high = moved[high(node)];
        moved[node] = toGrow ? kept.node(level(node), low, high) : kept.add(level(node), low, high);
      }
    }
    Arrays.setAll(roots, i -> moved[roots[i]]);
    return kept;
  }
}
