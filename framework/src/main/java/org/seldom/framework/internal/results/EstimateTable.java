package org.seldom.framework.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Result;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Page;
import org.seldom.framework.internal.text.TextTable;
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
  public String text() {
    TextTable whole = table(true, true);
    return whole.width() <= page.width()
        ? whole.toString()
        : table(true, false) + "\n" + table(false, true);
  }

  /** What the less obvious columns mean, for those that are shown. */
  List<String> legend() {
    boolean gains = false;
    boolean rough = false;
    boolean errors = false;
    for (Comparison comparison : comparisons) {
      for (Result result : comparison.results()) {
        Optional<Comparison.Gain> gain = gain(result, comparison);
        gains |= gain.isPresent();
        rough |= gain.filter(EstimateTable::isRough).isPresent();
        errors |= !error(result, comparison).isEmpty();
      }
    }
    List<String> legend = new ArrayList<>();
    if (errors) {
      legend.add("z: standard errors from the exact value.");
    }
    if (gains) {
      legend.add("Gains are over raw.");
    }
    if (rough) {
      legend.add("~: too short to time well.");
    }
    return legend;
  }

  private TextTable table(boolean answers, boolean costs) {
    TextTable table = new TextTable(page);
    comparisons.get(0).parameters().keySet().forEach(key -> table.left(shortKey(key)));
    table.left("estimator");
    if (answers) {
      table.left("estimate");
      table.left(Digits.percent(confidence) + " interval");
      table.right("z");
    }
    if (costs) {
      table.right("variance\nper run");
      table.right("runs");
      table.right("time");
      table.right("gain in\nvariance");
      table.right("gain in\nvar×time");
    }
    if (answers && comparisons.size() > 1) {
      table.right("λ");
      table.right("Poisson");
    }
    for (Comparison comparison : comparisons) {
      boolean first = true;
      for (Result result : comparison.results()) {
        if (answers || result.estimation().isPresent()) {
          table.row(row(result, comparison, first, answers, costs));
          first = false;
        }
      }
    }
    return table;
  }

  private List<String> row(
      Result result, Comparison comparison, boolean first, boolean answers, boolean costs) {
    List<String> cells = new ArrayList<>();
    comparison.parameters().values().forEach(value -> cells.add(first ? brief(value) : ""));
    cells.add(label(result));
    if (answers) {
      cells.addAll(answer(result, comparison));
    }
    if (costs) {
      cells.addAll(cost(result, comparison));
    }
    if (answers && first && comparisons.size() > 1) {
      comparison
          .poisson()
          .ifPresent(
              poisson -> {
                cells.add(Digits.significant(poisson.lambda(), 4));
                cells.add(Digits.probability(poisson.probability(), 4));
              });
    }
    return cells;
  }

  private static List<String> answer(Result result, Comparison comparison) {
    if (result.estimation().isEmpty()) {
      return List.of("skipped", "", "");
    }
    Estimate estimate = result.estimate();
    String noError = result.estimator().equals("exact") ? "" : "exact";
    return List.of(
        Digits.value(estimate),
        estimate.isExact() ? noError : Digits.interval(estimate),
        error(result, comparison));
  }

  private static List<String> cost(Result result, Comparison comparison) {
    Estimation estimation = result.estimation().orElse(null);
    if (estimation == null) {
      return List.of("", "", "", "", "");
    }
    Estimate estimate = estimation.estimate();
    boolean ran = estimate.runs() > 0;
    Optional<Comparison.Gain> gain = gain(result, comparison);
    return List.of(
        ran
            ? Digits.significant(estimate.variancePerRun(), estimate.varianceError() < 0.02 ? 3 : 2)
            : "",
        ran ? runs(estimate.runs()) : "",
        Digits.time(estimation.seconds() + estimation.pilotSeconds()),
        gain.map(g -> Digits.significant(g.variance(), 2)).orElse(""),
        gain.map(
                g ->
                    (isRough(g) ? "~" : "")
                        + Digits.significant(g.efficiency(), isRough(g) ? 1 : 2))
            .orElse(""));
  }

  private static String runs(long runs) {
    return runs < 10_000_000 ? Digits.count(runs) : Digits.significant((double) runs, 3);
  }

  private static Optional<Comparison.Gain> gain(Result result, Comparison comparison) {
    return result.estimator().equals("raw") ? Optional.empty() : comparison.gain(result);
  }

  private static boolean isRough(Comparison.Gain gain) {
    return gain.seconds() < SECONDS_TO_TIME;
  }

  private static String error(Result result, Comparison comparison) {
    Double exact = comparison.exact().orElse(null);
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

  private static String shortKey(String path) {
    return path.replaceFirst("(?i)^problem\\.", "");
  }

  private static String brief(Node value) {
    String text = StudyValues.text(value);
    return text.length() <= 40
        ? text
        : text.substring(0, 20) + "…" + text.substring(text.length() - 19);
  }
}
