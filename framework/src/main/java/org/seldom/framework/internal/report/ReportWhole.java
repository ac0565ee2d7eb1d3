package org.seldom.framework.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.seldom.framework.Measure;
import org.seldom.framework.Result;
import org.seldom.framework.internal.chart.ChartMark;
import org.seldom.framework.internal.chart.ChartScale;
import org.seldom.framework.internal.chart.ChartValue;
import org.seldom.framework.internal.chart.Html;
import org.seldom.framework.internal.chart.LineChart;
import org.seldom.framework.internal.results.EstimateTable;
import org.seldom.framework.internal.results.WholeAnswer;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Spread;
import org.seldom.framework.internal.text.Wording;
import org.seldom.input.Node;

/** A report's whole answers: each number in large type, and each law as pictures. */
record ReportWhole(List<WholeAnswer> answers, ReportMeasures measures) {
  private static final int MOST_POINTS = 12;

  /**
   * The Poisson curve is drawn down to this share of the least estimate, as it soon leaves the
   * chart.
   */
  private static final double POISSON_FLOOR = 1e-3;

  String html() {
    List<Map<String, Node>> points =
        answers.stream().map(WholeAnswer::parameters).distinct().toList();
    if (points.size() == 1) {
      return point(answers);
    }
    List<Map<String, Node>> shown = Spread.evenly(points, MOST_POINTS);
    StringBuilder html = new StringBuilder(overSweep());
    for (Map<String, Node> point : shown) {
      html.append(
          Html.details(
              EstimateTable.describe(point),
              point.equals(shown.get(0)),
              point(answers.stream().filter(one -> one.parameters().equals(point)).toList())));
    }
    return html + Html.note(ReportSweep.shown(shown.size(), points.size(), "points"));
  }

  private String overSweep() {
    List<List<String>> rows =
        answers.stream()
            .flatMap(
                one ->
                    one.headline().stream()
                        .map(
                            value ->
                                List.of(
                                    EstimateTable.describe(one.parameters()), one.name(), value)))
            .toList();
    return rows.isEmpty() ? "" : Html.table(List.of("point", "target", "answer"), rows);
  }

  private String point(List<WholeAnswer> here) {
    StringBuilder html = new StringBuilder();
    for (WholeAnswer answer : here) {
      String table = new ReportSections(measures).parts(answer.section());
      html.append(
          Html.wrap(
              "div.answer",
              Html.text("p.target", answer.name())
                  + Html.text("p.value", answer.headline().orElse(""))
                  + (answer.isLaw() ? pictures(answer, here) : "")
                  + table));
    }
    return html.toString();
  }

  private String pictures(WholeAnswer law, List<WholeAnswer> beside) {
    String x = law.measure().orElseThrow().variable();
    LineChart tail = chart(law, Measure.Kind.TAIL);
    for (WholeAnswer other : beside) {
      other
          .measure()
          .filter(
              measure -> measure.kind() == Measure.Kind.QUANTILE && measure.variable().equals(x))
          .ifPresent(
              measure ->
                  other.byEstimator().stream()
                      .findFirst()
                      .ifPresent(
                          best ->
                              tail.mark(
                                  Digits.percent(measure.at()) + ": " + other.headline().orElse(""),
                                  best.get(0).estimate().value())));
    }
    if (beside.stream()
        .noneMatch(
            other ->
                other
                    .measure()
                    .filter(measure -> measure.kind() == Measure.Kind.QUANTILE)
                    .isPresent())) {
      law.byEstimator().stream().findFirst().ifPresent(best -> markQuantiles(tail, best));
    }
    String note =
        "Bars and bands are "
            + measures.intervalName()
            + "s; narrow ones hide behind the line. Values of 0 have no place on a log scale.";
    return Html.figure(
            "The tail curve",
            tail.draw("x", "P(" + x + " ≥ x)"),
            note + " Upright lines mark quantiles.")
        + Html.figure("The law", chart(law, Measure.Kind.MASS).draw("x", "P(" + x + " = x)"), "");
  }

  /** Where a study asks for none, the usual quantiles are read off a curve that has every value. */
  private static void markQuantiles(LineChart chart, List<Result> rows) {
    List<Result> tails = WholeAnswer.ofKind(rows, Measure.Kind.TAIL);
    if (tails.size() == rows.size()) {
      return;
    }
    for (double tail : new double[] {1e-2, 1e-6}) {
      tails.stream()
          .filter(row -> row.estimate().value() <= tail)
          .findFirst()
          .filter(row -> !Wording.isBound(row.estimate()))
          .map(row -> WholeAnswer.at(row) - 1)
          .ifPresent(
              at -> chart.mark(Digits.percent(1 - tail) + ": " + Digits.significant(at, 10), at));
    }
  }

  private LineChart chart(WholeAnswer law, Measure.Kind kind) {
    List<LineChart.Curve> curves = new ArrayList<>();
    List<Result> all = new ArrayList<>();
    for (List<Result> rows : law.byEstimator()) {
      List<Result> drawn = WholeAnswer.ofKind(rows, kind);
      all.addAll(drawn);
      curves.add(
          new LineChart.Curve(
              EstimateTable.label(rows.get(0)),
              new ChartMark(curves.size() + 1),
              drawn.stream()
                  .map(
                      row ->
                          new LineChart.Point(
                              WholeAnswer.at(row), ChartValue.of(row.estimate(), 0, 1)))
                  .toList()));
    }
    double floor =
        POISSON_FLOOR
            * all.stream()
                .mapToDouble(row -> row.estimate().value())
                .filter(value -> value > 0)
                .min()
                .orElse(1);
    SortedMap<Double, Double> poisson = new TreeMap<>();
    all.forEach(
        row ->
            row.poisson()
                .map(Result.Poisson::probability)
                .filter(p -> p >= floor)
                .ifPresent(p -> poisson.put(WholeAnswer.at(row), p)));
    curves.add(
        new LineChart.Curve(
            "Poisson",
            new ChartMark(0),
            poisson.entrySet().stream()
                .map(
                    point ->
                        new LineChart.Point(
                            point.getKey(),
                            ChartValue.between(
                                point.getValue(), point.getValue(), point.getValue())))
                .toList()));
    return new LineChart(
        curves, ChartScale.of(false, all.stream().mapToDouble(WholeAnswer::at)), true);
  }
}
