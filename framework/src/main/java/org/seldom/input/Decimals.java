package org.seldom.input;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one decimal number, settling which of its marks is the decimal one. */
final class Decimals {
  private static final Pattern PARTS =
      Pattern.compile("([+-]?)([0-9.,_' ]*[0-9][.,]?)(?:[eE]([+-]?[0-9]+))?");
  private static final Pattern EITHER_WAY = Pattern.compile("[1-9][0-9]{0,2}[.,][0-9]{3}");
  private static final Pattern WITH_POINT = digits(",", "\\.");
  private static final Pattern WITH_COMMA = digits("\\.", ",");

  /** Far outside the range of a double, yet cheap to write out. */
  private static final BigInteger LARGEST_EXPONENT = BigInteger.valueOf(2_000);

  private Decimals() {}

  private static Pattern digits(String group, String mark) {
    String grouped = "[1-9][0-9]{0,2}([' " + group + "])[0-9]{3}(?:\\1[0-9]{3})*";
    String run = "[0-9]+(?:_[0-9]+)*";
    return Pattern.compile("(?:" + grouped + "|" + run + ")?(?:" + mark + "(?:" + run + ")?)?");
  }

  /** The exact value, or null if the text is no decimal number. */
  static @Nullable BigDecimal parse(String text, Notation notation) {
    Matcher parts = PARTS.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    String digits = parts.group(2);
    String exponent = parts.group(3);
    boolean point = WITH_POINT.matcher(digits).matches();
    boolean comma = WITH_COMMA.matcher(digits).matches();
    if (!point && !comma) {
      return null;
    }
    if (EITHER_WAY.matcher(digits).matches()) {
      boolean hasPoint = digits.contains(".");
      // Nobody groups thousands before an exponent.
      point = (exponent != null || isDecimalMark(digits, notation)) == hasPoint;
    }
    if (!point && notation == Notation.TYPED && digits.contains(",") && !digits.contains(".")) {
      throw new InputException(
          Names.quote(text)
              + " has a comma; write "
              + text.replace(',', '.')
              + " with a decimal point, or a list in [brackets]");
    }
    String plain = point ? without(digits, ",_' ") : without(digits, "._' ").replace(',', '.');
    BigDecimal value = new BigDecimal(parts.group(1) + plain);
    if (exponent == null || value.signum() == 0) {
      return value;
    }
    BigInteger power = new BigInteger(exponent);
    if (power.abs().compareTo(LARGEST_EXPONENT) > 0) {
      throw outOfRange(text);
    }
    return value.scaleByPowerOfTen(power.intValue());
  }

  static InputException outOfRange(String text) {
    return new InputException(
        Names.shorten(text) + " is out of range; a number is 0 or of a size from 1e-323 to 1e308");
  }

  /** Whether the one mark in a number such as 1,234 or 1.234 is the decimal one. */
  private static boolean isDecimalMark(String digits, Notation notation) {
    boolean point = digits.contains(".");
    if (notation == Notation.POINT || notation == Notation.COMMA) {
      return point == (notation == Notation.POINT);
    }
    if (notation != Notation.MIXED && point == (notation != Notation.LIKELY_COMMA)) {
      return true;
    }
    throw ambiguous(digits);
  }

  static InputException ambiguous(String digits) {
    return new InputException(
        Names.quote(digits)
            + " is ambiguous: its "
            + (digits.contains(".") ? "point" : "comma")
            + " may separate thousands or mark decimals; write "
            + without(digits, ".,")
            + " or "
            + digits.replace(',', '.')
            + "0");
  }

  /** A quick test that passes every text in which a mark may separate thousands, and few others. */
  static boolean mayBeGrouped(String text) {
    for (int i = 1; i + 3 < text.length(); i++) {
      boolean mark = ".,．，".indexOf(text.charAt(i)) >= 0;
      boolean belowOne = i == 1 && text.charAt(0) == '0';
      if (mark && !belowOne && (i + 4 == text.length() || !Character.isDigit(text.charAt(i + 4)))) {
        return true;
      }
    }
    return false;
  }

  /** The decimal mark that a cell proves, as 0,5 and 1,000,000 do and 1,234 does not; or 0. */
  static char provenMark(String cell) {
    if (cell.length() > Limits.NUMBER_CHARACTERS
        || (cell.indexOf('.') < 0 && cell.indexOf(',') < 0)) {
      return 0;
    }
    Matcher parts = PARTS.matcher(Numbers.asciiForm(cell).replace("%", "").strip());
    if (!parts.matches()) {
      return 0;
    }
    if (parts.group(3) != null && EITHER_WAY.matcher(parts.group(2)).matches()) {
      return parts.group(2).contains(".") ? '.' : ',';
    }
    boolean point = WITH_POINT.matcher(parts.group(2)).matches();
    if (point == WITH_COMMA.matcher(parts.group(2)).matches()) {
      return 0;
    }
    return point ? '.' : ',';
  }

  private static String without(String text, String marks) {
    StringBuilder kept = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      if (marks.indexOf(text.charAt(i)) < 0) {
        kept.append(text.charAt(i));
      }
    }
    return kept.toString();
  }
}
