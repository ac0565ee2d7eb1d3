package org.seldom.framework.internal.text;

import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** Cells of CSV that R, pandas and spreadsheets all read alike. */
public final class Csv {
  private static final CSVFormat ALWAYS_QUOTED =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

  /** Spreadsheets in some countries split at semicolons or tabs, which CSV does not know. */
  private static final Pattern SEPARATOR = Pattern.compile("[,;\"\n\r\t]");

  private Csv() {}

  /** Writes one line. */
  public static void write(Collection<? extends @Nullable Object> cells, Writer out)
      throws IOException {
    out.write(cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n")));
  }

  public static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Json.number(number) : "";
    }
    if (value instanceof Json.Literal literal) {
      return literal.text();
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

  private static String quoted(String text) {
    return SEPARATOR.matcher(text).find() ? ALWAYS_QUOTED.format(text) : text;
  }

  private static boolean isSignedNumber(String text) {
    return text.matches("-[0-9]+(\\.[0-9]+)?");
  }
}
