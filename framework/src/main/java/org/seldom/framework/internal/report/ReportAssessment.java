package org.seldom.framework.internal.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.seldom.framework.Assessment;
import org.seldom.framework.Result;
import org.seldom.framework.internal.chart.ChartScale;
import org.seldom.framework.internal.chart.ChartValue;
import org.seldom.framework.internal.chart.Html;
import org.seldom.framework.internal.chart.LineChart;
import org.seldom.framework.internal.chart.RowChart;
import org.seldom.framework.internal.results.Comparison;
import org.seldom.framework.internal.results.EstimateTable;
import org.seldom.framework.internal.results.VarianceStudy;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Spread;
import org.seldom.framework.section.Section;

/** The part of a report that holds one target's replications against its known answer. */
record ReportAssessment(VarianceStudy target, ReportMeasures measures) {
  private static final int MOST_ROWS = 60;

  private record Line(Comparison point, Result result, Assessment found) {
    String name() {
      return (point.parameters().isEmpty() ? "" : EstimateTable.describe(point.parameters()) + ": ")
          + EstimateTable.label(result);
    }

    int replications() {
      return result.estimation().orElseThrow().replicates().size();
    }
  }

  String html() {
    List<Line> lines =
        target.points().stream()
            .flatMap(
                point ->
                    point.results().stream()
                        .flatMap(
                            result ->
                                point
                                    .assessment(result)
                                    .map(found -> new Line(point, result, found))
                                    .stream()))
            .toList();
    Section tables = new Section("", "", Map.of(), List.copyOf(target.judgements()));
    return (lines.isEmpty()
            ? ""
            : charts(Spread.evenly(lines, MOST_ROWS)) + errorAgainstTime(lines))
        + new ReportSections(measures).parts(tables);
  }

  private String charts(List<Line> lines) {
    int count = lines.stream().mapToInt(Line::replications).min().orElseThrow();
    double level = target.points().get(0).confidence();
    BinomialDistribution held = BinomialDistribution.of(count, level);
    double tail = (1 - level) / 2;
    ChartValue coverageBand =
        ChartValue.between(
            100 * level,
            100.0 * held.inverseCumulativeProbability(tail) / count,
            100.0 * held.inverseSurvivalProbability(tail) / count);
    String note =
        "A sound estimator falls in the shaded band in " + Digits.percent(level) + " of studies";
    return Html.figure(
            "Bias, for " + target.name(),
            RowChart.draw(
                rows(
                    lines,
                    found -> found.bias().value() / found.rmse().value(),
                    found -> VarianceStudy.brief(found.bias())),
                measures.normal(0, 1 / Math.sqrt(count)),
                "bias over root mean square error"),
            note + ".")
        + Html.figure(
            "Coverage, for " + target.name(),
            RowChart.draw(
                rows(
                    lines,
                    found -> 100 * found.coverage().value(),
                    found -> VarianceStudy.percent(found.coverage())),
                coverageBand,
                "intervals that hold the answer, %"),
            note + ", or above it if its intervals allow for unseen runs.");
  }

  private List<RowChart.Row> rows(
      List<Line> lines, ToDoubleFunction<Assessment> value, Function<Assessment, String> figures) {
    return lines.stream()
        .filter(line -> Double.isFinite(value.applyAsDouble(line.found)))
        .map(
            line ->
                new RowChart.Row(
                    line.name(),
                    measures.mark(line.result),
                    measures.normal(value.applyAsDouble(line.found), 0),
                    figures.apply(line.found)))
        .toList();
  }

  /** An estimator's points are joined where they share an answer, as in a sweep of the runs. */
  private String errorAgainstTime(List<Line> lines) {
    Map<List<Object>, List<Line>> joined =
        lines.stream()
            .collect(
                Collectors.groupingBy(
                    line -> List.of(EstimateTable.label(line.result), line.found.reference()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    boolean oneAnswer = lines.stream().map(line -> line.found.reference()).distinct().count() == 1;
    List<LineChart.Curve> curves =
        joined.values().stream()
            .limit(MOST_ROWS / 4)
            .map(
                own ->
                    new LineChart.Curve(
                        oneAnswer ? EstimateTable.label(own.get(0).result) : own.get(0).name(),
                        measures.mark(own.get(0).result),
                        own.stream()
                            .map(
                                line ->
                                    new LineChart.Point(
                                        line.result
                                                .estimation()
                                                .map(one -> one.seconds() + one.pilotSeconds())
                                                .orElseThrow()
                                            / line.replications(),
                                        ReportMeasures.drawn(line.found.rmse(), false)))
                            .sorted(Comparator.comparingDouble(LineChart.Point::x))
                            .toList()))
            .toList();
    ChartScale time =
        ChartScale.of(
                true,
                curves.stream()
                    .flatMap(curve -> curve.points().stream())
                    .mapToDouble(LineChart.Point::x))
            .labelled(ReportComparison::timeTick);
    return Html.figure(
        "True error against time, for " + target.name(),
        new LineChart(curves, time, true).draw("time of a replication", "root mean square error"),
        "Lower and further left is better. Pilots are counted. Sweep the runs to get a curve for each estimator.");
  }
}
