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
    Estimate.Scaled tiny = estimate.scaled().orElse(null);
    if (tiny != null) {
      // The digits of a logarithm that go to its whole part are lost to the answer.
      int known = Math.max(1, Math.min(EXACT_DIGITS, 12 - exponent(-estimate.log10())));
      return shifted(
          estimate.isExact() ? significant(tiny.estimate().value(), known) : value(tiny.estimate()),
          tiny.exponent());
    }
    return estimate.isExact()
        ? exact(estimate.value())
        : shown(estimate, estimate.value(), RoundingMode.HALF_EVEN);
  }

  public static String measured(double value, double error) {
    return error > 0 && Double.isFinite(error) && Double.isFinite(value)
        ? rounded(
            value, places(value, error), RoundingMode.HALF_EVEN, Math.max(Math.abs(value), error))
        : significant(value, 6);
  }

  /** The interval to the estimate's digits, rounded outwards so that it never shrinks. */
  public static String interval(Estimate estimate) {
    return "[" + low(estimate) + ", " + high(estimate) + "]";
  }

  public static String low(Estimate estimate) {
    return estimate
        .scaled()
        .map(tiny -> shifted(low(tiny.estimate()), tiny.exponent()))
        .orElseGet(() -> shown(estimate, estimate.low(), RoundingMode.FLOOR));
  }

  public static String high(Estimate estimate) {
    return estimate
        .scaled()
        .map(tiny -> shifted(high(tiny.estimate()), tiny.exponent()))
        .orElseGet(() -> shown(estimate, estimate.high(), RoundingMode.CEILING));
  }

  /**
   * A text that ends in a number with an exponent, or is 0, with that number times a whole power of
   * ten.
   */
  public static String shifted(String number, double exponent) {
    int mark = number.lastIndexOf('e') + 1;
    return mark == 0
        ? number
        : number.substring(0, mark)
            + BigDecimal.valueOf(exponent)
                .add(new BigDecimal(number.substring(mark)))
                .toBigInteger();
  }

  /**
   * An end that lies far out, as a proved bound can, gets no more digits than its distance needs.
   */
  private static String shown(Estimate estimate, double number, RoundingMode mode) {
    double error = estimate.standardError();
    if (!(error > 0 && Double.isFinite(error) && Double.isFinite(estimate.value() + number))) {
      return significant(number, 3);
    }
    double distance = Math.abs(number - estimate.value());
    return distance > 30 * error
        ? rounded(
            number,
            places(number, Math.min(distance, Math.abs(number)) + Double.MIN_VALUE),
            mode,
            Math.abs(number))
        : rounded(number, places(estimate.value(), error), mode, size(estimate));
  }

  /** A value and its interval, down to the second digit of a quarter of that one's width. */
  public static String within(double value, double low, double high) {
    Estimate estimate = new Estimate(value, (high - low) / 4, low, high, 0, 0, 0);
    return low < high ? value(estimate) + " " + interval(estimate) : significant(value, 6);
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
    return Math.max(
        Math.abs(estimate.value()),
        Math.min(estimate.high(), estimate.value() + 30 * estimate.standardError()));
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
    if (number.signum() == 0) {
      // An interval may start at 0, but an estimate must not pass for it.
      return mode == RoundingMode.HALF_EVEN ? significant(value, 1) : "0";
    }
    int exponent = exponent(Math.abs(value) < size / 10 ? number.abs().doubleValue() : size);
    return exponent < LEAST_PLAIN_EXPONENT
        ? number.movePointLeft(exponent).toPlainString() + "e" + exponent
        : number.toPlainString();
  }

  private static int exponent(double positive) {
    BigDecimal number = BigDecimal.valueOf(positive);
    return number.precision() - number.scale() - 1;
  }
}
