package org.seldom.framework.internal.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.seldom.framework.Estimate;
import org.seldom.framework.Measure;
import org.seldom.framework.Result;
import org.seldom.framework.StudyResult;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Spread;
import org.seldom.framework.internal.text.Wording;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;
import org.seldom.input.Node;

/**
 * The rows of one whole answer at one point of a sweep: a law, a number in a variable's own units,
 * or a solution.
 */
public record WholeAnswer(List<Result> results, double confidence) {
  private static final int ROWS_SHOWN = 21;

  /** Whether a row belongs to a whole answer, and is no probability to be shown by itself. */
  static boolean claims(Result result) {
    return result.measure().isPresent() || result.solution().isPresent();
  }

  public static List<WholeAnswer> of(StudyResult study) {
    return study.results().stream()
        .filter(WholeAnswer::claims)
        .collect(
            Collectors.groupingBy(
                one -> List.of(one.parameters(), target(one)),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .map(rows -> new WholeAnswer(rows, study.study().confidence()))
        .toList();
  }

  private static String target(Result result) {
    return result.measure().map(Measure::target).orElse(result.target());
  }

  public Map<String, Node> parameters() {
    return results.get(0).parameters();
  }

  /** Empty for a solution. */
  public Optional<Measure> measure() {
    return results.get(0).measure();
  }

  public boolean isLaw() {
    return measure().filter(Measure::isProbability).isPresent();
  }

  /** The rows of each estimator that gave any, the best first: exact, or else the most precise. */
  public List<List<Result>> byEstimator() {
    return results.stream()
        .filter(one -> one.estimation().isPresent())
        .collect(
            Collectors.groupingBy(EstimateTable::label, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .sorted(
            Comparator.comparing((List<Result> rows) -> !rows.get(0).estimator().equals("exact"))
                .thenComparingLong(
                    rows ->
                        -rows.stream()
                            .filter(
                                row ->
                                    figure(row).high() - figure(row).low()
                                        < Math.abs(figure(row).value()))
                            .count())
                .thenComparingDouble(
                    rows ->
                        figure(rows.get(rows.size() - 1)).high()
                            - figure(rows.get(rows.size() - 1)).low()))
        .toList();
  }

  /** The rows of one kind among an estimator's. */
  public static List<Result> ofKind(List<Result> rows, Measure.Kind kind) {
    return rows.stream().filter(row -> row.measure().orElseThrow().kind() == kind).toList();
  }

  /** What is answered, as in "quantile 99% of T" or "threshold at which P(W > 0) = 0.05". */
  public String name() {
    return results
        .get(0)
        .solution()
        .map(
            found ->
                "%s at which P(%s) reaches %s"
                    .formatted(
                        found.key(),
                        target(results.get(0)),
                        Digits.probability(found.probability(), 6)))
        .orElse(target(results.get(0)));
  }

  /** The best answer in a line; empty for a law, or if there is none. */
  public Optional<String> headline() {
    return byEstimator().stream()
        .findFirst()
        .filter(rows -> !isLaw())
        .map(rows -> headline(figure(rows.get(0))));
  }

  /** Never more certain than the interval. */
  private static String headline(Estimate figure) {
    if (figure.basis() != Basis.UNCONFIRMED
        && figure.high() - figure.low() <= Wording.WIDEST * Math.abs(figure.value())) {
      return value(figure);
    }
    boolean hasLow = Double.isFinite(figure.low());
    boolean hasHigh = Double.isFinite(figure.high());
    return (hasLow && hasHigh
            ? "in " + Digits.interval(figure)
            : hasLow
                ? "at least " + Digits.low(figure)
                : hasHigh ? "at most " + Digits.high(figure) : "not known")
        + (figure.basis() == Basis.UNCONFIRMED ? ", unconfirmed" : "");
  }

  /** The answer as a table, with its warnings. */
  public Section section() {
    Section section = Section.of("", name()).at(parameters());
    if (isLaw()) {
      for (List<Result> rows : byEstimator()) {
        section = section.with(curve(rows));
      }
    } else {
      section = section.with(numbers());
    }
    for (String remark : remarks()) {
      section = section.remark(remark);
    }
    return section;
  }

  private Listing<Result> numbers() {
    Listing<Result> listing =
        Listing.of("", "", byEstimator().stream().flatMap(List::stream).toList())
            .column("", "estimator", WholeAnswer::method)
            .column("", measure().map(Measure::variable).orElse("value"), row -> value(figure(row)))
            .column("", Digits.percent(confidence) + " interval", row -> interval(row, figure(row)))
            .column("", "basis", row -> row.estimate().basis().toString());
    return measure().isPresent()
        ? listing.column("", "runs", row -> row.estimate().runs())
        : listing.column("", "probability there", row -> Digits.value(row.estimate()));
  }

  private Listing<Result> curve(List<Result> rows) {
    String x = measure().orElseThrow().variable();
    Map<Double, Result> masses =
        ofKind(rows, Measure.Kind.MASS).stream()
            .collect(Collectors.toMap(WholeAnswer::at, row -> row));
    List<Result> tails = ofKind(rows, Measure.Kind.TAIL);
    List<Result> shown = Spread.evenly(tails, ROWS_SHOWN);
    Basis basis =
        rows.stream().map(row -> row.estimate().basis()).reduce(Basis.EXACT, Basis::weakest);
    long runs = rows.stream().mapToLong(row -> row.estimate().runs()).max().orElse(0);
    String title =
        "By "
            + method(rows.get(0))
            + (runs == 0 ? "" : ", in " + Digits.count(runs) + " runs (" + basis + ")")
            + (shown.size() < tails.size()
                ? ", at %d of %s points; --format csv has all"
                    .formatted(shown.size(), Digits.count(tails.size()))
                : "")
            + ".";
    return Listing.of("", title, shown)
        .showing(ROWS_SHOWN)
        .column("", "x", row -> Digits.significant(at(row), 12))
        .column(
            "",
            masses.isEmpty() ? "" : "P(" + x + " = x)",
            row ->
                Optional.ofNullable(masses.get(at(row))).map(WholeAnswer::probability).orElse(""))
        .column("", "P(" + x + " >= x)", WholeAnswer::probability)
        .column(
            "",
            runs == 0 ? "" : Digits.percent(confidence) + " interval",
            row -> interval(row, row.estimate()))
        .column(
            "",
            rows.get(0).poisson().isEmpty() ? "" : "if Poisson",
            row ->
                row.poisson()
                    .map(poisson -> Digits.probability(poisson.probability(), 3))
                    .orElse(""));
  }

  /** Each skip, disagreement and kind of warning once, with the rows that it is about. */
  public List<String> remarks() {
    Map<String, List<String>> rowsByRemark = new LinkedHashMap<>();
    Map<String, String> firstWording = new HashMap<>();
    for (Result row : results) {
      String name = EstimateTable.label(row);
      row.skipped()
          .ifPresent(
              reason ->
                  rowsByRemark.put(
                      name + (row.failed() ? " failed: " : " was skipped: ") + reason, List.of()));
      for (String warning : row.warnings()) {
        String remark = "Warning, " + name + ": " + warning;
        rowsByRemark
            .computeIfAbsent(
                firstWording.computeIfAbsent(remark.replaceAll("[\\d,.]+", ""), kind -> remark),
                key -> new ArrayList<>())
            .add(row.target());
      }
    }
    results.stream()
        .filter(row -> row.estimation().isPresent() && row.solution().isEmpty())
        .collect(Collectors.groupingBy(Result::target, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (row, rivals) ->
                new Standing(rivals, confidence)
                    .disagreement()
                    .ifPresent(
                        text ->
                            rowsByRemark
                                .computeIfAbsent("WARNING. " + text, key -> new ArrayList<>())
                                .add(row)));
    return rowsByRemark.entrySet().stream()
        .map(
            entry ->
                entry.getKey()
                    + (!isLaw() || entry.getValue().isEmpty()
                        ? ""
                        : " (at "
                            + entry.getValue().get(0)
                            + (entry.getValue().size() > 1
                                ? " and " + (entry.getValue().size() - 1) + " more rows)"
                                : ")")))
        .toList();
  }

  /** A row's value of the variable, or its level. */
  public static double at(Result row) {
    return row.measure().orElseThrow().at();
  }

  /** The number that a row is about: its solution, or else its estimate. */
  public static Estimate figure(Result row) {
    return row.solution()
        .map(
            found ->
                new Estimate(
                    found.value(),
                    (found.high() - found.low()) / 4,
                    found.low(),
                    found.high(),
                    0,
                    0,
                    0,
                    row.estimate().basis()))
        .orElse(row.estimate());
  }

  private static String probability(Result row) {
    return row.estimate().isExact()
        ? Digits.probability(row.estimate().value(), 6)
        : Wording.figure(row.estimate());
  }

  /** A step of a law, or a whole number, has no decimals to show. */
  private static boolean isSharp(Estimate figure) {
    return figure.high() - figure.low() <= 1e-9 * Math.abs(figure.value())
        || DoubleStream.of(figure.value(), figure.low(), figure.high())
            .allMatch(x -> x == Math.rint(x));
  }

  private static String value(Estimate figure) {
    return isSharp(figure) ? Digits.significant(figure.value(), 10) : Digits.value(figure);
  }

  private static String interval(Result row, Estimate figure) {
    if (row.estimate().isExact() && isSharp(figure)) {
      return "";
    }
    return isSharp(figure)
        ? "["
            + Digits.significant(figure.low(), 10)
            + ", "
            + Digits.significant(figure.high(), 10)
            + "]"
        : Digits.interval(figure);
  }

  private static String method(Result row) {
    Object chosen = row.estimation().orElseThrow().choices().get("chosen");
    return EstimateTable.label(row) + (chosen == null ? "" : " (" + chosen + ")");
  }
}
