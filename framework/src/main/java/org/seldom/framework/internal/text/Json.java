package org.seldom.framework.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists and scalars as JSON, with each innermost map or list on one line. */
public final class Json {
  /** A number or keyword, written as it stands. */
  public record Literal(String text) {}

  private Json() {}

  /** Writes the value and a line end. */
  public static void write(Object value, Writer out) throws IOException {
    write(value, out, true);
    out.write('\n');
  }

  /** An ordered map of keys and values that alternate. */
  public static Map<String, Object> map(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      map.put((String) pairs[i], pairs[i + 1]);
    }
    return map;
  }

  /** The value on one line. */
  public static String line(@Nullable Object value) {
    StringWriter line = new StringWriter();
    try {
      write(value, line, false);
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

  private static void write(@Nullable Object value, Writer out, boolean lines) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).setPrettyPrinter(new Spacing());
      write(value, json, lines);
    }
  }

  private static void write(@Nullable Object value, JsonGenerator json, boolean lines)
      throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject(lines && isNested(map.values()));
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        write(entry.getValue(), json, lines);
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> list) {
      json.writeStartArray(lines && isNested(list));
      for (Object item : list) {
        write(item, json, lines);
      }
      json.writeEndArray();
    } else if (value instanceof Double number) {
      json.writeRawValue(Double.isFinite(number) ? number(number) : "null");
    } else if (value instanceof Literal literal) {
      json.writeRawValue(literal.text());
    } else {
      json.writeObject(
          value == null || value instanceof Number || value instanceof Boolean
              ? value
              : value.toString());
    }
  }

  private static boolean isNested(Collection<?> items) {
    return items.stream().anyMatch(item -> item instanceof Map || item instanceof Collection);
  }

  /** The generator's current value says whether the open map or list has a line for each item. */
  private static final class Spacing extends MinimalPrettyPrinter {
    @Override
    public void beforeObjectEntries(JsonGenerator json) throws IOException {
      gap(json, "", "", 0, "");
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) throws IOException {
      gap(json, "", "", 0, "");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      gap(json, ",", " ", 0, "");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      gap(json, ",", " ", 0, "");
    }

    @Override
    public void writeEndObject(JsonGenerator json, int entries) throws IOException {
      gap(json, "", "", 1, "}");
    }

    @Override
    public void writeEndArray(JsonGenerator json, int values) throws IOException {
      gap(json, "", "", 1, "]");
    }

    private static void gap(
        JsonGenerator json, String before, String space, int outdent, String after)
        throws IOException {
      int depth = json.getOutputContext().getNestingDepth() - outdent;
      json.writeRaw(
          before + ((Boolean) json.currentValue() ? "\n" + "  ".repeat(depth) : space) + after);
    }
  }
}
