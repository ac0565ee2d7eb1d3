package org.seldom.framework.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.chart.Html;
import org.seldom.framework.internal.results.Comparison;
import org.seldom.framework.internal.results.Sections;
import org.seldom.framework.internal.results.StudyValues;
import org.seldom.framework.internal.results.VarianceStudy;
import org.seldom.framework.internal.results.WholeAnswer;
import org.seldom.framework.internal.text.Json;
import org.seldom.framework.internal.text.Spread;
import org.seldom.framework.internal.text.Version;

/** The result as one HTML page that has no script and loads nothing. */
public final class ReportRenderer {
  /** With more targets than this, their answers share a table and have no curves. */
  private static final int MOST_TARGETS = 12;

  private static final int MOST_COMPARISONS = 24;
  private static final int MOST_OPEN_STUDY_CHARACTERS = 3000;

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-%s'; base-uri 'none'; form-action 'none'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      %s<style>%s</style>
      </head>
      <body>
      %s</body>
      </html>
      """;

  private final StudyResult result;
  private final StudyValues values;

  public ReportRenderer(StudyResult result) {
    this.result = result;
    values = new StudyValues(result);
  }

  public String html() throws IOException {
    String title = result.study().title().filter(text -> !text.isBlank()).orElse("Untitled study");
    String style = style();
    return PAGE.formatted(
        digest(style), Html.text("title", title), style, Html.wrap("main", body(title)));
  }

  private String body(String title) throws IOException {
    List<Comparison> comparisons = Comparison.of(result);
    ReportMeasures measures = new ReportMeasures(result);
    ReportNotes notes = new ReportNotes(result, comparisons);
    return Html.wrap("header", Html.text("p.brand", "Seldom report") + Html.text("h1", title))
        + Html.text("p.caution partial", partial(result))
        + notes.pointer()
        + answersAndCurves(comparisons, measures)
        + Html.section(
            "whole", "Whole answers", new ReportWhole(WholeAnswer.of(result), measures).html())
        + Html.section(
            "estimators",
            "Estimators side by side",
            details(
                Stream.concat(
                        comparisons.stream(),
                        Comparison.ofNumbers(result).stream()
                            .filter(one -> one.simulated().size() > 1))
                    .toList(),
                measures))
        + Html.section(
            "assessment",
            "Against the known answer",
            VarianceStudy.of(result).stream()
                .limit(MOST_TARGETS)
                .map(target -> new ReportAssessment(target, measures).html())
                .collect(Collectors.joining()))
        + new ReportSections(measures).html(Sections.of(result))
        + notes.sections()
        + Html.section("study", "The study", study(result.study()));
  }

  private static String partial(StudyResult result) {
    if (!result.partial()) {
      return "";
    }
    return result.results().isEmpty()
        ? "Partial: the study was interrupted before its first estimate."
        : "Partial: the study was interrupted, and these are its estimates so far.";
  }

  private String answersAndCurves(List<Comparison> comparisons, ReportMeasures measures) {
    Collection<List<Comparison>> targets = Comparison.byTarget(comparisons);
    ReportAnswers answers = new ReportAnswers(measures);
    if (targets.size() > MOST_TARGETS) {
      return Html.section("answer", "Answers", answers.table(comparisons, true));
    }
    StringBuilder top = new StringBuilder();
    StringBuilder curves = new StringBuilder();
    targets.forEach(
        points -> {
          if (points.size() == 1) {
            top.append(answers.single(points.get(0)));
            return;
          }
          ReportSweep sweep = new ReportSweep(points, values, measures);
          top.append(answers.swept(points, sweep));
          String costs = sweep.costs();
          if (targets.size() > 1 && !costs.isEmpty()) {
            curves.append(Html.text("h3", points.get(0).name()));
          }
          curves.append(costs);
        });
    return Html.section("answer", targets.size() > 1 ? "Answers" : "Answer", top.toString())
        + Html.section("sweep", "Estimators over the sweep", curves.toString());
  }

  /** The middle point of a sweep is open, as the first is timed while the JVM warms up. */
  private static String details(List<Comparison> all, ReportMeasures measures) {
    if (all.size() == 1) {
      return new ReportComparison(all.get(0), measures).html();
    }
    List<Comparison> simulated = all.stream().filter(one -> !one.simulated().isEmpty()).toList();
    List<Comparison> shown = Spread.evenly(simulated, MOST_COMPARISONS);
    StringBuilder html = new StringBuilder();
    for (Comparison comparison : shown) {
      html.append(
          Html.details(
              comparison.fullName(),
              comparison.parameters().equals(shown.get(shown.size() / 2).parameters()),
              new ReportComparison(comparison, measures).html()));
    }
    return Html.note(ReportSweep.shown(shown.size(), simulated.size(), "comparisons")) + html;
  }

  private String study(Study study) throws IOException {
    StringWriter json = new StringWriter();
    Json.write(values.definition(), json);
    return Html.text(
            "p",
            "Seed %s%s. Seldom %s."
                .formatted(study.seed(), study.seedWasDrawn() ? ", drawn" : "", Version.current()))
        + Html.text("p.caution", StudyValues.overrides(result))
        + Html.details(
            "As it ran, with the command line's changes",
            json.getBuffer().length() <= MOST_OPEN_STUDY_CHARACTERS,
            Html.text("pre", json.toString()));
  }

  /** With the line ends that a browser sees when it checks the digest. */
  private static String style() throws IOException {
    try (InputStream in = ReportRenderer.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).replace("\r", "");
    }
  }

  private static String digest(String style) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(style.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
