package org.seldom.framework;

import java.util.Optional;
import org.seldom.framework.estimator.Basis;

/**
 * A probability with its error.
 *
 * @param value the estimate; not clipped to [0, 1], since that would bias it
 * @param standardError 0 only for an exact answer; above the sample's figure when few runs differ
 * @param low the interval's lower end
 * @param high the interval's upper end
 * @param variancePerRun runs × the sample variance of the estimate
 * @param varianceError the standard error of {@code variancePerRun}, as a share of it
 * @param runs the runs behind the estimate, without the pilot's
 * @param basis what the interval rests on
 * @param scaled present if the answer is so small that the other numbers may have underflowed to 0
 */
public record Estimate(
    double value,
    double standardError,
    double low,
    double high,
    double variancePerRun,
    double varianceError,
    long runs,
    Basis basis,
    Optional<Scaled> scaled) {

  /**
   * An estimate whose value, error and interval are all to be multiplied by 10 to a whole power.
   */
  public record Scaled(Estimate estimate, double exponent) {}

  /** An estimate within the range of a double. */
  public Estimate(
      double value,
      double standardError,
      double low,
      double high,
      double variancePerRun,
      double varianceError,
      long runs,
      Basis basis) {
    this(
        value,
        standardError,
        low,
        high,
        variancePerRun,
        varianceError,
        runs,
        basis,
        Optional.empty());
  }

  /** An estimate that is exact if it has no error, and else bounded. */
  public Estimate(
      double value,
      double standardError,
      double low,
      double high,
      double variancePerRun,
      double varianceError,
      long runs) {
    this(
        value,
        standardError,
        low,
        high,
        variancePerRun,
        varianceError,
        runs,
        standardError == 0 ? Basis.EXACT : Basis.BOUNDED);
  }

  /** Whether there is no simulation error. */
  public boolean isExact() {
    return standardError == 0;
  }

  /** The value's logarithm to base 10, which is finite for any value above 0, however small. */
  public double log10() {
    return scaled
        .map(tiny -> tiny.estimate().log10() + tiny.exponent())
        .orElseGet(() -> StrictMath.log10(value));
  }
}
