package org.seldom.framework;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.seldom.framework.internal.sample.Intervals;
import org.seldom.framework.section.Section;

/**
 * How an estimator's replications fared against a known answer. Each figure is that of one
 * replication, with its interval.
 *
 * @param bias the mean of the estimates, less the reference
 * @param rmse the root of their mean squared distance from it
 * @param coverage the share of their intervals that hold it; its own is Clopper and Pearson's
 */
public record Assessment(
    double reference,
    Section.WithInterval bias,
    Section.WithInterval rmse,
    Section.WithInterval coverage) {

  /**
   * Empty unless the result was simulated, has replications, and is within the range of a double.
   */
  public static Optional<Assessment> of(Result result, double reference, double confidence) {
    List<Estimate> replicates = result.estimation().map(Estimation::replicates).orElse(List.of());
    if (replicates.size() < 2
        || result.solution().isPresent()
        || result.estimate().isExact()
        || result.estimate().scaled().isPresent()) {
      return Optional.empty();
    }
    double[] errors = replicates.stream().mapToDouble(one -> one.value() - reference).toArray();
    // Squares are taken of ratios, as errors of 1e-200 are ordinary.
    double unit = Arrays.stream(errors).map(Math::abs).reduce(Double.MIN_NORMAL, Math::max);
    Section.WithInterval bias = Intervals.ofMean(errors, confidence);
    Section.WithInterval square =
        Intervals.ofMean(
            Arrays.stream(errors).map(error -> Math.pow(error / unit, 2)).toArray(), confidence);
    double factor = square.value() > 0 ? Math.exp((square.high() / square.value() - 1) / 2) : 1;
    double rmse = unit * Math.sqrt(square.value());
    long held =
        replicates.stream()
            .filter(one -> one.low() <= reference && reference <= one.high())
            .count();
    // Replications that all miss the rare runs agree with each other, and show no bias by that.
    Estimate pooled = result.estimate();
    return Optional.of(
        new Assessment(
            reference,
            new Section.WithInterval(
                bias.value(),
                Math.min(bias.low(), pooled.low() - reference),
                Math.max(bias.high(), pooled.high() - reference)),
            new Section.WithInterval(rmse, rmse / factor, rmse * factor),
            Intervals.ofShare(held, replicates.size(), confidence)));
  }
}
