package org.seldom.framework.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.seldom.framework.Estimate;
import org.seldom.framework.Result;
import org.seldom.framework.internal.chart.Html;
import org.seldom.framework.internal.results.Comparison;
import org.seldom.framework.internal.results.EstimateTable;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Spread;
import org.seldom.framework.internal.text.Wording;

/** The top of a report: the best answer for each target, and at each point of a sweep. */
final class ReportAnswers {
  private static final int MOST_OPEN_ROWS = 12;
  private static final int MOST_ROWS = 1000;

  private final ReportMeasures measures;

  ReportAnswers(ReportMeasures measures) {
    this.measures = measures;
  }

  String single(Comparison comparison) {
    String name = Html.text("p.target", comparison.fullName());
    Result answer = comparison.answer().orElse(null);
    if (answer == null) {
      return Html.wrap("div.answer", name + Html.text("p", "No estimator gave an answer."));
    }
    Estimate estimate = answer.estimate();
    String source =
        estimate.isExact()
            ? "Exact, with no simulation error."
            : "%s %s, by %s in %s runs. Basis %s"
                .formatted(
                    measures.intervalName(),
                    Digits.interval(estimate),
                    ReportMeasures.method(answer),
                    Digits.count(estimate.runs()),
                    Wording.meaning(estimate.basis()));
    return Html.wrap(
        "div.answer",
        name
            + headline(Wording.headline(estimate), estimate)
            + Html.text("p.caution dispute", comparison.disagreement().orElse(""))
            + Html.text("p", source)
            + answer.warnings().stream()
                .map(warning -> Html.text("p.caution", "Warning: " + warning))
                .collect(Collectors.joining())
            + Html.note(comparison.poissonNote()));
  }

  private static String headline(String figure, Estimate estimate) {
    return Html.text("p.value", figure) + Html.text("p.odds", Wording.odds(estimate));
  }

  String swept(List<Comparison> points, ReportSweep sweep) {
    List<Result> rising = Comparison.rising(points);
    String name =
        Html.text(
            "p.target", points.get(0).name() + " at " + Digits.count(points.size()) + " points");
    if (rising.isEmpty()) {
      return Html.wrap("div.answer", name + Html.text("p", "No estimator gave an answer."));
    }
    List<Comparison> disputed =
        points.stream().filter(one -> one.disagreement().isPresent()).toList();
    return Html.wrap(
        "div.answer",
        name
            + Html.wrap(
                "div.extremes",
                extreme("Lowest found", rising.get(0))
                    + extreme("Highest found", rising.get(rising.size() - 1)))
            + Html.text(
                "p.caution dispute",
                disputed.isEmpty()
                    ? ""
                    : "The estimators disagree at %s of these points; see the warnings."
                        .formatted(Digits.count(disputed.size())))
            + Html.wrap(
                points.size() <= MOST_OPEN_ROWS ? "div.pair" : "div",
                sweep.answers() + table(points, false)));
  }

  private static String extreme(String which, Result result) {
    Estimate estimate = result.estimate();
    return Html.wrap(
        "div",
        Html.note(which + ReportNotes.at(result.parameters()))
            + headline(
                estimate.isExact()
                    ? Digits.probability(estimate.value(), 4)
                    : Wording.headline(estimate),
                estimate));
  }

  /** A row for each comparison, folded away if there are many. */
  String table(List<Comparison> all, boolean withTargets) {
    List<List<String>> rows = new ArrayList<>();
    for (Comparison comparison : Spread.evenly(all, MOST_ROWS)) {
      String name =
          withTargets ? comparison.fullName() : EstimateTable.describe(comparison.parameters());
      rows.add(
          comparison
              .answer()
              .map(answer -> row(name, answer, comparison.disagreement().isPresent()))
              .orElse(List.of(name, "none", "", "", "")));
    }
    String table =
        Html.table(
                List.of(
                    withTargets ? "target" : "point",
                    "answer",
                    measures.intervalName(),
                    "basis",
                    "by"),
                rows)
            + Html.note(
                ReportMeasures.bases(all.stream().flatMap(one -> one.answer().stream()))
                    + ReportSweep.shown(rows.size(), all.size(), "answers"));
    return withTargets || all.size() <= MOST_OPEN_ROWS
        ? Html.wrap("div", table)
        : Html.details("The answer at each point", false, table);
  }

  private static List<String> row(String name, Result answer, boolean disputed) {
    Estimate estimate = answer.estimate();
    return List.of(
        name,
        Wording.headline(estimate),
        estimate.isExact() ? "" : Digits.interval(estimate),
        estimate.basis().toString(),
        ReportMeasures.method(answer)
            + (disputed ? ", disputed" : answer.warnings().isEmpty() ? "" : ", with a warning"));
  }
}
