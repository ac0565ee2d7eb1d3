package org.seldom.problems.bernoulli;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;
import org.seldom.input.PerItem;
import org.seldom.input.internal.Limits;

/** Reads the keys {@code probabilities} and {@code events}. */
final class Variables {
  static final int MOST = 2_000_000;

  private Variables() {}

  /** One probability a variable. */
  static double[] probabilities(double[] given, @Nullable Integer events) {
    int count = events == null ? given.length : events;
    if (count > MOST) {
      throw InputException.forKey(
          events == null ? "probabilities" : "events", Limits.exceeded("events", MOST));
    }
    return events == null ? given : PerItem.expand(given, count, "probabilities");
  }

  static int certain(double[] probabilities) {
    return (int) Arrays.stream(probabilities).filter(p -> p == 1).count();
  }

  static int possible(double[] probabilities) {
    return (int) Arrays.stream(probabilities).filter(p -> p > 0).count();
  }
}
