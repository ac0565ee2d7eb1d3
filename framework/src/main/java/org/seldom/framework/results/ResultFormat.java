package org.seldom.framework.results;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.report.ReportRenderer;
import org.seldom.framework.internal.results.CsvRenderer;
import org.seldom.framework.internal.results.JsonRenderer;
import org.seldom.framework.internal.results.Latex;
import org.seldom.framework.internal.results.Markdown;
import org.seldom.framework.internal.results.PaperRenderer;
import org.seldom.framework.internal.results.TableRenderer;
import org.seldom.framework.internal.text.Page;

/** The ways to write a result. Each gives the bytes that {@code seldom run} writes to a file. */
public enum ResultFormat {
  /** Text for people, 100 columns wide. */
  TABLE,
  /** Everything, with the study, so that {@code seldom run} can repeat it. */
  JSON,
  /** A row for each estimate. It has no place for rankings and other sections. */
  CSV,
  /** One HTML page with charts, which has no script and loads nothing. */
  REPORT,
  /** Tables for a paper, in a file that LaTeX compiles by itself or inputs in another. */
  LATEX,
  /** The same tables in Markdown. */
  MARKDOWN;

  /** Writes the result, and neither flushes nor closes the writer. */
  public void write(StudyResult result, Writer out) throws IOException {
    switch (this) {
      case TABLE -> out.write(new TableRenderer(Page.FILE).text(result));
      case JSON -> new JsonRenderer(result).write(out);
      case CSV -> new CsvRenderer(result).write(out);
      case LATEX -> out.write(new PaperRenderer(new Latex()).text(result));
      case MARKDOWN -> out.write(new PaperRenderer(new Markdown()).text(result));
      case REPORT -> out.write(new ReportRenderer(result).html());
    }
  }

  /** Writes the result to a file in UTF-8, in place of what it held. */
  public void write(StudyResult result, Path file) throws IOException {
    Files.write(file, text(result).getBytes(StandardCharsets.UTF_8));
  }

  /** The result as text. */
  public String text(StudyResult result) {
    StringWriter text = new StringWriter();
    try {
      write(result, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
