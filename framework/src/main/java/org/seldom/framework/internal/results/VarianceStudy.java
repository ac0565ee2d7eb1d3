package org.seldom.framework.internal.results;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.seldom.framework.Assessment;
import org.seldom.framework.Result;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Wording;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;
import org.seldom.input.Node;

/**
 * The tables that set estimators against each other: for one target, over all points of a study.
 */
public record VarianceStudy(List<Comparison> points) {
  private record Line(Comparison point, Result result) {}

  /** One for each target that has a single row. */
  public static List<VarianceStudy> of(StudyResult study) {
    return Stream.of(Comparison.of(study), Comparison.ofNumbers(study))
        .flatMap(all -> Comparison.byTarget(all).stream())
        .map(VarianceStudy::new)
        .toList();
  }

  public String name() {
    return points.get(0).name();
  }

  Listing<?> estimates() {
    String level = Digits.percent(points.get(0).confidence());
    return lines("Estimates of " + name(), line -> line.result.estimation().isPresent())
        .column(
            "",
            "estimate",
            line ->
                line.point.isProbability()
                    ? Wording.figure(line.result.estimate())
                    : Digits.value(line.result.estimate()))
        .column(
            "",
            level + " interval",
            line -> line.result.estimate().isExact() ? "" : Digits.interval(line.result.estimate()))
        .column("", "basis", line -> line.result.estimate().basis().toString());
  }

  Listing<?> costs() {
    return lines(
            "Variances for %s, and gains over %s".formatted(name(), points.get(0).baseline()),
            line -> line.point.simulated().contains(line.result))
        .column("", "variance per run", line -> EstimateTable.variance(line.result.estimate()))
        .column("", "runs", line -> EstimateTable.runs(line.result.estimate().runs()))
        .column(
            "",
            "time",
            line ->
                line.result
                    .estimation()
                    .map(one -> Digits.time(one.seconds() + one.pilotSeconds()))
                    .orElseThrow())
        .column(
            "",
            "gain in variance",
            line ->
                line.point
                    .gainOfOther(line.result)
                    .map(gain -> EstimateTable.gain(gain.within(gain.variance())))
                    .orElse(""))
        .column(
            "",
            "in var×time",
            line ->
                line.point
                    .gainOfOther(line.result)
                    .map(
                        gain ->
                            (EstimateTable.isRough(gain) ? "~" : "")
                                + Digits.significant(
                                    gain.efficiency(), EstimateTable.isRough(gain) ? 1 : 2))
                    .orElse(""));
  }

  /** The tables that need replications or shared random numbers; empty ones are left out. */
  public List<Listing<?>> judgements() {
    return Stream.of(assessments(), differences()).filter(listing -> listing.size() > 0).toList();
  }

  private Listing<?> assessments() {
    Function<Line, Assessment> of = line -> line.point.assessment(line.result).orElseThrow();
    return lines(
            "One replication against the known value of %s, with %s intervals"
                .formatted(name(), Digits.percent(points.get(0).confidence())),
            line -> line.point.assessment(line.result).isPresent())
        .column("", "bias", line -> brief(of.apply(line).bias()))
        .column("", "RMSE", line -> brief(of.apply(line).rmse()))
        .column("", "coverage, %", line -> percent(of.apply(line).coverage()));
  }

  private Listing<?> differences() {
    Function<Line, Difference> of = line -> line.point.difference(line.result).orElseThrow();
    return lines(
            "Differences in " + name() + " on common random numbers",
            line -> line.point.difference(line.result).isPresent())
        .column("", "less", line -> EstimateTable.label(of.apply(line).from()))
        .column("", "difference", line -> brief(of.apply(line).estimate()))
        .column(
            "",
            "estimates differ",
            line -> Difference.differs(of.apply(line).estimate()) ? "yes" : "no")
        .column(
            "",
            "error is",
            line ->
                of.apply(line)
                    .squaredError()
                    .map(
                        error ->
                            error.high() < 0
                                ? "smaller"
                                : error.low() > 0 ? "larger" : "not shown to differ")
                    .orElse("unknown"));
  }

  /** The columns that say what a line is about. */
  private Listing<Line> lines(String title, Predicate<Line> shown) {
    List<Line> lines =
        points.stream()
            .flatMap(point -> point.results().stream().map(result -> new Line(point, result)))
            .filter(shown)
            .toList();
    Listing<Line> listing = Listing.of("", title, lines).showing(lines.size());
    for (String key : points.get(0).parameters().keySet()) {
      listing =
          listing.column(
              "",
              EstimateTable.shortKey(key),
              line -> EstimateTable.brief(line.point.parameters().getOrDefault(key, Node.of(""))));
    }
    return listing.column("", "estimator", line -> shortLabel(line.point, line.result));
  }

  /** Options are shown only where they tell two estimators apart. */
  private static String shortLabel(Comparison point, Result result) {
    return point.results().stream()
                .filter(other -> other.estimator().equals(result.estimator()))
                .count()
            > 1
        ? EstimateTable.label(result)
        : result.estimator();
  }

  public static String brief(Section.WithInterval figure) {
    return "%s [%s, %s]"
        .formatted(
            Digits.significant(figure.value(), 2),
            Digits.significant(figure.low(), 2),
            Digits.significant(figure.high(), 2));
  }

  public static String percent(Section.WithInterval share) {
    return String.format(
        Locale.ROOT,
        "%.1f [%.1f, %.1f]",
        100 * share.value(),
        100 * share.low(),
        100 * share.high());
  }
}
