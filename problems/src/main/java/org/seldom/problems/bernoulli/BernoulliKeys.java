package org.seldom.problems.bernoulli;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.PerItem;

/** Reads the keys {@code probabilities} and {@code events}. */
final class BernoulliKeys {
  static final int MOST = 2_000_000;

  private BernoulliKeys() {}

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
