package org.seldom.framework.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.seldom.framework.Estimate;

/** Numbers for people, with no more digits than are known. */
public final class Digits {
  private static final int EXACT_DIGITS = 10;
  private static final int LEAST_PLAIN_EXPONENT = -4;

  /** As many as a double holds. */
  private static final int MOST_DIGITS = 16;

  private Digits() {}

  /** The estimate, down to the second digit of its standard error. */
  public static String value(Estimate estimate) {
    double error = estimate.standardError();
    if (estimate.isExact()) {
      return exact(estimate.value());
    }
    return Double.isFinite(error) && Double.isFinite(estimate.value())
        ? rounded(
            estimate.value(),
            places(estimate.value(), error),
            RoundingMode.HALF_EVEN,
            size(estimate))
        : significant(estimate.value(), 3);
  }

  public static String measured(double value, double error) {
    return error > 0 && Double.isFinite(error) && Double.isFinite(value)
        ? rounded(
            value, places(value, error), RoundingMode.HALF_EVEN, Math.max(Math.abs(value), error))
        : significant(value, 6);
  }

  /** The interval to the estimate's digits, rounded outwards so that it never shrinks. */
  public static String interval(Estimate estimate) {
    double error = estimate.standardError();
    if (!(error > 0 && Double.isFinite(error) && Double.isFinite(estimate.value()))) {
      return "[" + significant(estimate.low(), 3) + ", " + significant(estimate.high(), 3) + "]";
    }
    return interval(
        estimate.low(), estimate.high(), places(estimate.value(), error), size(estimate));
  }

  /** A value and its interval, down to the second digit of a quarter of that one's width. */
  public static String within(double value, double low, double high) {
    double error = (high - low) / 4;
    if (!(error > 0 && Double.isFinite(error) && Double.isFinite(value))) {
      return significant(value, 6)
          + (low < high ? " [" + significant(low, 3) + ", " + significant(high, 3) + "]" : "");
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    int places = places(value, error);
    return rounded(value, places, RoundingMode.HALF_EVEN, size)
        + " "
        + interval(low, high, places, size);
  }

  private static String interval(double low, double high, int places, double size) {
    return "["
        + rounded(low, places, RoundingMode.FLOOR, size)
        + ", "
        + rounded(high, places, RoundingMode.CEILING, size)
        + "]";
  }

  /** A computed probability: ten digits, and more if it would otherwise pass for 1. */
  public static String exact(double value) {
    return probability(value, EXACT_DIGITS);
  }

  /** A probability to some digits, which near 1 are counted from the last 9. */
  public static String probability(double value, int digits) {
    int nines = value > 0.9 && value < 1 ? -exponent(1 - value) - 1 : 0;
    return significant(value, Math.min(digits + nines, Math.max(MOST_DIGITS - 1, nines + 1)));
  }

  /** At most this many digits, without trailing zeros. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal number =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    if (exponent < LEAST_PLAIN_EXPONENT || exponent >= 7) {
      return number.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
    return exponent >= 3 && number.scale() <= 0
        ? count(number.longValue())
        : number.toPlainString();
  }

  /** A count with its thousands set off. */
  public static String count(long count) {
    StringBuilder text = new StringBuilder(Long.toString(count));
    for (int at = text.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  public static String time(double seconds) {
    if (seconds < 0.000_95) {
      return "<1 ms";
    }
    if (seconds < 0.995) {
      return significant(1000 * seconds, seconds < 0.01 ? 1 : 2) + " ms";
    }
    if (seconds < 120) {
      return significant(seconds, seconds < 100 ? 2 : 3) + " s";
    }
    return seconds < 6000
        ? significant(seconds / 60, 2) + " min"
        : significant(seconds / 3600, 2) + " h";
  }

  public static String percent(double share) {
    return significant(100 * share, 12) + "%";
  }

  private static double size(Estimate estimate) {
    return Math.max(Math.abs(estimate.value()), estimate.high());
  }

  private static int places(double value, double error) {
    int places = 1 - exponent(error);
    return value == 0 ? places : Math.min(places, MOST_DIGITS - 1 - exponent(Math.abs(value)));
  }

  /** Numbers that are shown together share the exponent of {@code size}. */
  private static String rounded(double value, int places, RoundingMode mode, double size) {
    if (value == 0 || value == 1) {
      return value == 0 ? "0" : "1";
    }
    BigDecimal number = BigDecimal.valueOf(value).setScale(places, mode);
    int exponent = exponent(size);
    return exponent < LEAST_PLAIN_EXPONENT
        ? number.movePointLeft(exponent).toPlainString() + "e" + exponent
        : number.toPlainString();
  }

  private static int exponent(double positive) {
    BigDecimal number = BigDecimal.valueOf(positive);
    return number.precision() - number.scale() - 1;
  }
}
