package org.seldom.framework.internal.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.seldom.framework.Estimate;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.Summary;
import org.seldom.samplers.Normals;

/**
 * What some runs show about their mean, and the interval that follows.
 *
 * <p>The interval is the normal one, moved for skewness, and widened on a side only when runs not
 * yet seen could matter there more than the variance that was. docs/intervals.md has the formulas.
 *
 * @param error the sample standard error
 * @param degrees its degrees of freedom
 * @param skew a run's third central moment over its variance, per run made
 * @param stepBelow how far one more run could lower the mean
 * @param stepAbove how far one more run could raise it
 * @param informative about how many runs carry the variance: runs over kurtosis
 */
public record Evidence(
    long runs,
    double mean,
    double error,
    double degrees,
    double skew,
    double stepBelow,
    double stepAbove,
    double bias,
    double informative,
    Basis basis) {
  private static final double FEW_INFORMATIVE = 20;
  private static final double NORMAL_FROM_DEGREES = 500;

  /** The standard error is raised once the interval is this many times the normal one. */
  private static final double TOLERATED_WIDENING = 1.5;

  public static Evidence exact(double probability) {
    return new Evidence(0, probability, 0, 0, 0, 0, 0, 0, 0, Basis.EXACT);
  }

  static Evidence ofIndependentRuns(long runs, Summary summary) {
    return ofGroups(runs, summary, summary.deviation() / Math.sqrt((double) runs), runs, 1);
  }

  /** With the error taken across groups; {@code clumping} runs are worth one independent run. */
  static Evidence ofGroups(long runs, Summary summary, double error, long groups, double clumping) {
    double worth = (double) runs / clumping;
    return new Evidence(
        runs,
        summary.mean(),
        error,
        (double) (groups - 1),
        summary.skew() / worth,
        summary.reachBelow() / worth,
        summary.reachAbove() / worth,
        summary.bias(),
        worth / summary.kurtosis(),
        summary.basis());
  }

  /** The evidence of the plain mean of independent estimates. */
  public static Evidence ofMean(List<Evidence> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    double[] shares = new double[parts.size()];
    Arrays.fill(shares, 1);
    return ofMean(parts, shares);
  }

  /** The same for a mean with these weights. */
  static Evidence ofMean(List<Evidence> parts, double... weights) {
    double total = Arrays.stream(weights).sum();
    double first = parts.get(0).mean;
    List<Evidence> scaled =
        IntStream.range(0, weights.length)
            .mapToObj(i -> parts.get(i).weighted(weights[i], first))
            .toList();
    // Squares are taken of ratios, as errors of 1e-200 are ordinary.
    double largest =
        Math.max(
            Double.MIN_NORMAL, scaled.stream().mapToDouble(Evidence::error).max().orElseThrow());
    ToDoubleFunction<Evidence> variance = part -> Math.pow(part.error / largest, 2);
    double variances = sum(scaled, variance);
    return new Evidence(
        parts.stream().mapToLong(Evidence::runs).sum(),
        first + sum(scaled, Evidence::mean) / total,
        largest * Math.sqrt(variances) / total,
        sum(scaled, Evidence::degrees),
        variances == 0
            ? 0
            : sum(scaled, part -> part.skew * variance.applyAsDouble(part)) / variances / total,
        sum(scaled, Evidence::stepBelow) / total / total,
        sum(scaled, Evidence::stepAbove) / total / total,
        sum(scaled, Evidence::bias) / total,
        sum(scaled, Evidence::informative),
        parts.stream().map(Evidence::basis).reduce(Basis.EXACT, Basis::weakest));
  }

  /** This part's terms in a weighted mean that is measured from {@code origin}. */
  private Evidence weighted(double weight, double origin) {
    return new Evidence(
        runs,
        weight * (mean - origin),
        weight * error,
        degrees,
        weight * skew,
        weight * weight * stepBelow,
        weight * weight * stepAbove,
        weight * bias,
        informative,
        basis);
  }

  private static double sum(List<Evidence> parts, ToDoubleFunction<Evidence> term) {
    return parts.stream().mapToDouble(term).sum();
  }

  /** Evidence that gives about this estimate and its interval again. */
  static Evidence behind(Estimate estimate, double confidence) {
    double runs = (double) Math.max(1, estimate.runs());
    double tail = (1 - confidence) / 2;
    double error = Math.min(estimate.standardError(), Math.sqrt(estimate.variancePerRun() / runs));
    // The variance of a tiny answer underflows.
    error = error == 0 && estimate.varianceError() > 0 ? estimate.standardError() : error;
    double normal = -Normals.quantile(tail) * error;
    DoubleUnaryOperator step =
        side ->
            side <= normal
                ? 0
                : side * (1 + Math.sqrt(1 - Math.pow(normal / side, 2))) / (-2 * Math.log(tail));
    return new Evidence(
        estimate.runs(),
        estimate.value(),
        error,
        error == 0 ? 0 : Math.min(runs - 1, 2 / Math.pow(estimate.varianceError(), 2)),
        0,
        step.applyAsDouble(estimate.value() - estimate.low()),
        step.applyAsDouble(estimate.high() - estimate.value()),
        0,
        error == 0 ? 0 : 1 / (Math.pow(estimate.varianceError(), 2) + 1 / runs),
        estimate.basis());
  }

  /** The same, counting more runs, and with an interval wider by {@code slack} on each side. */
  Evidence widened(long moreRuns, double slack) {
    return changed(moreRuns, mean, bias + slack);
  }

  private Evidence changed(long moreRuns, double newMean, double newBias) {
    return new Evidence(
        runs + moreRuns,
        newMean,
        error,
        degrees,
        skew,
        stepBelow,
        stepAbove,
        newBias,
        informative,
        basis);
  }

  /**
   * The same, with the upper end that follows if a run is known only to be at most {@code bound}.
   */
  public Evidence unconfirmed(double bound) {
    double step = Math.max(stepAbove, bound / (double) Math.max(1, runs));
    return new Evidence(
        runs, mean, error, degrees, skew, stepBelow, step, bias, informative, Basis.UNCONFIRMED);
  }

  public boolean isExact() {
    return error == 0 && stepBelow == 0 && stepAbove == 0 && bias == 0;
  }

  /** The same runs' evidence of another quantity, which was read off this one. */
  public Evidence ofAnother(double value, double itsError) {
    return new Evidence(
        runs,
        value,
        itsError,
        NORMAL_FROM_DEGREES,
        0,
        0,
        0,
        Double.MIN_VALUE,
        Math.max(informative, 1),
        basis);
  }

  /** The same with its mean raised to a floor, and an interval that still covers what it did. */
  public Evidence atLeast(double floor) {
    return mean >= floor ? this : changed(0, floor, bias + floor - mean);
  }

  /** The estimate of a probability. */
  public Estimate estimate(double confidence) {
    return estimate(confidence, 0, 1);
  }

  /** The estimate of an answer that lies between these bounds. */
  Estimate estimate(double confidence, double lowest, double highest) {
    if (isExact()) {
      double value = Math.min(highest, Math.max(lowest, mean));
      return new Estimate(value, 0, value, value, 0, 0, runs);
    }
    double tail = (1 - confidence) / 2;
    double z = quantile(tail);
    double normal = z * error;
    double shift = skew * (2 * z * z + 1) / 6;
    // The least bias only marks an estimate as not exact.
    double slack = bias > Double.MIN_VALUE ? bias : 0;
    double below = side(normal, -shift, -Math.log(tail) * stepBelow) + slack;
    double above = side(normal, shift, -Math.log(tail) * stepAbove) + slack;
    double fromWidth = (below + above) / (2 * z * TOLERATED_WIDENING);
    double varianceError =
        error == 0
            ? 0
            : Math.sqrt(
                Math.max(
                    1 / Math.max(informative, 1) - 1.0 / (double) runs, 2 / Math.max(degrees, 1)));
    if (error > 0 && fromWidth > error) {
      // One unseen run at the bound would outweigh all the variance that was seen.
      varianceError = Math.max(varianceError, 1);
    }
    return new Estimate(
        mean,
        Math.max(Math.max(error, fromWidth), Double.MIN_VALUE),
        Math.max(lowest, Math.min(mean, highest) - below),
        Math.min(highest, Math.max(mean, lowest) + above),
        (double) runs * error * error,
        varianceError,
        runs,
        basis.weakest(Basis.BOUNDED));
  }

  /**
   * One side's length. The tail probability is shared, in the worst way, between a deviation of the
   * runs seen and runs at the bound that were not seen.
   */
  private static double side(double normal, double shift, double unseen) {
    double length = unseen <= normal / 2 ? normal : unseen + normal * (normal / (4 * unseen));
    // The correction is a first-order one, so the short side takes it only while it is small.
    return length + (shift >= 0 ? shift : shift * Math.max(0, 1 + 2 * shift / normal));
  }

  private double quantile(double tail) {
    return degrees >= NORMAL_FROM_DEGREES || error == 0
        ? -Normals.quantile(tail)
        : TDistribution.of(Math.max(1, degrees)).inverseSurvivalProbability(tail);
  }

  /** Cautions in plain words; {@code remedy} says what to do about too little evidence. */
  public List<String> warnings(double confidence, String remedy) {
    List<String> warnings = new ArrayList<>();
    if (isExact()) {
      return warnings;
    }
    if (basis == Basis.UNCONFIRMED) {
      warnings.add(
          "unconfirmed: no second method bears this estimate out, so it may be far too low, and the interval is only what can be proved; to confirm it, "
              + remedy);
    } else if (error == 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "all %,d runs gave the same value, so the interval is a bound on what unseen runs could change; to narrow it, %s",
              runs,
              remedy));
    } else if (informative < FEW_INFORMATIVE) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the error rests on few informative runs, about %d of %,d, and the interval is widened for that; to narrow it, %s",
              Math.max(1, Math.round(informative)),
              runs,
              remedy));
    } else if (estimate(confidence).standardError() > error) {
      warnings.add(
          "runs too rare to have been seen could outweigh the variance that was, and the interval is widened for that; to narrow it, "
              + remedy);
    }
    return warnings;
  }
}
