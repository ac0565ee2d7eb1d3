package org.seldom.cli.internal.options;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.terminal.OutputFile;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.results.TableRenderer;
import org.seldom.framework.results.ResultFormat;
import org.seldom.input.Names;
import picocli.CommandLine.Option;

/** The option {@code --format}. */
public final class FormatOption {
  /** In the order of help and errors, the default first. */
  private static final Map<String, ResultFormat> FORMATS =
      Stream.of(
              ResultFormat.TABLE,
              ResultFormat.JSON,
              ResultFormat.CSV,
              ResultFormat.MARKDOWN,
              ResultFormat.LATEX)
          .collect(
              Collectors.toMap(
                  format -> format.name().toLowerCase(Locale.ROOT),
                  format -> format,
                  (one, other) -> one,
                  LinkedHashMap::new));

  /** For help and completion. */
  static final class FormatNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return FORMATS.keySet().iterator();
    }
  }

  @Option(
      names = {"-f", "--format"},
      paramLabel = "FORMAT",
      order = 1,
      completionCandidates = FormatNames.class,
      description =
          "table, json, csv, markdown or latex. Default: by the output's extension, or else table.")
  private @Nullable String name;

  /** The format named, or else the one that the output's extension suggests. */
  public ResultFormat format(@Nullable Path output) {
    if (name != null) {
      return Names.lookUp(Arguments.value("--format", name), FORMATS, "format");
    }
    String extension =
        output == null ? "" : output.toString().toLowerCase(Locale.ROOT).replaceFirst(".*\\.", "");
    return FORMATS.getOrDefault(
        Map.of("tex", "latex", "md", "markdown").getOrDefault(extension, extension),
        ResultFormat.TABLE);
  }

  /** Writes a result to standard output. */
  public static void print(StudyResult result, ResultFormat format, Terminal terminal) {
    if (format == ResultFormat.TABLE) {
      terminal.print(new TableRenderer(terminal.page()).text(result));
    } else {
      OutputFile.print(out -> format.write(result, out), terminal);
    }
  }
}
