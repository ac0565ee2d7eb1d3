package org.seldom.framework.internal.run;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Tells a long computation, deep in a problem, that its time is up or the study was interrupted.
 */
public final class Patience {
  private static final ThreadLocal<BooleanSupplier> MUST_END = new ThreadLocal<>();

  private Patience() {}

  /** Whether the work of this thread is still wanted. Once false, it stays so. */
  public static boolean lasts() {
    BooleanSupplier mustEnd = MUST_END.get();
    return mustEnd == null || !mustEnd.getAsBoolean();
  }

  /** Does some work on this thread, with patience until {@code mustEnd} says so. */
  public static <T> T until(BooleanSupplier mustEnd, Supplier<T> work) {
    BooleanSupplier outer = MUST_END.get();
    MUST_END.set(mustEnd);
    try {
      return work.get();
    } finally {
      MUST_END.set(outer);
    }
  }
}
