package org.seldom.framework.internal.report;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seldom.framework.Estimate;
import org.seldom.framework.Result;
import org.seldom.framework.StudyResult;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.internal.chart.ChartMark;
import org.seldom.framework.internal.chart.ChartValue;
import org.seldom.framework.internal.results.Comparison;
import org.seldom.framework.internal.results.EstimateTable;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Wording;
import org.seldom.framework.section.Section;
import org.seldom.samplers.Normals;

/** What a report's charts draw, with intervals at the study's level of confidence. */
public final class ReportMeasures {
  static final String ARROWS = "An arrow starts at a bound, which is all that the runs showed. ";

  private final double confidence;
  private final String baseline;
  private final double quantile;
  private final Map<String, ChartMark> marks = new HashMap<>();

  public ReportMeasures(StudyResult study) {
    confidence = study.study().confidence();
    baseline = Comparison.baseline(study.study());
    quantile = -Normals.quantile((1 - confidence) / 2);
    for (Result result : study.results()) {
      if (result.estimation().isPresent() && !result.estimate().isExact()) {
        marks.putIfAbsent(EstimateTable.label(result), new ChartMark(marks.size()));
      }
    }
  }

  /** As in "95% interval". */
  String baseline() {
    return baseline;
  }

  String intervalName() {
    return Digits.percent(confidence) + " interval";
  }

  /** An estimator's mark, the same throughout the page. */
  public ChartMark mark(Result result) {
    return marks.getOrDefault(EstimateTable.label(result), new ChartMark(0));
  }

  /** The estimator's label, with the one that it chose to run. */
  static String method(Result result) {
    return EstimateTable.label(result)
        + result
            .estimation()
            .map(estimation -> estimation.choices().get("chosen"))
            .map(chosen -> " → " + chosen)
            .orElse("");
  }

  /** What the bases of some simulated results mean. */
  static String bases(Stream<Result> results) {
    return results
        .map(result -> result.estimate().basis())
        .filter(basis -> basis != Basis.EXACT)
        .distinct()
        .sorted()
        .map(basis -> "Basis " + Wording.meaning(basis) + " ")
        .collect(Collectors.joining());
  }

  ChartValue normal(double value, double error) {
    return ChartValue.between(value, value - quantile * error, value + quantile * error);
  }

  public Optional<ChartValue> variance(Result result) {
    Estimate estimate = result.estimate();
    return logNormal(estimate.variancePerRun(), estimate.varianceError(), isWidened(estimate));
  }

  public Optional<ChartValue> varianceGain(Comparison comparison, Result result) {
    return comparison.gainOfOther(result).map(gain -> drawn(gain.within(gain.variance()), false));
  }

  /** Its interval is that of the variances alone, as one run does not show how a time varies. */
  Optional<ChartValue> efficiencyGain(Comparison comparison, Result result) {
    return comparison
        .gainOfOther(result)
        .map(
            gain ->
                drawn(
                    gain.within(gain.efficiency()),
                    gain.seconds() < EstimateTable.SECONDS_TO_TIME));
  }

  /** Whether the error was raised, for bias or for unseen runs, above what the variance implies. */
  private static boolean isWidened(Estimate estimate) {
    return estimate.standardError()
        > 1.01 * Math.sqrt(estimate.variancePerRun()) / Math.sqrt((double) estimate.runs());
  }

  private Optional<ChartValue> logNormal(double value, double relativeError, boolean rough) {
    double factor = Math.exp(quantile * relativeError);
    return value > 0 && Double.isFinite(value * factor)
        ? Optional.of(new ChartValue(value, value / factor, value * factor, rough, false))
        : Optional.empty();
  }

  static ChartValue drawn(Section.WithInterval figure, boolean rough) {
    return new ChartValue(figure.value(), figure.low(), figure.high(), rough, false);
  }
}
