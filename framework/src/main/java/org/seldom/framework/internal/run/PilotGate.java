package org.seldom.framework.internal.run;

import java.util.function.BooleanSupplier;

/**
 * Ends a pilot when its share of the time is up, and remembers where, so that another process can
 * repeat that pilot without a clock.
 */
final class PilotGate implements BooleanSupplier {
  static final long UNCUT = Long.MAX_VALUE;

  private final BooleanSupplier mustEnd;
  private long length;
  private long passed;

  PilotGate(long length, BooleanSupplier mustEnd) {
    this.length = length;
    this.mustEnd = mustEnd;
  }

  static PilotGate repeating(long length) {
    return new PilotGate(length, () -> false);
  }

  @Override
  public boolean getAsBoolean() {
    if (passed < length && mustEnd.getAsBoolean()) {
      length = passed;
    }
    return passed++ < length;
  }

  long length() {
    return length;
  }
}
