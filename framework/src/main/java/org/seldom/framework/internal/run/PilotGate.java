package org.seldom.framework.internal.run;

import java.util.function.BooleanSupplier;
import org.seldom.samplers.Budget;

/**
 * Ends a pilot when its share of the time is up or the job is too short to repay it, and remembers
 * where, so that another process can repeat that pilot without a clock.
 */
final class PilotGate implements BooleanSupplier {
  static final long UNCUT = Long.MAX_VALUE;

  private final Budget time;
  private final double precision;
  private final long mostRuns;
  private long length;
  private long passed;

  /** Takes the job's precision, or 0 if it may need any number of runs. */
  PilotGate(long length, double precision, long mostRuns, Budget time) {
    this.mostRuns = mostRuns;
    this.precision = precision;
    this.length = length;
    this.time = time;
  }

  @Override
  public boolean getAsBoolean() {
    if (passed < length && !time.mayGoOn()) {
      length = passed;
    }
    return passed++ < length;
  }

  /**
   * Whether the job needs more than so many runs of a relative variance of 1. If not, this closes.
   */
  boolean outlasts(double runs) {
    return unless(precision * precision * runs >= 1);
  }

  /** Whether the job may make more than so many runs. If not, this closes. */
  boolean exceeds(double runs) {
    return unless((double) mostRuns <= runs);
  }

  private boolean unless(boolean closes) {
    if (passed < length && closes) {
      length = passed;
    }
    return getAsBoolean();
  }

  long length() {
    return length;
  }
}
