package org.seldom.framework.verify;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A family of two-sided tests that share one allowance of false alarms, by Bonferroni's bound. */
final class Comparisons {
  /** No fewer than the families in all checks together. */
  private static final int FAMILIES = 23;

  private long count;
  private double worst;
  private @Nullable Supplier<Fault> fault;

  /** Notes a test by its {@link Surprise}. The number of tests must not depend on their data. */
  void add(double surprise, Supplier<Fault> ifGuilty) {
    count++;
    if (surprise > worst) {
      worst = surprise;
      fault = ifGuilty;
    }
  }

  /** Throws the fault of the most surprising test, if chance cannot explain it. */
  void judge() {
    if (fault != null
        && worst > Math.log(2.0 * FAMILIES * (double) count / Conformance.FALSE_ALARM_RATE)) {
      throw fault.get();
    }
  }
}
