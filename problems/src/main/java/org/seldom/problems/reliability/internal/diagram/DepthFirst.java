package org.seldom.problems.reliability.internal.diagram;

import java.util.Arrays;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.collections.OverBudgetException;

/** The exact AND or OR of two diagrams, by recursion. Results are kept from gate to gate. */
final class DepthFirst {
  /** More levels than this could overflow a thread's stack. */
  static final int MOST_LEVELS = 2_500;

  private static final int MOST_ENTRIES = 1 << 21;

  /**
   * A small cache is quicker to reach. If it is too small, the steps that this costs make it grow.
   */
  private static final int STEPS_PER_ENTRY = 4;

  private final NodeTable table;
  private final Budget budget;

  /** Two nodes, in rising order for AND and falling for OR, and their result. */
  private int[] cache = new int[4 * 256];

  DepthFirst(NodeTable table, Budget budget) {
    this.table = table;
    this.budget = budget;
  }

  int combine(boolean and, int one, int other) throws OverBudgetException {
    int left = Math.min(one, other);
    int right = Math.max(one, other);
    if (left <= 1 || left == right) {
      return left == (and ? 0 : 1) ? left : right;
    }
    int first = and ? left : right;
    int second = and ? right : left;
    int hash = IntList.hash(first, second) << 2;
    int slot = hash & (cache.length - 1);
    if (cache[slot] == first && cache[slot + 1] == second) {
      return cache[slot + 2];
    }
    if (budget.step(table)
        && cache.length < 4 * Math.min(MOST_ENTRIES, budget.steps() / STEPS_PER_ENTRY)) {
      grow();
    }
    int leftLevel = table.level(left);
    int rightLevel = table.level(right);
    int low =
        combine(
            and,
            leftLevel <= rightLevel ? table.low(left) : left,
            rightLevel <= leftLevel ? table.low(right) : right);
    int high =
        combine(
            and,
            leftLevel <= rightLevel ? table.high(left) : left,
            rightLevel <= leftLevel ? table.high(right) : right);
    int result = low == high ? low : table.node(Math.min(leftLevel, rightLevel), low, high);
    slot = hash & (cache.length - 1);
    cache[slot] = first;
    cache[slot + 1] = second;
    cache[slot + 2] = result;
    return result;
  }

  /** Each entry stands in both halves, one of which is right for it. */
  private void grow() {
    cache = Arrays.copyOf(cache, 2 * cache.length);
    System.arraycopy(cache, 0, cache, cache.length / 2, cache.length / 2);
  }
}
