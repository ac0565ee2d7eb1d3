package org.seldom.cli.internal.commands;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.options.Arguments;
import org.seldom.framework.internal.results.CsvRenderer;
import org.seldom.framework.internal.results.JsonRenderer;
import org.seldom.framework.internal.results.Renderer;
import org.seldom.framework.internal.results.StudyValues;
import org.seldom.framework.internal.results.TableRenderer;
import org.seldom.framework.internal.text.Symbols;
import org.seldom.input.Names;

/** The values of {@code --format}. */
enum Format {
  TABLE,
  JSON,
  CSV;

  /** The names, for help and completion. */
  static final class Candidates implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(values()).map(Format::label).iterator();
    }
  }

  /** The format named, or else the one that the output's extension suggests. */
  static Format choose(@Nullable String name, @Nullable Path output) {
    Map<String, Format> formats = new LinkedHashMap<>();
    Arrays.stream(values()).forEach(format -> formats.put(format.label(), format));
    if (name != null) {
      return Names.lookUp(Arguments.value("--format", name), formats, "format");
    }
    String file = output == null ? "" : output.toString().toLowerCase(Locale.ROOT);
    return formats.getOrDefault(file.substring(file.lastIndexOf('.') + 1), TABLE);
  }

  private String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  Renderer renderer(StudyValues values, Symbols symbols) {
    return switch (this) {
      case TABLE -> new TableRenderer(symbols);
      case JSON -> new JsonRenderer(values);
      case CSV -> new CsvRenderer(values);
    };
  }
}
