package org.seldom.cli.internal.commands;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.options.FormatOption;
import org.seldom.cli.internal.terminal.OutputFile;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.text.Json;
import org.seldom.framework.results.ResultFormat;

/**
 * The results of several studies as one text: a JSON list, one CSV table, or tables under the
 * studies' names. Ctrl-C loses none.
 */
final class JointOutput implements AutoCloseable {
  /** A little more than an interrupted study gets to give its estimates. */
  private static final int MILLISECONDS_FOR_THE_LAST = 2500;

  private final ResultFormat format;
  private final @Nullable OutputFile file;
  private final Terminal terminal;
  private final List<String> texts = new ArrayList<>();
  private final List<Map<String, String>> rows = new ArrayList<>();
  private final Set<String> columns = new LinkedHashSet<>(List.of("study"));
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::writeAtExit, "seldom-results");
  private boolean isOwed;

  /** Without a file it writes to standard output, and unless it is wanted, nowhere. */
  JointOutput(ResultFormat format, @Nullable OutputFile file, Terminal terminal, boolean isWanted) {
    this.format = format;
    this.file = file;
    this.terminal = terminal;
    isOwed = isWanted;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  synchronized void add(Path study, StudyResult result) {
    if (format == ResultFormat.JSON) {
      texts.add(format.text(result).strip());
    } else if (format == ResultFormat.CSV) {
      addRows(study, format.text(result));
    } else if (format == ResultFormat.TABLE && file == null) {
      terminal.print("== " + study + "\n");
      FormatOption.print(result, format, terminal);
      terminal.print("\n");
    } else {
      texts.add(
          (format == ResultFormat.TABLE ? "== " + study : "`" + study + "`\n")
              + "\n"
              + format.text(result)
              + "\n");
    }
  }

  private void addRows(Path study, String table) {
    try (CSVParser parser = CSVParser.parse(table, CSVFormat.DEFAULT.builder().setHeader().get())) {
      columns.addAll(parser.getHeaderNames());
      for (CSVRecord row : parser) {
        rows.add(row.putIn(new HashMap<>(Map.of("study", study.toString()))));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** In JSON it keeps the study's place in the list. */
  synchronized void addFailure(Path study, String message) {
    if (format == ResultFormat.JSON) {
      texts.add(
          "{\"file\": "
              + Json.quote(study.toString())
              + ", \"error\": "
              + Json.quote(message)
              + "}");
    }
  }

  private synchronized void write() {
    if (isOwed) {
      isOwed = false;
      try {
        if (file != null) {
          file.write(this::writeTo);
          return;
        }
      } catch (UncheckedIOException e) {
        // A disk that filled during the runs must not cost their results.
        OutputFile.print(this::writeTo, terminal);
        throw e;
      }
      OutputFile.print(this::writeTo, terminal);
    }
  }

  private void writeTo(Writer out) throws IOException {
    if (format == ResultFormat.CSV) {
      CSVFormat csv = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
      csv.printRecord(out, columns.toArray());
      for (Map<String, String> row : rows) {
        csv.printRecord(
            out, columns.stream().map(column -> row.getOrDefault(column, "")).toArray());
      }
    } else {
      out.write(
          format == ResultFormat.JSON
              ? "[\n" + String.join(",\n", texts) + "\n]\n"
              : String.join("", texts));
    }
  }

  private void writeAtExit() {
    if (!Uninterruptibles.awaitUninterruptibly(
        closed, MILLISECONDS_FOR_THE_LAST, TimeUnit.MILLISECONDS)) {
      write();
    }
  }

  @Override
  public void close() {
    try {
      write();
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      // The hook is waiting, and is released below.
    } finally {
      closed.countDown();
    }
  }
}
