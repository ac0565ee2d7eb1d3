package org.seldom.framework.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The probability λ<sub>i</sub> of each event. Equal ones take no memory. A probability of 0 says
 * that the event is impossible, so give {@link Double#MIN_VALUE} for one that underflows.
 */
public final class EventProbabilities {
  private final int count;
  private final double common;
  private final double @Nullable [] each;
  private final double total;

  private EventProbabilities(int count, double common, double @Nullable [] each) {
    this.count = count;
    this.common = common;
    this.each = each;
    // A stream's sum is compensated, which matters with millions of terms.
    this.total = each == null ? count * common : Arrays.stream(each).sum();
  }

  /** One probability an event. */
  public static EventProbabilities of(double... probabilities) {
    boolean equal = true;
    for (int i = 0; i < probabilities.length; i++) {
      check(probabilities[i], i);
      equal &= probabilities[i] == probabilities[0];
    }
    return equal
        ? equal(probabilities.length, probabilities.length == 0 ? 0 : probabilities[0])
        : new EventProbabilities(probabilities.length, 0, probabilities.clone());
  }

  /** Events that all have the same probability. */
  public static EventProbabilities equal(int count, double probability) {
    check(probability, 0);
    return new EventProbabilities(count, probability, null);
  }

  private static void check(double probability, int event) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new IllegalArgumentException(
          "event " + (event + 1) + " is given the probability " + probability);
    }
  }

  /** The number of events. */
  public int count() {
    return count;
  }

  /** The probability of one event. */
  public double get(int event) {
    return each == null ? common : each[event];
  }

  /** Whether all events have one probability. */
  public boolean allEqual() {
    return each == null;
  }

  /** Their sum λ, the mean of W. */
  public double total() {
    return total;
  }
}
