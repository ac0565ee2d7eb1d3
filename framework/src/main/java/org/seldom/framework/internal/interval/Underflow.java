package org.seldom.framework.internal.interval;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.TracePoint;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;

/**
 * Answers too small for a double. A plan that has one works in a unit of its choosing, a power of
 * ten, and its result is converted at the end. In that unit the answer is still about 1e-270, so
 * code that only compares it with other probabilities need not know.
 */
public final class Underflow {
  /** Below this, a probability computed in plain doubles may have lost digits. */
  public static final double LEAST_TRUSTED = 1e-300;

  private static final String UNIT = "log10-unit";
  private static final double LOG_TEN = StrictMath.log(10);
  private static final int WORKING_EXPONENT = -270;

  private Underflow() {}

  /**
   * A plan whose values are at most exp({@code logBound}).
   *
   * @param inUnits makes the plan with its values divided by a unit, given as its logarithm
   */
  public static Plan plan(double logBound, DoubleFunction<Plan> inUnits) {
    double exponent = Math.ceil(logBound / LOG_TEN) - WORKING_EXPONENT;
    return exponent >= 0 || Double.isInfinite(exponent)
        ? inUnits.apply(0)
        : Plans.choosing(UNIT, exponent, inUnits.apply(exponent * LOG_TEN));
  }

  /** A plan that holds a computed answer, given as its logarithm. */
  public static Plan solved(double log) {
    // A vast logarithm has no digits after its point, and the difference is then only rounding.
    return plan(
        log,
        unit ->
            Plans.solved(
                StrictMath.exp(
                    log < -1e15 && unit != 0 ? WORKING_EXPONENT * LOG_TEN : log - unit)));
  }

  /** Whether a double says no more of a number than that it is tiny. */
  public static boolean hasLostDigits(double value) {
    return value > 0 && value < Double.MIN_NORMAL;
  }

  /** Whether a plan's values are in a unit other than 1. */
  public static boolean isScaled(Plan plan) {
    return plan.choices().containsKey(UNIT);
  }

  /**
   * The estimation in true units. Runs in plain doubles that come out below {@link #LEAST_TRUSTED}
   * show only that the answer is that small.
   *
   * @param open whether the goal may be met, for all that is known without runs
   */
  public static Estimation resolve(Estimation raw, boolean open) {
    Map<String, Object> choices = new LinkedHashMap<>(raw.choices());
    double exponent = choices.remove(UNIT) instanceof Double unit ? unit : 0;
    double factor = StrictMath.pow(10, exponent);
    return new Estimation(
        resolve(raw.estimate(), exponent, open),
        raw.replicates().stream().map(each -> resolve(each, exponent, open)).toList(),
        Collections.unmodifiableMap(choices),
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
