package org.seldom.framework.internal.results;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Result;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.text.Digits;
import org.seldom.input.Node;

/** The results for one target at one point of a sweep, which can be set against each other. */
public record Comparison(List<Result> results, double confidence) {
  /** A variance that is less certain than this share of itself rests on a handful of runs. */
  private static final double MOST_VARIANCE_ERROR = 0.5;

  /**
   * How many times better than {@code raw} an estimator is.
   *
   * @param variance in variance per run
   * @param efficiency in variance × time, pilots aside
   * @param seconds the shorter of the two times behind {@code efficiency}
   */
  public record Gain(double variance, double efficiency, double seconds) {}

  /** The probabilities that stand by themselves, without the rows of a {@link WholeAnswer}. */
  public static List<Comparison> of(StudyResult study) {
    return of(study, study.results().stream().filter(one -> !WholeAnswer.claims(one)).toList());
  }

  static List<Comparison> of(StudyResult study, List<Result> all) {
    List<Comparison> comparisons = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= all.size(); end++) {
      if (end == all.size()
          || !all.get(end).target().equals(all.get(start).target())
          || !all.get(end).parameters().equals(all.get(start).parameters())) {
        comparisons.add(new Comparison(all.subList(start, end), study.study().confidence()));
        start = end;
      }
    }
    return comparisons;
  }

  /** The comparisons of each target, over the points of the sweep. */
  public static Collection<List<Comparison>> byTarget(List<Comparison> all) {
    return all.stream()
        .collect(Collectors.groupingBy(Comparison::target, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** What is estimated, as in "P(W > 0)". */
  public String name() {
    return "P(" + target() + ")";
  }

  /** As in "P(W > 0) at threshold 2". */
  public String fullName() {
    return name() + (parameters().isEmpty() ? "" : " at " + EstimateTable.describe(parameters()));
  }

  public List<Result> estimated() {
    return results.stream().filter(one -> one.estimation().isPresent()).toList();
  }

  public List<Result> simulated() {
    return estimated().stream().filter(one -> !one.estimate().isExact()).toList();
  }

  /** The result to lead with. */
  public Optional<Result> answer() {
    return new Standing(estimated(), confidence).answer();
  }

  /** A sentence on estimates that contradict each other, if any do. */
  public Optional<String> disagreement() {
    return new Standing(estimated(), confidence).disagreement();
  }

  /** The answers at the points of a sweep, from the lowest to the highest. */
  public static List<Result> rising(List<Comparison> points) {
    return points.stream()
        .flatMap(point -> point.answer().stream())
        .sorted(Comparator.comparingDouble(result -> result.estimate().value()))
        .toList();
  }

  public String target() {
    return results.get(0).target();
  }

  public Map<String, Node> parameters() {
    return results.get(0).parameters();
  }

  public Optional<Result.Poisson> poisson() {
    return results.get(0).poisson();
  }

  /** A sentence on the Poisson approximation, or nothing if that is unknown. */
  public String poissonNote() {
    return poisson()
        .map(
            known ->
                "The mean of W is λ = %s, and the Poisson approximation %s."
                    .formatted(
                        Digits.significant(known.lambda(), 6),
                        Digits.probability(known.probability(), 6)))
        .orElse("");
  }

  /** The answer of the estimator {@code exact}, if it ran. */
  Optional<Double> exact() {
    return by("exact").map(Estimation::estimate).filter(Estimate::isExact).map(Estimate::value);
  }

  /** The gain over {@code raw}, if that ran and both variances are known well enough. */
  public Optional<Gain> gain(Result result) {
    Estimation raw = by("raw").filter(Comparison::hasVariance).orElse(null);
    Estimation own = result.estimation().filter(Comparison::hasVariance).orElse(null);
    if (raw == null || own == null) {
      return Optional.empty();
    }
    double variance = raw.estimate().variancePerRun() / own.estimate().variancePerRun();
    return Optional.of(
        new Gain(
            variance,
            variance * (secondsPerRun(raw) / secondsPerRun(own)),
            Math.min(raw.seconds(), own.seconds())));
  }

  /** The gain, unless the result is that of {@code raw} itself. */
  public Optional<Gain> gainOfOther(Result result) {
    return result.estimator().equals("raw") ? Optional.empty() : gain(result);
  }

  private Optional<Estimation> by(String estimator) {
    return results.stream()
        .filter(result -> result.estimator().equals(estimator))
        .findFirst()
        .flatMap(Result::estimation);
  }

  private static boolean hasVariance(Estimation estimation) {
    Estimate estimate = estimation.estimate();
    return estimate.variancePerRun() > 0
        && estimate.varianceError() < MOST_VARIANCE_ERROR
        && estimation.seconds() > 0;
  }

  private static double secondsPerRun(Estimation estimation) {
    return estimation.seconds() / (double) estimation.estimate().runs();
  }
}
