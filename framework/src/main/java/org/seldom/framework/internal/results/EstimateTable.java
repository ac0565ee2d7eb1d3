package org.seldom.framework.internal.results;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Result;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Page;
import org.seldom.framework.internal.text.TextTable;
import org.seldom.framework.internal.text.Wording;
import org.seldom.framework.section.Section;
import org.seldom.input.Node;

/** The columns of estimates for one target: a row for each estimator and point of a sweep. */
public final class EstimateTable {
  /** Below this, a time says more about the JIT compiler's warm-up than about the estimator. */
  public static final double SECONDS_TO_TIME = 0.1;

  private final List<Comparison> comparisons;
  private final double confidence;
  private final Page page;

  EstimateTable(List<Comparison> comparisons, double confidence, Page page) {
    this.comparisons = comparisons;
    this.confidence = confidence;
    this.page = page;
  }

  /** One table if it fits the page, or else the answers in one and their cost in another. */
  String text() {
    Set<String> keys = comparisons.get(0).parameters().keySet();
    TextTable table = new TextTable(page, keys.size() + 1);
    for (String key : keys) {
      table.left(
          shortKey(key),
          column((result, all) -> brief(all.parameters().getOrDefault(key, Node.of("")))));
    }
    table.left("estimator", column((result, all) -> label(result)));
    table.left(
        "estimate",
        column(
            (result, all) ->
                result.estimation().map(one -> Wording.figure(one.estimate())).orElse("skipped")));
    table.left(
        Digits.percent(confidence) + " interval",
        ofEstimates(one -> one.isExact() ? "" : Digits.interval(one)));
    table.left("basis", ofEstimates(one -> one.basis().toString()));
    table.right("z", column(EstimateTable::error));
    table.breakHere();
    table.right("variance\nper run", ofEstimates(EstimateTable::variance));
    table.right("runs", ofEstimates(one -> one.runs() > 0 ? runs(one.runs()) : ""));
    table.right(
        "calls",
        column(
            (result, all) -> result.calls().isPresent() ? runs(result.calls().getAsLong()) : ""));
    table.right(
        "time",
        column(
            (result, all) ->
                result
                    .estimation()
                    .map(one -> Digits.time(one.seconds() + one.pilotSeconds()))
                    .orElse("")));
    table.right("gain in\nvariance", ofGains(gain -> gain(gain.within(gain.variance()))));
    table.right(
        "gain in\nvar×time",
        ofGains(
            gain ->
                (isRough(gain) ? "~" : "")
                    + Digits.significant(gain.efficiency(), isRough(gain) ? 1 : 2)));
    if (comparisons.size() > 1) {
      table.right("λ", ofPoints(poisson -> Digits.significant(poisson.lambda(), 4)));
      table.right("Poisson", ofPoints(poisson -> Digits.probability(poisson.probability(), 4)));
    }
    return table.toString();
  }

  private List<String> column(BiFunction<Result, Comparison, String> cell) {
    return comparisons.stream()
        .flatMap(all -> all.results().stream().map(result -> cell.apply(result, all)))
        .toList();
  }

  private List<String> ofEstimates(Function<Estimate, String> cell) {
    return column(
        (result, all) -> result.estimation().map(Estimation::estimate).map(cell).orElse(""));
  }

  private List<String> ofGains(Function<Comparison.Gain, String> cell) {
    return column((result, all) -> all.gainOfOther(result).map(cell).orElse(""));
  }

  private List<String> ofPoints(Function<Result.Poisson, String> cell) {
    return column(
        (result, all) ->
            result.equals(all.results().get(0)) ? all.poisson().map(cell).orElse("") : "");
  }

  /** As in "12 [11, 14]". */
  static String gain(Section.WithInterval gain) {
    int digits = gain.high() < 1.1 * gain.low() ? 3 : 2;
    return "%s [%s, %s]"
        .formatted(
            Digits.significant(gain.value(), digits),
            Digits.significant(gain.low(), digits),
            Digits.significant(gain.high(), digits));
  }

  static String variance(Estimate one) {
    return one.runs() > 0
        ? Digits.significant(one.variancePerRun(), one.varianceError() < 0.02 ? 3 : 2)
        : "";
  }

  /** What the less obvious columns mean, for those that are shown. */
  List<String> legend() {
    return Stream.of(
            ofEstimates(one -> one.isExact() ? "" : "Basis " + Wording.meaning(one.basis())),
            column(
                (result, all) ->
                    error(result, all).isEmpty()
                        ? ""
                        : "z: standard errors from the "
                            + (all.results().stream()
                                    .anyMatch(one -> one.estimator().equals("exact"))
                                ? "exact value."
                                : "reference.")),
            ofGains(
                gain ->
                    "Gains are over " + comparisons.get(0).baseline() + ", with their intervals."),
            ofGains(gain -> isRough(gain) ? "~: too short to time well." : ""))
        .flatMap(List::stream)
        .filter(text -> !text.isEmpty())
        .distinct()
        .toList();
  }

  static String runs(long runs) {
    return runs < 10_000_000 ? Digits.count(runs) : Digits.significant((double) runs, 3);
  }

  static boolean isRough(Comparison.Gain gain) {
    return gain.seconds() < SECONDS_TO_TIME;
  }

  private static String error(Result result, Comparison comparison) {
    Double exact = comparison.known().orElse(null);
    if (exact == null || result.estimation().isEmpty() || result.estimate().isExact()) {
      return "";
    }
    double errors = (result.estimate().value() - exact) / result.estimate().standardError();
    if (!(Math.abs(errors) < 100)) {
      return Digits.significant(errors, 2);
    }
    long tenths = Math.round(10 * Math.abs(errors));
    return (tenths == 0 ? "" : errors < 0 ? "-" : "+") + tenths / 10 + "." + tenths % 10;
  }

  /** The estimator's name, with the options that tell it from another of that name. */
  public static String label(Result result) {
    return result.options().isEmpty()
        ? result.estimator()
        : result.estimator() + " (" + describe(result.options()) + ")";
  }

  public static String describe(Map<String, Node> values) {
    return values.entrySet().stream()
        .map(entry -> describe(shortKey(entry.getKey()), brief(entry.getValue())))
        .collect(Collectors.joining(", "));
  }

  /** A key that ends in a digit would run into its value. */
  private static String describe(String key, String value) {
    return key + (key.matches(".*[0-9\\]]") ? " = " : " ") + value;
  }

  static String shortKey(String path) {
    return path.replaceFirst("(?i)^problem\\.", "");
  }

  static String brief(Node value) {
    String text = StudyValues.text(value);
    return text.length() <= 40
        ? text
        : text.substring(0, 20) + "…" + text.substring(text.length() - 19);
  }
}
