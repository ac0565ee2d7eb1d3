package org.seldom.framework.estimator;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a tally shows, in the terms that an interval is made from.
 *
 * @param mean the estimate
 * @param deviation the sample standard deviation of a run
 * @param skew a run's third central moment over its variance
 * @param kurtosis a run's fourth central moment over its squared variance; infinite if runs agree
 * @param reachBelow how far below the mean a run not yet seen could lie
 * @param reachAbove how far above it; if both are 0, the answer is exact
 * @param bias a bound on the estimator's bias, by which the interval widens on each side
 * @param warnings what users should know of this estimate
 * @param basis what the reaches rest on
 */
public record Summary(
    double mean,
    double deviation,
    double skew,
    double kurtosis,
    double reachBelow,
    double reachAbove,
    double bias,
    List<String> warnings,
    Basis basis) {
  /** A 95% interval allows for about this many runs at the reach that were not seen. */
  public static final double UNSEEN_RUNS = 3.7;

  /** Copies the warnings. */
  public Summary {
    warnings = List.copyOf(warnings);
  }

  /** A summary whose reaches follow from proved bounds. */
  public Summary(
      double mean,
      double deviation,
      double skew,
      double kurtosis,
      double reachBelow,
      double reachAbove,
      double bias,
      List<String> warnings) {
    this(mean, deviation, skew, kurtosis, reachBelow, reachAbove, bias, warnings, Basis.BOUNDED);
  }

  /** The same, with another reach above and another bias, which rest on this basis. */
  public Summary withReach(double above, double newBias, Basis newBasis) {
    return new Summary(
        mean, deviation, skew, kurtosis, reachBelow, above, newBias, warnings, newBasis);
  }

  /** The same runs, where it takes so many of them to be worth one independent run. */
  public Summary clumped(double size) {
    return new Summary(
        mean,
        deviation * Math.sqrt(size),
        skew * size,
        kurtosis * size,
        reachBelow * size,
        reachAbove * size,
        bias,
        warnings,
        basis);
  }

  /** The same, with one more warning. */
  public Summary withWarning(String warning) {
    return new Summary(
        mean,
        deviation,
        skew,
        kurtosis,
        reachBelow,
        reachAbove,
        bias,
        Stream.concat(warnings.stream(), Stream.of(warning)).toList(),
        basis);
  }

  /**
   * How far from the mean the next large value may lie, going by those seen and with half as much
   * to spare.
   */
  public double likelyReach() {
    return deviation == 0 ? 0 : 1.5 * deviation * Math.sqrt(kurtosis);
  }
}
