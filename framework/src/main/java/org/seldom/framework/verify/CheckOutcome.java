package org.seldom.framework.verify;

import java.util.Locale;
import java.util.OptionalInt;

/** A {@link Check} before it has its name. */
@SuppressWarnings("AnnotateFormatMethod") // The annotation would become a dependency.
record CheckOutcome(Check.Status status, String detail, OptionalInt event) {
  /** A comparison finds an error of about this many standard errors nine times in ten. */
  private static final double REACH = 7.5;

  /** A comparison that could miss a relative error above this shows too little. */
  private static final double COARSEST = 0.5;

  static CheckOutcome passed(String format, Object... values) {
    return new CheckOutcome(Check.Status.PASSED, text(format, values), OptionalInt.empty());
  }

  static CheckOutcome notApplicable(String reason) {
    return new CheckOutcome(Check.Status.NOT_APPLICABLE, reason, OptionalInt.empty());
  }

  static CheckOutcome tooLittle(String format, Object... values) {
    return new CheckOutcome(
        Check.Status.TOO_LITTLE_EVIDENCE, text(format, values), OptionalInt.empty());
  }

  /** For a comparison that found nothing, and whose estimate has this relative standard error. */
  static CheckOutcome agreed(double relativeError, String compared) {
    double reach = REACH * relativeError;
    if (reach > COARSEST && reach < 10 * COARSEST) {
      return tooLittle("%s, but only an error of %.0f%% would show", compared, 100 * reach);
    }
    return reach <= COARSEST
        ? passed("%s; an overall error of %.2g%% would show", compared, Math.max(0.01, 100 * reach))
        : tooLittle(
            "%s, but events were too rare or runs too few to show an error of half", compared);
  }

  boolean isWeak() {
    return status == Check.Status.TOO_LITTLE_EVIDENCE;
  }

  static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
