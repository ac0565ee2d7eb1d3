package org.seldom.framework.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Result;
import org.seldom.framework.internal.chart.ChartScale;
import org.seldom.framework.internal.chart.ChartValue;
import org.seldom.framework.internal.chart.Html;
import org.seldom.framework.internal.chart.LineChart;
import org.seldom.framework.internal.chart.RowChart;
import org.seldom.framework.internal.results.Comparison;
import org.seldom.framework.internal.results.EstimateTable;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Wording;

/** The part of a report that sets the estimators side by side, for one target at one point. */
final class ReportComparison {
  /** Intervals this many times closer to the reference than the widest are drawn again. */
  private static final double MAGNIFY_FROM = 10;

  private final Comparison comparison;
  private final ReportMeasures measures;
  private final List<Result> simulated;

  ReportComparison(Comparison comparison, ReportMeasures measures) {
    this.comparison = comparison;
    this.measures = measures;
    simulated = comparison.simulated();
  }

  String html() {
    Result answer = comparison.answer().orElse(null);
    if (answer == null) {
      return Html.note("Every estimator was skipped here.");
    }
    StringBuilder html = new StringBuilder(comparison.isProbability() ? intervals(answer) : "");
    for (ReportCost cost : ReportCost.worthShowing(List.of(comparison), measures)) {
      List<RowChart.Row> rows = cost.rows(comparison, "", measures);
      if (cost != ReportCost.VARIANCE || rows.size() > 1) {
        html.append(
            cost.figure(
                "", RowChart.draw(rows, true, cost.reference(), cost.axis(measures)), measures));
      }
    }
    return html + errorAgainstTime() + table(answer.estimate());
  }

  /** Differences from the answer are drawn, since 0.999999999 has no room on an axis. */
  private String intervals(Result answer) {
    double centre = answer.estimate().value();
    String reference =
        answer.estimate().isExact()
            ? "the exact value"
            : Wording.isBound(answer.estimate())
                ? Digits.value(answer.estimate())
                : "the estimate by " + EstimateTable.label(answer);
    StringBuilder html = new StringBuilder();
    List<RowChart.Row> rows = simulated.stream().map(result -> row(result, centre)).toList();
    double widest = reach(rows);
    while (!rows.isEmpty()) {
      double reach = reach(rows);
      if (reach < widest) {
        html.append(
            Html.text(
                "p.zoom",
                "The narrower ones, magnified about "
                    + Digits.significant(widest / reach, 1)
                    + " times"));
      }
      html.append(RowChart.draw(rows, false, OptionalDouble.of(0), "difference from " + reference));
      rows =
          rows.stream()
              .filter(row -> reach(List.of(row)) > 0 && reach(List.of(row)) < reach / MAGNIFY_FROM)
              .toList();
    }
    return Html.figure(
        "Estimates and " + measures.intervalName() + "s",
        html.toString(),
        (simulated.stream().anyMatch(r -> Wording.isBound(r.estimate()))
                ? ReportMeasures.ARROWS
                : "")
            + "The dashed line is "
            + reference
            + (Wording.isBound(answer.estimate())
                ? "."
                : ", " + Digits.value(answer.estimate()) + "."));
  }

  private RowChart.Row row(Result result, double centre) {
    Estimate estimate = result.estimate();
    return new RowChart.Row(
        EstimateTable.label(result),
        measures.mark(result),
        ChartValue.of(estimate, -centre, 1),
        Wording.isBound(estimate) ? Wording.figure(estimate) : Digits.interval(estimate));
  }

  private static double reach(List<RowChart.Row> rows) {
    return rows.stream()
        .flatMapToDouble(row -> row.value().extent())
        .map(Math::abs)
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private String errorAgainstTime() {
    List<LineChart.Curve> curves = new ArrayList<>();
    boolean replicated = false;
    for (Result result : simulated) {
      Estimation estimation = result.estimation().orElseThrow();
      replicated |= !estimation.replicates().isEmpty();
      List<LineChart.Point> points =
          estimation.trace().stream()
              .map(at -> new LineChart.Point(at.seconds(), measures.normal(at.standardError(), 0)))
              .toList();
      curves.add(new LineChart.Curve(EstimateTable.label(result), measures.mark(result), points));
    }
    ChartScale time =
        ChartScale.of(
                true,
                curves.stream().flatMap(c -> c.points().stream()).mapToDouble(LineChart.Point::x))
            .labelled(ReportComparison::timeTick);
    return Html.figure(
        "Error against time",
        new LineChart(curves, time, true).draw("time", "standard error"),
        "Lower and further left is better. Pilots are not counted, and the first points include warm-up."
            + (replicated ? " The curves are those of the first replication." : ""));
  }

  static String timeTick(double seconds) {
    if (seconds < 0.001) {
      return Digits.significant(1e6 * seconds, 3) + " µs";
    }
    return seconds < 1
        ? Digits.significant(1000 * seconds, 3) + " ms"
        : Digits.significant(seconds, 3) + " s";
  }

  private String table(Estimate answer) {
    List<List<String>> rows = new ArrayList<>();
    for (Result result : comparison.estimated()) {
      Estimation estimation = result.estimation().orElseThrow();
      Estimate estimate = estimation.estimate();
      boolean random = !estimate.isExact();
      boolean checked = random && answer.isExact();
      rows.add(
          List.of(
              ReportMeasures.method(result),
              comparison.isProbability() ? Wording.figure(estimate) : Digits.value(estimate),
              estimate.basis().toString(),
              random ? Digits.significant(estimate.standardError(), 2) : "none",
              checked
                  ? Digits.significant(
                      (estimate.value() - answer.value()) / estimate.standardError(), 2)
                  : "",
              checked ? coverage(estimation, answer.value()) : "",
              random ? variance(estimate) : "",
              estimate.runs() > 0 ? Digits.count(estimate.runs()) : "",
              estimate.runs() > 0 ? Digits.time(estimation.seconds()) : "",
              Digits.time(estimation.pilotSeconds())));
    }
    List<String> headings =
        List.of(
            "estimator",
            "estimate",
            "basis",
            "standard error",
            "errors from exact",
            "covers exact",
            "variance per run",
            "runs",
            "time",
            "set-up, pilot");
    boolean replicated =
        simulated.stream().anyMatch(r -> !r.estimation().orElseThrow().replicates().isEmpty());
    return Html.figure(
        "Figures",
        Html.table(headings, rows),
        ReportMeasures.bases(simulated.stream())
            + (simulated.isEmpty() ? "" : "± is the standard error of a variance. ")
            + (replicated
                ? "Each row is the mean of its replications, with their total work."
                : ""));
  }

  private static String coverage(Estimation estimation, double exact) {
    List<Estimate> replicates = estimation.replicates();
    if (replicates.isEmpty()) {
      return holds(estimation.estimate(), exact) ? "yes" : "no";
    }
    return Digits.count(replicates.stream().filter(one -> holds(one, exact)).count())
        + " of "
        + Digits.count(replicates.size());
  }

  private static boolean holds(Estimate estimate, double exact) {
    return estimate.low() <= exact && exact <= estimate.high();
  }

  private static String variance(Estimate estimate) {
    if (estimate.variancePerRun() == 0) {
      // Runs that differ have a variance, though it may be too small for a double.
      return estimate.varianceError() > 0 ? "<1e-300" : "0";
    }
    return Digits.significant(estimate.variancePerRun(), 3)
        + " ± "
        + Digits.significant(100 * estimate.varianceError(), 2)
        + "%";
  }
}
