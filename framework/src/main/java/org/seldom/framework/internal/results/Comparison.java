package org.seldom.framework.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Result;
import org.seldom.framework.StudyResult;
import org.seldom.input.Node;

/** The results for one target at one point of a sweep, which can be set against each other. */
public record Comparison(List<Result> results) {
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

  public static List<Comparison> of(StudyResult study) {
    List<Comparison> comparisons = new ArrayList<>();
    List<Result> all = study.results();
    int start = 0;
    for (int end = 1; end <= all.size(); end++) {
      if (end == all.size()
          || !all.get(end).target().equals(all.get(start).target())
          || !all.get(end).parameters().equals(all.get(start).parameters())) {
        comparisons.add(new Comparison(all.subList(start, end)));
        start = end;
      }
    }
    return comparisons;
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
