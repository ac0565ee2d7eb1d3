package org.seldom.samplers.internal;

import java.util.function.IntPredicate;

/** Bisection over whole numbers. */
public final class Bisection {
  private Bisection() {}

  /**
   * The least number from {@code from} and below {@code to} from which on the test holds, or else
   * {@code to}.
   */
  public static int first(int from, int to, IntPredicate test) {
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (test.test(middle)) {
        to = middle;
      } else {
        from = middle + 1;
      }
    }
    return from;
  }
}
