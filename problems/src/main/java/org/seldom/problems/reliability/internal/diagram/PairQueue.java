package org.seldom.problems.reliability.internal.diagram;

import java.util.Arrays;
import java.util.BitSet;
import org.seldom.problems.reliability.internal.collections.IntList;

/**
 * The pairs of nodes that one AND or OR of two diagrams meets, handed out level by level. A pair
 * thus comes up only when all paths to it are known, and with them the probability of reaching it.
 */
final class PairQueue {
  private final int[] firstAtLevel;
  private final BitSet waitingLevels = new BitSet();
  private int level;

  /** The two nodes, the next pair in the bucket, and the next at the level. Pairs count from 1. */
  private int[] fields = new int[4 * 64];

  private double[] reach = new double[64];
  private int[] buckets = new int[64];
  private int mask;
  private int size;
  private int taken;

  PairQueue(int levels) {
    firstAtLevel = new int[levels];
  }

  /** Starts afresh, once every pair has been taken. */
  void reset(int topLevel) {
    mask = 63;
    Arrays.fill(buckets, 0, mask + 1, 0);
    size = 0;
    taken = 0;
    level = topLevel;
  }

  /** Finds or adds a pair, and adds to the probability of reaching it. */
  int offer(int left, int right, int pairLevel, double probability) {
    for (int pair = buckets[IntList.hash(left, right) & mask];
        pair != 0;
        pair = fields[4 * pair + 2]) {
      if (left(pair) == left && right(pair) == right) {
        reach[pair] += probability;
        return pair;
      }
    }
    if (size == mask) {
      grow();
    }
    int pair = ++size;
    fields[4 * pair] = left;
    fields[4 * pair + 1] = right;
    link(pair);
    fields[4 * pair + 3] = firstAtLevel[pairLevel];
    firstAtLevel[pairLevel] = pair;
    waitingLevels.set(pairLevel);
    reach[pair] = probability;
    return pair;
  }

  private void grow() {
    mask = 2 * mask + 1;
    if (mask < buckets.length) {
      Arrays.fill(buckets, 0, mask + 1, 0);
    } else {
      buckets = new int[mask + 1];
      fields = Arrays.copyOf(fields, 4 * buckets.length);
      reach = Arrays.copyOf(reach, buckets.length);
    }
    for (int pair = 1; pair <= size; pair++) {
      link(pair);
    }
  }

  private void link(int pair) {
    int bucket = IntList.hash(left(pair), right(pair)) & mask;
    fields[4 * pair + 2] = buckets[bucket];
    buckets[bucket] = pair;
  }

  boolean isEmpty() {
    return taken == size;
  }

  /** The next pair of the highest level. */
  int take() {
    while (firstAtLevel[level] == 0) {
      // A mark left by an earlier operation costs one more turn, and saves clearing marks.
      level = waitingLevels.nextSetBit(level + 1);
    }
    int pair = firstAtLevel[level];
    firstAtLevel[level] = fields[4 * pair + 3];
    taken++;
    return pair;
  }

  /** The level of the pair taken last. */
  int level() {
    return level;
  }

  int size() {
    return size;
  }

  int left(int pair) {
    return fields[4 * pair];
  }

  int right(int pair) {
    return fields[4 * pair + 1];
  }

  double reach(int pair) {
    return reach[pair];
  }
}
