package org.seldom.framework.internal.report;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.seldom.framework.Result;
import org.seldom.framework.internal.chart.ChartValue;
import org.seldom.framework.internal.chart.Html;
import org.seldom.framework.internal.chart.RowChart;
import org.seldom.framework.internal.results.Comparison;
import org.seldom.framework.internal.results.EstimateTable;
import org.seldom.framework.internal.text.Digits;

/** The ways in which a report sets estimators against each other. */
enum ReportCost {
  VARIANCE_GAIN(
      "Gain in variance",
      "gain over BASE",
      "How many times fewer runs than BASE reach the same precision. Bars and bands are %ss, from both variances."),
  EFFICIENCY_GAIN(
      "Gain in efficiency",
      "gain over BASE",
      "How many times less time than BASE, pilots aside. The %ss leave out timing noise. Hollow marks rest on a time under 0.1\u00a0s, which is mostly warm-up."),
  VARIANCE(
      "Variance per run",
      "variance per run",
      "Lower is better. Bars and bands are %ss, and a mark is hollow if the variance understates the error. Gains need BASE, and both variances known well enough.");

  private final String heading;
  private final String axis;
  private final String note;

  ReportCost(String heading, String axis, String note) {
    this.heading = heading;
    this.axis = axis;
    this.note = note;
  }

  /** The gains, and the variances themselves if some estimator has no gain anywhere. */
  static List<ReportCost> worthShowing(List<Comparison> comparisons, ReportMeasures measures) {
    List<String> withGain = VARIANCE_GAIN.estimators(comparisons, measures);
    List<String> others =
        VARIANCE.estimators(comparisons, measures).stream()
            .filter(name -> !name.equals(measures.baseline()))
            .toList();
    if (withGain.isEmpty()) {
      return List.of(VARIANCE);
    }
    return withGain.containsAll(others)
        ? List.of(VARIANCE_GAIN, EFFICIENCY_GAIN)
        : List.of(values());
  }

  private List<String> estimators(List<Comparison> comparisons, ReportMeasures measures) {
    return comparisons.stream()
        .flatMap(
            comparison ->
                comparison.simulated().stream()
                    .filter(result -> of(comparison, result, measures).isPresent()))
        .map(EstimateTable::label)
        .distinct()
        .toList();
  }

  Optional<ChartValue> of(Comparison comparison, Result result, ReportMeasures measures) {
    return switch (this) {
      case VARIANCE_GAIN -> measures.varianceGain(comparison, result);
      case EFFICIENCY_GAIN -> measures.efficiencyGain(comparison, result);
      case VARIANCE -> measures.variance(result);
    };
  }

  /** A row for each estimator that has this measure, named after {@code prefix}. */
  List<RowChart.Row> rows(Comparison comparison, String prefix, ReportMeasures measures) {
    return comparison.simulated().stream()
        .flatMap(
            result ->
                of(comparison, result, measures).stream()
                    .map(
                        value ->
                            new RowChart.Row(
                                prefix + EstimateTable.label(result),
                                measures.mark(result),
                                value,
                                figures(value))))
        .toList();
  }

  /** The value that the baseline itself has. */
  OptionalDouble reference() {
    return this == VARIANCE ? OptionalDouble.empty() : OptionalDouble.of(1);
  }

  String axis(ReportMeasures measures) {
    return axis.replace("BASE", measures.baseline());
  }

  /**
   * @param where what the chart is limited to, or nothing
   */
  String figure(String where, String html, ReportMeasures measures) {
    return Html.figure(
        heading + (where.isEmpty() ? "" : ", at " + where),
        html,
        note.replace("%s", measures.intervalName()).replace("BASE", measures.baseline()));
  }

  private String figures(ChartValue value) {
    int digits = !value.rough() && value.high() < 1.2 * value.low() ? 3 : 2;
    return (value.rough() ? "~" : "")
        + Digits.significant(value.value(), digits)
        + (this == VARIANCE ? " [" : "× [")
        + Digits.significant(value.low(), digits)
        + ", "
        + Digits.significant(value.high(), digits)
        + "]";
  }
}
