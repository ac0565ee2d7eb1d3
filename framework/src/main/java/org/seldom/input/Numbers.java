package org.seldom.input;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as people type them: 0.05, 5e-2, 1/20, 5%, 1e6, 2^64, 1_000_000, 1,000,000. The
 * default locale plays no part. Errors have no place; {@link Node} and {@link Cell} add theirs.
 */
public final class Numbers {
  private static final MathContext BEYOND_DOUBLE = new MathContext(60);
  private static final Pattern POINT_THOUSANDS = Pattern.compile("[1-9][0-9]{0,2}\\.[0-9]{3}");

  private static final Pattern PLAIN =
      Pattern.compile("-?[0-9]{1,99}+(?:\\.[0-9]{1,99}+)?+(?:[eE][-+]?[0-9]{1,2}+)?+");

  /** Below this, subtracting from 1 loses at most two digits. */
  private static final double NEAR_ONE = 0.99;

  private static final Pattern POWER =
      Pattern.compile("([0-9]{1,30}) ?(?:\\^|\\*\\*) ?(-?[0-9]{1,4})");

  private Numbers() {}

  /** The nearest double; always finite, and 0 only if the text is. */
  public static double parseDouble(String text) {
    return parseDouble(text, Notation.TYPED);
  }

  static double parseDouble(String text, Notation notation) {
    if (isPlain(text, notation)) {
      return Double.parseDouble(text) + 0.0; // Adding 0 turns -0 into 0.
    }
    return ratio(text, notation).toDouble();
  }

  /** A number from 0 to 1. */
  public static double parseProbability(String text) {
    return parseProbability(text, Notation.TYPED);
  }

  static double parseProbability(String text, Notation notation) {
    double value = parseDouble(text, notation);
    if (value < 0 || value > 1) {
      throw new InputException(
          Names.shorten(text) + " is not a probability; use a number from 0 to 1");
    }
    return value;
  }

  /** A number from 0 to 1 with its complement, which is 1e-20 for 0.99999999999999999999. */
  public static Chance parseChance(String text) {
    return parseChance(text, Notation.TYPED);
  }

  static Chance parseChance(String text, Notation notation) {
    double value = parseProbability(text, notation);
    if (value < NEAR_ONE) {
      return Chance.of(value);
    }
    Ratio exact = ratio(text, notation);
    return new Chance(
        value,
        Math.max(0, new Ratio(exact.below().subtract(exact.above()), exact.below()).toDouble()));
  }

  /** The exact value: 0.1 is 1/10. */
  public static BigFraction parseFraction(String text) {
    return parseFraction(text, Notation.TYPED);
  }

  static BigFraction parseFraction(String text, Notation notation) {
    Ratio ratio = ratio(text, notation);
    int scale = Math.max(ratio.above().scale(), ratio.below().scale());
    return new BigFraction(
        ratio.above().scaleByPowerOfTen(scale).toBigIntegerExact(),
        ratio.below().scaleByPowerOfTen(scale).toBigIntegerExact());
  }

  /** A whole number, which may be written 1e6 or 2.0. */
  public static long parseLong(String text) {
    return parseWhole(text, Notation.TYPED, Long.SIZE).longValue();
  }

  /** A whole number that fits an int. */
  public static int parseInt(String text) {
    return parseWhole(text, Notation.TYPED, Integer.SIZE).intValue();
  }

  static BigInteger parseWhole(String text, Notation notation, int bits) {
    // As a count, 200.000 is more likely two hundred thousand than two hundred.
    if (notation != Notation.POINT
        && notation != Notation.COMMA
        && POINT_THOUSANDS.matcher(text.strip()).matches()) {
      throw Decimals.ambiguous(text.strip());
    }
    BigFraction value = parseFraction(text, notation);
    if (!value.getDenominator().equals(BigInteger.ONE)) {
      throw new InputException(Names.shorten(text) + " is not a whole number");
    }
    if (value.getNumerator().bitLength() >= bits) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s is too large; the limit is %,d",
              Names.shorten(text),
              BigInteger.ONE.shiftLeft(bits - 1).subtract(BigInteger.ONE)));
    }
    return value.getNumerator();
  }

  /** A length of time: 10s, 2 min, 500ms, 1h 30min, or bare seconds. */
  public static Duration parseDuration(String text) {
    return Durations.parse(text);
  }

  /** Whether {@link #parseDouble(String)} accepts the text. */
  public static boolean isNumber(String text) {
    try {
      parseDouble(text);
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  /** A short decimal that reads back as the same double, without a needless ".0". */
  public static String format(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    // Before Java 19 Double.toString can give a digit too many: 2e23 as 1.9999999999999998E23.
    BigDecimal exact = new BigDecimal(value);
    for (int digits = Math.abs(value) < Double.MIN_NORMAL ? 1 : 15; ; digits++) {
      String text =
          exact
              .round(new MathContext(digits, RoundingMode.HALF_EVEN))
              .stripTrailingZeros()
              .toString();
      if (Double.parseDouble(text) == value) {
        return text.replace("E+", "e").replace('E', 'e');
      }
    }
  }

  /** A form that Java reads alike and that cannot leave its range: most cells of a table. */
  private static boolean isPlain(String text, Notation notation) {
    return PLAIN.matcher(text).matches()
        && (notation == Notation.POINT
            || notation == Notation.TYPED
            || !Decimals.mayBeGrouped(text));
  }

  /** Replaces the signs, spaces and full-width digits of word processors and input methods. */
  static String asciiForm(String text) {
    char[] plain = text.toCharArray();
    for (int i = 0; i < plain.length; i++) {
      char c = plain[i];
      plain[i] =
          switch (c) {
            case '−', '–' -> '-';
            case '’' -> '\'';
            case 0xa0, 0x2009, 0x202f -> ' ';
            default -> c >= '！' && c <= '～' ? (char) (c - '！' + '!') : c;
          };
    }
    return new String(plain);
  }

  private record Ratio(BigDecimal above, BigDecimal below) {
    double toDouble() {
      return (below.compareTo(BigDecimal.ONE) == 0 ? above : above.divide(below, BEYOND_DOUBLE))
          .doubleValue();
    }
  }

  private static @Nullable BigDecimal powerOrDecimal(String text, Notation notation) {
    Matcher power = POWER.matcher(text);
    if (!power.matches()) {
      return Decimals.parse(text, notation);
    }
    BigDecimal base = new BigDecimal(power.group(1));
    int exponent = Integer.parseInt(power.group(2));
    if (base.signum() == 0 && exponent <= 0) {
      return null;
    }
    return exponent < 0 ? base.pow(exponent, BEYOND_DOUBLE) : base.pow(exponent);
  }

  private static Ratio ratio(String typed, Notation notation) {
    if (typed.isBlank()) {
      throw new InputException("the value is empty; give a number");
    }
    if (typed.length() > Limits.NUMBER_CHARACTERS) {
      throw new InputException(
          Names.quote(typed)
              + " has "
              + Limits.exceeded("characters for a number", Limits.NUMBER_CHARACTERS));
    }
    String text = asciiForm(typed).strip();
    boolean percent = text.endsWith("%");
    text = percent ? text.substring(0, text.length() - 1).strip() : text;
    int slash = text.indexOf('/');
    BigDecimal above =
        powerOrDecimal(slash < 0 ? text : text.substring(0, slash).strip(), notation);
    BigDecimal below =
        slash < 0 ? BigDecimal.ONE : powerOrDecimal(text.substring(slash + 1).strip(), notation);
    if (above == null || below == null) {
      throw new InputException(
          Names.quote(typed) + " is not a number; write it like 0.05, 5e-2, 1/20 or 5%");
    }
    if (below.signum() == 0) {
      throw new InputException(Names.shorten(typed) + " divides by zero");
    }
    Ratio ratio = new Ratio(percent ? above.scaleByPowerOfTen(-2) : above, below);
    int magnitude = (above.precision() - above.scale()) - (below.precision() - below.scale());
    if (Math.abs(magnitude) > 300 && above.signum() != 0) {
      double value = ratio.toDouble();
      if (value == 0 || Double.isInfinite(value)) {
        throw Decimals.outOfRange(typed);
      }
    }
    return ratio;
  }
}
