package org.seldom.framework.internal.text;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cells of CSV that R, pandas and spreadsheets all read alike. */
public final class Csv {
  private Csv() {}

  public static String line(Collection<? extends @Nullable Object> cells) {
    StringBuilder line = new StringBuilder();
    String comma = "";
    for (Object cell : cells) {
      line.append(comma).append(cell(cell));
      comma = ",";
    }
    return line.append('\n').toString();
  }

  public static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Json.number(number) : "";
    }
    if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    if (value instanceof Number) {
      return value.toString();
    }
    return text(
        value instanceof Collection || value instanceof Map ? Json.line(value) : value.toString());
  }

  /**
   * A spreadsheet runs a cell that starts like a formula, unless an apostrophe stands before it.
   */
  public static String text(String text) {
    String start = text.stripLeading();
    boolean formula = !start.isEmpty() && "=+-@＝＋－＠".indexOf(start.charAt(0)) >= 0;
    return quoted(formula && !isSignedNumber(start) ? "'" + text : text);
  }

  /** The text as it is, in quotes if it holds a separator. */
  private static String quoted(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (",;\"\n\r\t".indexOf(text.charAt(i)) >= 0) {
        return '"' + text.replace("\"", "\"\"") + '"';
      }
    }
    return text;
  }

  private static boolean isSignedNumber(String text) {
    return text.matches("-[0-9]+(\\.[0-9]+)?");
  }
}
