package org.seldom.framework.internal.run;

import java.util.function.BooleanSupplier;

/**
 * Ends a pilot when its share of the time is up, and remembers where, so that another process can
 * repeat that pilot without a clock.
 */
public final class PilotGate implements BooleanSupplier {
  public static final long UNCUT = Long.MAX_VALUE;

  private final BooleanSupplier mustEnd;
  private long length;
  private long passed;

  public PilotGate(long length, BooleanSupplier mustEnd) {
    this.length = length;
    this.mustEnd = mustEnd;
  }

  public static PilotGate repeating(long length) {
    return new PilotGate(length, () -> false);
  }

  @Override
  public boolean getAsBoolean() {
    if (passed < length && mustEnd.getAsBoolean()) {
      length = passed;
    }
    return passed++ < length;
  }

  public long length() {
    return length;
  }
}
