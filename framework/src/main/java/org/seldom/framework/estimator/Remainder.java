package org.seldom.framework.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.seldom.framework.problem.QuantityBounds;

/**
 * What the values beyond the runs' reach can add to a mean, on one side of a quantity. It is proved
 * where the problem has {@link QuantityBounds}, and otherwise read off the tail that a pilot saw.
 */
public final class Remainder {
  /** The tail out to which every mean is looked at, and the share of its bound that may be left. */
  private static final double USUAL_DEPTH = 1e-7;

  private static final double LEFT_OUT = 1e-6;

  /**
   * Values that grow like tail^−ξ have a mean if ξ is below 1. These leave room for the noise in a
   * ξ from plain runs, and from runs that seek the tail.
   */
  private static final double STEEPEST_PLAIN = 0.6;

  private static final double STEEPEST = 0.8;
  private static final double[] TAILS =
      DoubleStream.iterate(1, tail -> tail > 1e-290, tail -> Math.pow(tail, 1.05) / 2).toArray();

  private final int sign;

  /** For each of the tails, a proved bound on the value that has it, times the sign; or none. */
  private final double[] ends;

  private final boolean isLight;

  private final double depth;

  private Remainder(int sign, double[] ends, double middle) {
    this.sign = sign;
    this.ends = ends;
    double whole = proved(1, middle);
    isLight = Double.isFinite(whole) && proved(TAILS[TAILS.length - 2], middle) <= LEFT_OUT * whole;
    depth =
        Arrays.stream(TAILS)
            .filter(
                tail ->
                    tail <= USUAL_DEPTH && (!isLight || proved(tail, middle) <= LEFT_OUT * whole))
            .findFirst()
            .orElse(USUAL_DEPTH);
  }

  /** The lower side and the upper one. */
  public static List<Remainder> of(Variable x) {
    List<QuantityBounds.Ends> ends =
        x.problem().ability(QuantityBounds.class).stream()
            .flatMap(bounds -> Arrays.stream(TAILS).mapToObj(tail -> bounds.ends(x.name(), tail)))
            .flatMap(Optional::stream)
            .toList();
    double middle = ends.isEmpty() ? 0 : ends.get(0).least() / 2 + ends.get(0).most() / 2;
    middle = Double.isFinite(middle) ? middle : 0;
    return List.of(
        new Remainder(-1, ends.stream().mapToDouble(each -> -each.least()).toArray(), middle),
        new Remainder(1, ends.stream().mapToDouble(QuantityBounds.Ends::most).toArray(), middle));
  }

  /** The tail beyond which the values do not matter, or nothing could be gained. */
  public double depth() {
    return depth;
  }

  /** Whether it rests on the problem's bounds. */
  public boolean isProved() {
    return ends.length > 0;
  }

  private double proved(double tail, double from) {
    double sum = 0;
    for (int k = 1; k < ends.length; k++) {
      double mass = Math.min(tail, TAILS[k - 1]) - TAILS[k];
      sum += mass > 0 ? mass * Math.max(0, ends[k] - sign * from) : 0;
    }
    return sum;
  }

  /**
   * The most that the furthest values, with this probability in all, add to the mean distance from
   * a point. Infinite if the tail is not shown to be light enough for a mean.
   */
  public double beyond(double tail, double from, PilotLaw seen) {
    if (isProved()) {
      return isLight ? proved(tail, from) : Double.POSITIVE_INFINITY;
    }
    double middle = seen.quantile(1);
    double side = sign > 0 ? seen.tail(Math.nextUp(middle)) : seen.head(middle);
    double far = Math.max(USUAL_DEPTH * side, 10 * rarest(seen));
    if (seen.least() == seen.most()) {
      return Double.POSITIVE_INFINITY;
    }
    if (!(far < side)) {
      // The values end on a plateau, or the few beyond the middle show no trend.
      return rarest(seen) > 0.01 ? 0 : Double.POSITIVE_INFINITY;
    }
    // Pickands, "Statistical inference using extreme order statistics".
    double ratio = Math.cbrt(side / far);
    double[] values =
        DoubleStream.of(far * ratio * ratio, far * ratio, far)
            .map(own -> sign * seen.quantile(Math.pow((1 - own) / own, sign)))
            .toArray();
    double growth =
        values[2] == values[1]
            ? 0
            : Math.max(
                0, Math.log((values[2] - values[1]) / (values[1] - values[0])) / Math.log(ratio));
    if (growth > (seen.isBlind() ? STEEPEST_PLAIN : STEEPEST)) {
      return Double.POSITIVE_INFINITY;
    }
    double furthest =
        (values[2] - sign * middle) * Math.pow(Math.max(1, far / tail), growth) / (1 - growth);
    return tail * Math.max(0, furthest + sign * (middle - from));
  }

  /** The probability of the furthest value seen. */
  public double rarest(PilotLaw seen) {
    return sign > 0 ? seen.tail(seen.most()) : seen.head(Math.nextUp(seen.least()));
  }
}
