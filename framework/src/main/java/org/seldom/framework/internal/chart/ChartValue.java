package org.seldom.framework.internal.chart;

import java.util.stream.DoubleStream;

/**
 * A value to draw, with its interval.
 *
 * @param rough whether it is less certain than its interval says; it is then drawn hollow
 */
public record ChartValue(double value, double low, double high, boolean rough) {
  public static ChartValue between(double value, double low, double high) {
    return new ChartValue(value, low, high, false);
  }

  public DoubleStream extent() {
    return DoubleStream.of(value, low, high);
  }
}
