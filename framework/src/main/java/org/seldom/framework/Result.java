package org.seldom.framework;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.seldom.input.Node;

/**
 * What one estimator gave for one target, at one point of a sweep.
 *
 * @param parameters the swept keys and their values here; empty without a sweep
 * @param target as the study spells it
 * @param options the estimator's options as the study gives them
 * @param estimation empty if the estimator was skipped
 * @param skipped why it was skipped, and what to use instead
 * @param poisson for a target on W, where event probabilities are known
 * @param measure what the row is, if the target asks for a law, mean, quantile or shortfall
 * @param solution with {@code solve}; the estimate is then the probability at its value
 * @param failed whether the estimator threw, under {@code estimators: all}; {@code skipped} says
 *     how
 * @param calls the calls of the model that it took, pilots and all replications included, if they
 *     are counted
 */
public record Result(
    Map<String, Node> parameters,
    String target,
    String estimator,
    Map<String, Node> options,
    Optional<Estimation> estimation,
    Optional<String> skipped,
    Optional<Poisson> poisson,
    List<String> warnings,
    Optional<Measure> measure,
    Optional<Solution> solution,
    boolean failed,
    OptionalLong calls) {

  /** The result of an estimator whose calls are not counted. */
  public Result(
      Map<String, Node> parameters,
      String target,
      String estimator,
      Map<String, Node> options,
      Optional<Estimation> estimation,
      Optional<String> skipped,
      Optional<Poisson> poisson,
      List<String> warnings,
      Optional<Measure> measure,
      Optional<Solution> solution,
      boolean failed) {
    this(
        parameters,
        target,
        estimator,
        options,
        estimation,
        skipped,
        poisson,
        warnings,
        measure,
        solution,
        failed,
        OptionalLong.empty());
  }

  /** The same, having taken so many calls. */
  public Result withCalls(long made) {
    return new Result(
        parameters,
        target,
        estimator,
        options,
        estimation,
        skipped,
        poisson,
        warnings,
        measure,
        solution,
        failed,
        OptionalLong.of(made));
  }

  /** The result for a target that is one probability. */
  public Result(
      Map<String, Node> parameters,
      String target,
      String estimator,
      Map<String, Node> options,
      Optional<Estimation> estimation,
      Optional<String> skipped,
      Optional<Poisson> poisson,
      List<String> warnings) {
    this(
        parameters,
        target,
        estimator,
        options,
        estimation,
        skipped,
        poisson,
        warnings,
        Optional.empty(),
        Optional.empty(),
        false);
  }

  /** The mean λ of W, and the target's probability if W were Poisson. */
  public record Poisson(double lambda, double probability) {}

  /**
   * The estimate.
   *
   * @throws IllegalStateException with the reason, if the estimator was skipped
   */
  public Estimate estimate() {
    return estimation
        .orElseThrow(
            () -> new IllegalStateException(estimator + " was skipped: " + skipped.orElse("")))
        .estimate();
  }
}
