package org.seldom.framework.internal.interval;

import java.util.Optional;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.TracePoint;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.TinyUnit;

/** Converts the answers of a plan in a {@link TinyUnit}, and marks those that have underflowed. */
public final class Underflow {
  private static final double LEAST_TRUSTED = TinyUnit.LEAST_PLAIN;

  private Underflow() {}

  /** Whether a double says no more of a number than that it is tiny. */
  public static boolean hasLostDigits(double value) {
    return value > 0 && value < Double.MIN_NORMAL;
  }

  /**
   * The estimation in true units. Runs in plain doubles that come out below {@link #LEAST_TRUSTED}
   * show only that the answer is that small.
   *
   * @param open whether the goal may be met, for all that is known without runs
   */
  public static Estimation resolve(Estimation raw, double exponent, boolean open) {
    double factor = StrictMath.pow(10, exponent);
    return new Estimation(
        resolve(raw.estimate(), exponent, open),
        raw.replicates().stream().map(each -> resolve(each, exponent, open)).toList(),
        raw.choices(),
        raw.stop(),
        raw.seconds(),
        raw.pilotSeconds(),
        raw.trace().stream()
            .map(
                point ->
                    new TracePoint(
                        point.runs(),
                        point.seconds(),
                        factor * point.estimate(),
                        factor * point.standardError()))
            .toList());
  }

  private static Estimate resolve(Estimate raw, double exponent, boolean open) {
    if (exponent == 0) {
      return open && raw.runs() > 0 && raw.low() >= 0 && raw.high() < LEAST_TRUSTED
          ? new Estimate(0, LEAST_TRUSTED / 4, 0, LEAST_TRUSTED, 0, 0, raw.runs(), Basis.BOUNDED)
          : raw;
    }
    double factor = StrictMath.pow(10, exponent);
    double least = raw.isExact() ? 0 : Double.MIN_VALUE;
    return new Estimate(
        factor * raw.value(),
        Math.max(least, factor * raw.standardError()),
        factor * raw.low(),
        Math.max(least, factor * raw.high()),
        0,
        raw.varianceError(),
        raw.runs(),
        raw.basis(),
        Optional.of(new Estimate.Scaled(raw, exponent)));
  }
}
