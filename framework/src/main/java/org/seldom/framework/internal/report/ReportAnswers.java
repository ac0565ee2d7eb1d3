package org.seldom.framework.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.seldom.framework.Estimate;
import org.seldom.framework.Result;
import org.seldom.framework.internal.chart.Html;
import org.seldom.framework.internal.results.Comparison;
import org.seldom.framework.internal.results.EstimateTable;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Spread;

/** The top of a report: the best answer for each target, and at each point of a sweep. */
final class ReportAnswers {
  private static final int MOST_OPEN_ROWS = 12;
  private static final int MOST_ROWS = 1000;

  private final ReportMeasures measures;

  ReportAnswers(ReportMeasures measures) {
    this.measures = measures;
  }

  String single(Comparison comparison) {
    String name = Html.text("p.target", name(comparison));
    Result answer = ReportMeasures.answer(comparison).orElse(null);
    if (answer == null) {
      return Html.wrap("div.answer", name + Html.text("p", "No estimator gave an answer."));
    }
    Estimate estimate = answer.estimate();
    String source =
        estimate.isExact()
            ? "Exact, with no simulation error."
            : "%s %s, by %s in %s runs%s."
                .formatted(
                    measures.intervalName(),
                    Digits.interval(estimate),
                    ReportMeasures.method(answer),
                    Digits.count(estimate.runs()),
                    ReportMeasures.estimated(comparison).size() > 1
                        ? ", the most precise here"
                        : "");
    String poisson =
        comparison
            .poisson()
            .map(
                known ->
                    "The mean of W is %s, and the Poisson approximation %s."
                        .formatted(
                            Digits.significant(known.lambda(), 6),
                            Digits.probability(known.probability(), 6)))
            .orElse("");
    return Html.wrap(
        "div.answer",
        name
            + Html.text("p.value", Digits.value(estimate))
            + Html.text("p", source)
            + answer.warnings().stream()
                .map(warning -> Html.text("p.caution", "Warning: " + warning))
                .collect(Collectors.joining())
            + Html.note(poisson));
  }

  String swept(List<Comparison> points, ReportSweep sweep) {
    List<Result> rising =
        points.stream()
            .flatMap(point -> ReportMeasures.answer(point).stream())
            .sorted(Comparator.comparingDouble(result -> result.estimate().value()))
            .toList();
    String name = Html.text("p.target", "P(" + points.get(0).target() + ")");
    if (rising.isEmpty()) {
      return Html.wrap("div.answer", name + Html.text("p", "No estimator gave an answer."));
    }
    Result least = rising.get(0);
    Result most = rising.get(rising.size() - 1);
    return Html.wrap(
        "div.answer",
        name
            + Html.text("p.value", brief(least.estimate()) + " to " + brief(most.estimate()))
            + Html.text(
                "p",
                "Over %s points: lowest at %s, and highest at %s."
                    .formatted(
                        Digits.count(rising.size()),
                        EstimateTable.describe(least.parameters()),
                        EstimateTable.describe(most.parameters())))
            + Html.wrap(
                points.size() <= MOST_OPEN_ROWS ? "div.pair" : "div",
                sweep.answers() + table(points, false)));
  }

  private static String brief(Estimate estimate) {
    return estimate.isExact() ? Digits.probability(estimate.value(), 4) : Digits.value(estimate);
  }

  /** A row for each comparison, folded away if there are many. */
  String table(List<Comparison> all, boolean withTargets) {
    List<List<String>> rows = new ArrayList<>();
    for (Comparison comparison : Spread.evenly(all, MOST_ROWS)) {
      String name =
          withTargets ? name(comparison) : EstimateTable.describe(comparison.parameters());
      rows.add(
          ReportMeasures.answer(comparison)
              .map(answer -> row(name, answer))
              .orElse(List.of(name, "none", "", "")));
    }
    String table =
        Html.table(
                List.of(withTargets ? "target" : "point", "answer", measures.intervalName(), "by"),
                rows)
            + Html.note(ReportSweep.shown(rows.size(), all.size(), "answers"));
    return withTargets || all.size() <= MOST_OPEN_ROWS
        ? Html.wrap("div", table)
        : Html.details("The answer at each point", false, table);
  }

  private static List<String> row(String name, Result answer) {
    Estimate estimate = answer.estimate();
    return List.of(
        name,
        Digits.value(estimate),
        answer.estimator().equals("exact")
            ? ""
            : estimate.isExact() ? "exact" : Digits.interval(estimate),
        ReportMeasures.method(answer) + (answer.warnings().isEmpty() ? "" : ", with a warning"));
  }

  /** As in "P(W > 0) at threshold 2". */
  static String name(Comparison comparison) {
    return "P(" + comparison.target() + ")" + ReportNotes.at(comparison.parameters());
  }
}
