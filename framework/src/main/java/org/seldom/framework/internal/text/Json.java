package org.seldom.framework.internal.text;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists and scalars as JSON, with each innermost map or list on one line. */
public final class Json {
  /** A number or keyword, written as it stands. */
  public record Literal(String text) {}

  private Json() {}

  public static void write(Object value, Appendable out) throws IOException {
    write(value, out, "\n");
    out.append('\n');
  }

  /** The value on one line. */
  public static String line(@Nullable Object value) {
    StringBuilder line = new StringBuilder();
    try {
      write(value, line, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }

  /** The shortest decimal that reads back as this finite number, the same on every JDK. */
  public static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : NumberOutput.toString(value, true).replace(".0E", "E").replace('E', 'e');
  }

  public static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  private static void write(@Nullable Object value, Appendable out, @Nullable String newLine)
      throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.append('{');
      writeItems(map.entrySet(), out, isFlat(map.values()) ? null : newLine);
      out.append('}');
    } else if (value instanceof Map.Entry<?, ?> entry) {
      out.append(quote(String.valueOf(entry.getKey()))).append(": ");
      write(entry.getValue(), out, newLine);
    } else if (value instanceof Collection<?> list) {
      out.append('[');
      writeItems(list, out, isFlat(list) ? null : newLine);
      out.append(']');
    } else {
      out.append(scalar(value));
    }
  }

  private static void writeItems(Collection<?> items, Appendable out, @Nullable String newLine)
      throws IOException {
    String inner = newLine == null ? null : newLine + "  ";
    boolean first = true;
    for (Object item : items) {
      out.append(first ? "" : ",").append(inner != null ? inner : first ? "" : " ");
      write(item, out, inner);
      first = false;
    }
    out.append(newLine == null ? "" : newLine);
  }

  private static boolean isFlat(Collection<?> items) {
    for (Object item : items) {
      if (item instanceof Map || item instanceof Collection) {
        return false;
      }
    }
    return true;
  }

  private static String scalar(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      return Double.isFinite(number) ? number(number) : "null";
    }
    if (value == null
        || value instanceof Integer
        || value instanceof Long
        || value instanceof Boolean) {
      return String.valueOf(value);
    }
    return value instanceof Literal literal ? literal.text() : quote(value.toString());
  }
}
