package org.seldom.problems.reliability.internal.collections;

/** Disjoint sets, each named by its least member. */
public final class UnionFind {
  private final int[] parents;

  public UnionFind(int capacity) {
    parents = new int[capacity];
  }

  /** Puts each of the first {@code size} members in a set of its own. */
  public void reset(int size) {
    for (int i = 0; i < size; i++) {
      parents[i] = i;
    }
  }

  /** Joins two members' sets. Returns the name that goes out of use, or -1 if they were one. */
  public int join(int one, int other) {
    int first = find(one);
    int second = find(other);
    if (first == second) {
      return -1;
    }
    int lost = Math.max(first, second);
    parents[lost] = Math.min(first, second);
    return lost;
  }

  private int find(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
