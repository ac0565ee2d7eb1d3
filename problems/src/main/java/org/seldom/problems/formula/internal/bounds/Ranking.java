package org.seldom.problems.formula.internal.bounds;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.seldom.samplers.internal.Bisection;

/** Boxes in the order of how far their values may go one way, with a running total of them. */
final class Ranking {
  private final int sign;

  /** Descending, and negated if the way is down. */
  private final double[] ends;

  private final double[] totals;

  Ranking(
      List<BoundedBox> boxes,
      boolean upwards,
      IntToDoubleFunction amount,
      DoubleBinaryOperator total) {
    sign = upwards ? 1 : -1;
    double[] own =
        boxes.stream()
            .mapToDouble(box -> upwards ? box.value().high() : -box.value().low())
            .toArray();
    Integer[] order = new Integer[own.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, (a, b) -> Double.compare(own[b], own[a]));
    ends = new double[own.length];
    totals = new double[own.length];
    for (int i = 0; i < own.length; i++) {
      ends[i] = own[order[i]];
      totals[i] = total.applyAsDouble(i == 0 ? 0 : totals[i - 1], amount.applyAsDouble(order[i]));
    }
  }

  /** The total of the boxes that may reach a value. */
  double beyond(double value) {
    int count = Bisection.first(0, ends.length, i -> ends[i] < sign * value);
    return count == 0 ? 0 : totals[count - 1];
  }

  /** The first value on the way that passes a test of it and of that total, or else the last. */
  double first(BiPredicate<Double, Double> test) {
    int passing =
        Bisection.first(0, ends.length, i -> !test.test(sign * ends[i], beyond(sign * ends[i])));
    return sign * ends[Math.max(0, passing - 1)];
  }
}
