package org.seldom.problems.reliability.internal.diagram;

import org.seldom.problems.reliability.internal.collections.OverBudgetException;

/** The exact AND or OR of two diagrams, by recursion. Results are kept from gate to gate. */
final class DepthFirst {
  /** More levels than this could overflow a thread's stack. */
  static final int MOST_LEVELS = 2_500;

  private final NodeTable table;
  private final StepCounter counter;

  /** Two nodes are in rising order for AND, and falling for OR. */
  private final PairCache cache = new PairCache();

  DepthFirst(NodeTable table, StepCounter counter) {
    this.table = table;
    this.counter = counter;
  }

  int combine(boolean and, int one, int other) throws OverBudgetException {
    int left = Math.min(one, other);
    int right = Math.max(one, other);
    if (left <= 1 || left == right) {
      return left == (and ? 0 : 1) ? left : right;
    }
    int first = and ? left : right;
    int second = and ? right : left;
    int known = cache.get(first, second);
    if (known != PairCache.MISSING) {
      return known;
    }
    counter.step(table);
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
    cache.put(first, second, result);
    return result;
  }
}
