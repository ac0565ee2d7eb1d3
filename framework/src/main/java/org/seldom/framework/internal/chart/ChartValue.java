package org.seldom.framework.internal.chart;

import java.util.stream.DoubleStream;
import org.seldom.framework.Estimate;
import org.seldom.framework.internal.text.Wording;

/**
 * A value to draw, with its interval.
 *
 * @param rough whether it is less certain than its interval says; it is then drawn hollow
 * @param bound whether the value is only a bound, at one end of the interval; it is then an arrow
 */
public record ChartValue(double value, double low, double high, boolean rough, boolean bound) {
  public static ChartValue between(double value, double low, double high) {
    return new ChartValue(value, low, high, false, false);
  }

  public DoubleStream extent() {
    return DoubleStream.of(value, low, high);
  }

  /** The estimate, or its bound, after {@code shift + sign * x}. */
  public static ChartValue of(Estimate estimate, double shift, int sign) {
    double value =
        Wording.isUpperBound(estimate)
            ? estimate.high()
            : Wording.isLowerBound(estimate) ? estimate.low() : estimate.value();
    double one = shift + sign * estimate.low();
    double other = shift + sign * estimate.high();
    return new ChartValue(
        shift + sign * value,
        Math.min(one, other),
        Math.max(one, other),
        false,
        Wording.isBound(estimate));
  }

  boolean isCeiling() {
    return value == high;
  }
}
