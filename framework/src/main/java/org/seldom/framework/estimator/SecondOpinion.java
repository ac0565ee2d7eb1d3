package org.seldom.framework.estimator;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * Another unbiased estimator of a plan's answer, with other blind spots, to run beside it. One of
 * its estimates should have a relative variance of about 1, so it may be the mean of many runs.
 *
 * @param cost the nominal nanoseconds of an estimate
 * @param pilotEstimates those made so far, independently of each other
 * @param estimates gives each thread its source of further ones
 */
public record SecondOpinion(
    String name,
    double cost,
    List<Double> pilotEstimates,
    Supplier<ToDoubleFunction<RandomGenerator>> estimates) {
  /**
   * Checks a plan whose values are from 0 up and have no useful bound. While one opinion bears it
   * out and none has found more, its basis is {@link Basis#CROSS_CHECKED}.
   *
   * @param roughAnswer above 0
   * @param opinions the best first; three are used at most
   */
  public static Plan check(MeanPlan plan, double roughAnswer, List<SecondOpinion> opinions) {
    return CheckedPlan.of(
        plan,
        opinions.stream().map(opinion -> Witness.of(opinion, roughAnswer)).toList(),
        roughAnswer);
  }
}
