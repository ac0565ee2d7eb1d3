package org.seldom.framework;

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
 */
public record Estimate(
    double value,
    double standardError,
    double low,
    double high,
    double variancePerRun,
    double varianceError,
    long runs,
    Basis basis) {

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
}
