package org.seldom.framework.verify;

import java.util.Arrays;
import java.util.OptionalInt;

/** Ends a check as failed. */
final class Fault extends RuntimeException {
  static final int NO_EVENT = -1;

  private final int event;

  Fault(int event, String format, Object... values) {
    super(CheckOutcome.text(format, values));
    this.event = event;
  }

  /** Points at the first line outside Java and the framework, which is the problem's own. */
  static Fault thrown(String who, int event, Throwable cause) {
    String place =
        Arrays.stream(cause.getStackTrace())
            .filter(
                frame ->
                    !frame
                        .getClassName()
                        .matches("(java|jdk|org\\.seldom\\.(framework|samplers))\\..*"))
            .findFirst()
            .map(frame -> " at " + frame)
            .orElse("");
    return new Fault(event, "%s threw %s%s", who, cause, place);
  }

  CheckOutcome finding() {
    return new CheckOutcome(
        Check.Status.FAILED,
        String.valueOf(getMessage()),
        event < 0 ? OptionalInt.empty() : OptionalInt.of(event));
  }
}
