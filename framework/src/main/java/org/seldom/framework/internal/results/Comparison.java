package org.seldom.framework.internal.results;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.seldom.framework.Assessment;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Measure;
import org.seldom.framework.Result;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.keys.References;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.section.Section;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.samplers.Normals;

/** The results for one target at one point of a sweep, which can be set against each other. */
public record Comparison(List<Result> results, Study study) {
  /** A variance that is less certain than this share of itself rests on a handful of runs. */
  private static final double MOST_VARIANCE_ERROR = 1.0 / 3;

  /**
   * How many times better than the baseline an estimator is.
   *
   * @param variance in variance per run
   * @param efficiency in variance × time, pilots aside
   * @param seconds the shorter of the two times behind {@code efficiency}
   * @param factor by which either may be off at the study's confidence, timing noise aside
   */
  public record Gain(double variance, double efficiency, double seconds, double factor) {
    /** One of the two gains, with its interval. */
    public Section.WithInterval within(double gain) {
      return new Section.WithInterval(gain, gain / factor, gain * factor);
    }
  }

  public double confidence() {
    return study.confidence();
  }

  /** The means, quantiles and shortfalls. */
  public static List<Comparison> ofNumbers(StudyResult study) {
    return of(
        study,
        study.results().stream()
            .filter(one -> one.measure().filter(measure -> !measure.isProbability()).isPresent())
            .toList());
  }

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
        comparisons.add(new Comparison(all.subList(start, end), study.study()));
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
    return isProbability() && !target().matches("(?is).*(share of|=\\s*\\?).*")
        ? "P(" + target() + ")"
        : target();
  }

  public boolean isProbability() {
    return results.get(0).measure().map(Measure::isProbability).orElse(true);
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
    return new Standing(estimated(), confidence()).answer();
  }

  /** A sentence on estimates that contradict each other, if any do. */
  public Optional<String> disagreement() {
    return new Standing(estimated(), confidence()).disagreement();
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

  /** The known answer: the study's reference, or else that of the estimator {@code exact}. */
  public Optional<Double> known() {
    return References.of(study.definition(), parameters(), target())
        .or(
            () ->
                by("exact")
                    .flatMap(Result::estimation)
                    .map(Estimation::estimate)
                    .filter(Estimate::isExact)
                    .map(Estimate::value));
  }

  public Optional<Assessment> assessment(Result result) {
    return known().flatMap(answer -> Assessment.of(result, answer, confidence()));
  }

  /** The estimator that the others are set against. */
  public String baseline() {
    return baseline(study);
  }

  public static String baseline(Study study) {
    return study.definition().get("baseline").map(Node::text).orElse("raw");
  }

  /**
   * How a result differs from the baseline, or without one from the first, if they share their
   * random numbers.
   */
  Optional<Difference> difference(Result result) {
    if (!study.definition().get("common-random-numbers").map(Node::asBoolean).orElse(false)
        || !simulated().contains(result)
        || result.solution().isPresent()
        || result.estimate().scaled().isPresent()) {
      return Optional.empty();
    }
    return Optional.of(by(baseline()).filter(simulated()::contains).orElse(simulated().get(0)))
        .filter(other -> !other.equals(result))
        .map(other -> Difference.of(result, other, known(), confidence()));
  }

  /** The gain over the baseline, if that ran and both variances are known well enough. */
  public Optional<Gain> gain(Result result) {
    Estimation base =
        by(baseline()).flatMap(Result::estimation).filter(Comparison::hasVariance).orElse(null);
    Estimation own = result.estimation().filter(Comparison::hasVariance).orElse(null);
    if (base == null || own == null) {
      return Optional.empty();
    }
    double variance = base.estimate().variancePerRun() / own.estimate().variancePerRun();
    double error =
        isBaseline(result)
            ? 0
            : Math.hypot(base.estimate().varianceError(), own.estimate().varianceError());
    return Optional.of(
        new Gain(
            variance,
            variance * (secondsPerRun(base) / secondsPerRun(own)),
            Math.min(base.seconds(), own.seconds()),
            Math.exp(-Normals.quantile((1 - confidence()) / 2) * error)));
  }

  /** The gain, unless the result is that of the baseline itself. */
  public Optional<Gain> gainOfOther(Result result) {
    return isBaseline(result) ? Optional.empty() : gain(result);
  }

  private boolean isBaseline(Result result) {
    return by(baseline()).filter(result::equals).isPresent();
  }

  private Optional<Result> by(String estimator) {
    return results.stream().filter(result -> Names.same(result.estimator(), estimator)).findFirst();
  }

  private static boolean hasVariance(Estimation estimation) {
    Estimate estimate = estimation.estimate();
    return estimate.variancePerRun() > 0
        && estimate.varianceError() < MOST_VARIANCE_ERROR
        && Double.isFinite(estimate.high() - estimate.low())
        && estimation.seconds() > 0;
  }

  private static double secondsPerRun(Estimation estimation) {
    return estimation.seconds() / (double) estimation.estimate().runs();
  }
}
