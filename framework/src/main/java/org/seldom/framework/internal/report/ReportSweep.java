package org.seldom.framework.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.Result;
import org.seldom.framework.internal.chart.ChartMark;
import org.seldom.framework.internal.chart.ChartScale;
import org.seldom.framework.internal.chart.ChartValue;
import org.seldom.framework.internal.chart.Html;
import org.seldom.framework.internal.chart.LineChart;
import org.seldom.framework.internal.chart.RowChart;
import org.seldom.framework.internal.results.Comparison;
import org.seldom.framework.internal.results.EstimateTable;
import org.seldom.framework.internal.results.StudyValues;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Spread;
import org.seldom.framework.internal.text.Wording;
import org.seldom.input.Node;

/**
 * A report's charts of one target over a sweep. The numeric key with the most values runs along the
 * axis, and each setting of the other keys is a slice. Without a numeric key, points are rows.
 */
final class ReportSweep {
  private static final int MOST_CURVES = 8;
  private static final int MOST_SLICES = 4;
  private static final int MOST_ROWS = 40;

  private final List<Comparison> points;
  private final StudyValues values;
  private final ReportMeasures measures;
  private final @Nullable String axisKey;

  ReportSweep(List<Comparison> points, StudyValues values, ReportMeasures measures) {
    this.points = points;
    this.values = values;
    this.measures = measures;
    axisKey =
        points.get(0).parameters().keySet().stream()
            .filter(key -> positions(key).allMatch(Double::isFinite))
            .filter(key -> positions(key).distinct().count() > 1)
            .max(Comparator.comparingLong(key -> positions(key).distinct().count()))
            .orElse(null);
  }

  /** The answer at each point. Where all are close to 1, their distance from it is drawn. */
  String answers() {
    List<Result> answers = points.stream().flatMap(p -> p.answer().stream()).toList();
    boolean nearOne =
        answers.stream().allMatch(r -> r.estimate().value() > 0.99)
            && answers.stream().anyMatch(r -> r.estimate().value() < 1);
    double[] heights = answers.stream().mapToDouble(r -> height(r, nearOne).value()).toArray();
    boolean log = ChartScale.spansDecades(DoubleStream.of(heights));
    String name = (nearOne ? "1 − " : "") + points.get(0).name();
    String note =
        (answers.stream().allMatch(r -> r.estimate().isExact())
                ? ""
                : "Bars and bands are "
                    + measures.intervalName()
                    + "s; narrow ones hide behind their marks. ")
            + (answers.stream().anyMatch(r -> Wording.isBound(r.estimate()))
                ? ReportMeasures.ARROWS
                : "")
            + (log && DoubleStream.of(heights).anyMatch(height -> height <= 0)
                ? "Values of 0 or less have no place on a log scale. "
                : "");
    if (axisKey == null) {
      List<RowChart.Row> rows =
          Spread.evenly(answers, MOST_ROWS).stream()
              .map(
                  result ->
                      new RowChart.Row(
                          EstimateTable.describe(result.parameters()),
                          new ChartMark(1),
                          height(result, nearOne),
                          Wording.figure(result.estimate())))
              .toList();
      return Html.figure(
          "",
          RowChart.draw(rows, log, OptionalDouble.empty(), name),
          note + shown(rows.size(), answers.size(), "points"));
    }
    List<Slice> slices = slices(axisKey);
    List<LineChart.Curve> curves = new ArrayList<>();
    for (Slice slice : Spread.evenly(slices, MOST_CURVES)) {
      List<LineChart.Point> line = new ArrayList<>();
      for (Comparison point : slice.points()) {
        double x = position(point, axisKey);
        point
            .answer()
            .ifPresent(result -> line.add(new LineChart.Point(x, height(result, nearOne))));
      }
      curves.add(new LineChart.Curve(slice.name(), new ChartMark(curves.size() + 1), line));
    }
    return Html.figure(
        "",
        new LineChart(curves, ChartScale.along(positions(axisKey)), log).draw(axisKey, name),
        note + shown(curves.size(), slices.size(), "settings of the other keys"));
  }

  /** The gains of the estimators, or their variances. */
  String costs() {
    List<ReportCost> costs = ReportCost.worthShowing(points, measures);
    if (axisKey == null) {
      return costsAsRows(costs);
    }
    List<Slice> slices = slices(axisKey);
    List<Slice> drawn = Spread.evenly(slices, MOST_SLICES);
    StringBuilder html = new StringBuilder();
    for (Slice slice : drawn) {
      for (ReportCost cost : costs) {
        LineChart chart =
            new LineChart(curves(cost, slice, axisKey), ChartScale.along(positions(axisKey)), true);
        html.append(cost.figure(slice.name(), chart.draw(axisKey, cost.axis(measures)), measures));
      }
    }
    return html.isEmpty()
        ? ""
        : Html.wrap("div.pair", html.toString())
            + Html.note(shown(drawn.size(), slices.size(), "settings of the other keys"));
  }

  private String costsAsRows(List<ReportCost> costs) {
    List<Comparison> drawn =
        Spread.evenly(points, Math.max(2, MOST_ROWS / points.get(0).results().size()));
    StringBuilder html = new StringBuilder();
    for (ReportCost cost : costs) {
      List<RowChart.Row> rows = new ArrayList<>();
      for (Comparison point : drawn) {
        rows.addAll(cost.rows(point, EstimateTable.describe(point.parameters()) + ": ", measures));
      }
      html.append(
          cost.figure(
              "", RowChart.draw(rows, true, cost.reference(), cost.axis(measures)), measures));
    }
    return html.isEmpty() ? "" : html + Html.note(shown(drawn.size(), points.size(), "points"));
  }

  private List<LineChart.Curve> curves(ReportCost cost, Slice slice, String key) {
    Map<String, LineChart.Curve> curves = new LinkedHashMap<>();
    for (Comparison point : slice.points()) {
      double x = position(point, key);
      for (Result result : point.simulated()) {
        LineChart.Curve curve =
            curves.computeIfAbsent(
                EstimateTable.label(result),
                name -> new LineChart.Curve(name, measures.mark(result), new ArrayList<>()));
        cost.of(point, result, measures)
            .ifPresent(value -> curve.points().add(new LineChart.Point(x, value)));
      }
    }
    return List.copyOf(curves.values());
  }

  /** The points that share every key but the axis's, in the order of that one. */
  private record Slice(String name, List<Comparison> points) {}

  private List<Slice> slices(String key) {
    Map<List<String>, Slice> slices = new LinkedHashMap<>();
    for (Comparison point :
        points.stream().sorted(Comparator.comparingDouble(p -> position(p, key))).toList()) {
      Map<String, Node> others = new LinkedHashMap<>(point.parameters());
      others.remove(key);
      slices
          .computeIfAbsent(
              others.values().stream().map(StudyValues::text).toList(),
              unused -> new Slice(EstimateTable.describe(others), new ArrayList<>()))
          .points()
          .add(point);
    }
    return List.copyOf(slices.values());
  }

  private DoubleStream positions(String key) {
    return points.stream().mapToDouble(point -> position(point, key));
  }

  /** The key's value at a point, or NaN if that is not a number. */
  private double position(Comparison point, String key) {
    Node value = Objects.requireNonNull(point.parameters().get(key));
    return values.typed(Map.of(key, value)).get(key) instanceof Number number
        ? number.doubleValue()
        : Double.NaN;
  }

  private static ChartValue height(Result result, boolean fromOne) {
    return ChartValue.of(result.estimate(), fromOne ? 1 : 0, fromOne ? -1 : 1);
  }

  /** Says that some were left out, if any were. */
  static String shown(int some, int all, String what) {
    return some == all
        ? ""
        : "Shown are %s of the %s %s, evenly spaced; --format json has all."
            .formatted(Digits.count(some), Digits.count(all), what);
  }
}
