package org.seldom.framework.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.seldom.framework.Estimate;
import org.seldom.framework.estimator.Basis;

/** A probability in plain words. */
public final class Wording {
  private static final List<String> THOUSANDS = List.of("million", "billion", "trillion");

  /** An interval may be this many times as wide as its estimate, which is ±100%. */
  public static final double WIDEST = 2;

  private Wording() {}

  /** Whether no run met the target, so that all there is to say is that it is below a bound. */
  public static boolean isUpperBound(Estimate estimate) {
    return !estimate.isExact()
        && estimate.log10() == Double.NEGATIVE_INFINITY
        && estimate.low() == 0
        && estimate.high() > 0;
  }

  /** Whether every run met the target. */
  public static boolean isLowerBound(Estimate estimate) {
    return !estimate.isExact()
        && estimate.value() == 1
        && estimate.high() == 1
        && estimate.low() < 1;
  }

  /** Whether the result is only a bound, from either side. */
  public static boolean isBound(Estimate estimate) {
    return isUpperBound(estimate) || isLowerBound(estimate);
  }

  /** The estimate, or a bound as in "< 3.0e-6". */
  public static String figure(Estimate estimate) {
    if (isUpperBound(estimate)) {
      return "< " + Digits.high(estimate);
    }
    return isLowerBound(estimate) ? "> " + Digits.low(estimate) : Digits.value(estimate);
  }

  /**
   * Whether the estimate says more than its interval bears out, so that a headline must not give
   * it.
   */
  public static boolean isRough(Estimate estimate) {
    Estimate plain = estimate.scaled().map(Estimate.Scaled::estimate).orElse(estimate);
    return !estimate.isExact()
        && !isBound(estimate)
        && (estimate.basis() == Basis.UNCONFIRMED
            || plain.high() - plain.low() > WIDEST * Math.min(plain.value(), 1 - plain.value()));
  }

  /** The figure to lead with, which for a rough estimate is its interval. */
  public static String headline(Estimate estimate) {
    if (!isRough(estimate)) {
      return figure(estimate);
    }
    return estimate.scaled().isEmpty() && estimate.low() == 0 && estimate.high() < 1
        ? "< " + Digits.high(estimate)
        : "in " + Digits.interval(estimate);
  }

  /** The headline after a sign that says how well it is known, as in "≈ 0.00091". */
  public static String relation(Estimate estimate) {
    return (isBound(estimate) || isRough(estimate) ? "" : estimate.isExact() ? "= " : "≈ ")
        + headline(estimate);
  }

  /** As in "about 1 in 1,100", with no more digits than are known. */
  public static String odds(Estimate estimate) {
    double value = estimate.value();
    Estimate.Scaled tiny = estimate.scaled().orElse(null);
    if (tiny != null) {
      return Digits.shifted(odds(tiny.estimate()), -tiny.exponent());
    }
    if (isUpperBound(estimate)) {
      return "only an upper bound: less than " + share(estimate.high(), 2, RoundingMode.CEILING);
    }
    if (isLowerBound(estimate)) {
      return "only a lower bound: fails less than "
          + share(1 - estimate.low(), 2, RoundingMode.CEILING);
    }
    if (isRough(estimate)) {
      String doubt =
          estimate.basis() == Basis.UNCONFIRMED ? "unconfirmed" : "too rough for a figure";
      return estimate.high() < 0.5
          ? doubt + ", but less than " + share(estimate.high(), 2, RoundingMode.CEILING)
          : doubt;
    }
    if (value <= 0 || value >= 1) {
      return value <= 0 ? "impossible" : "certain, or all but";
    }
    boolean nearOne = value > 0.9;
    double rare = nearOne ? 1 - value : value;
    int digits = estimate.standardError() > 0.1 * rare ? 1 : 2;
    return (nearOne ? "all but about " : "about ") + share(rare, digits, RoundingMode.HALF_EVEN);
  }

  /** Rounding a share up rounds the N of "1 in N" down. */
  private static String share(double share, int digits, RoundingMode mode) {
    BigDecimal exact = BigDecimal.valueOf(share);
    if (share >= 0.1) {
      return Digits.percent(exact.round(new MathContext(digits, mode)).doubleValue());
    }
    RoundingMode opposite = mode == RoundingMode.CEILING ? RoundingMode.FLOOR : mode;
    BigDecimal n =
        BigDecimal.ONE.divide(exact, new MathContext(digits, opposite)).stripTrailingZeros();
    int exponent = n.precision() - n.scale() - 1;
    int thousands = exponent / 3;
    if (thousands < 2) {
      return "1 in " + Digits.count(n.longValue());
    }
    return "1 in "
        + (thousands - 2 < THOUSANDS.size()
            ? n.movePointLeft(3 * thousands).toPlainString() + " " + THOUSANDS.get(thousands - 2)
            : n.movePointLeft(exponent).toPlainString() + "e" + exponent);
  }

  /** What a basis means, in a sentence. */
  public static String meaning(Basis basis) {
    return basis
        + ": "
        + switch (basis) {
          case EXACT -> "there is no simulation error.";
          case BOUNDED -> "the interval rests on a proved bound on each run.";
          case CROSS_CHECKED -> "two methods with different blind spots agree.";
          case SEARCHED ->
              "the interval holds if the search found every way of meeting the target.";
          case UNCONFIRMED -> "nothing confirms the estimate, so trust only its interval.";
        };
  }
}
