package org.seldom.problems.internal;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The numbers from one end to the other. Either may be infinite, and neither is NaN. */
public record Range(double low, double high) {
  public static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public static Range at(double value) {
    return between(value, value);
  }

  /** The ends in any order. A NaN could stand for anything. */
  public static Range between(double one, double other) {
    return one <= other ? new Range(one, other) : other < one ? new Range(other, one) : ALL;
  }

  public double width() {
    return isPoint() ? 0 : high - low;
  }

  public boolean isPoint() {
    return low == high;
  }

  public boolean isFinite() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  /** The greatest absolute value. */
  public double size() {
    return Math.max(-low, high);
  }

  public boolean contains(double value) {
    return low <= value && value <= high;
  }

  public Range hull(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  public Range abs() {
    return new Range(contains(0) ? 0 : Math.min(Math.abs(low), Math.abs(high)), size());
  }

  /** The values of a function that rises or falls throughout. */
  public Range monotone(DoubleUnaryOperator function) {
    return between(function.applyAsDouble(low), function.applyAsDouble(high));
  }

  /** Those of a function that is monotone in each argument while the other is held. */
  public Range corners(Range other, DoubleBinaryOperator function) {
    return between(function.applyAsDouble(low, other.low), function.applyAsDouble(high, other.high))
        .hull(
            between(
                function.applyAsDouble(low, other.high), function.applyAsDouble(high, other.low)));
  }
}
