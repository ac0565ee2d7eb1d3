package org.seldom.samplers.internal;

import java.util.Arrays;

/**
 * How a recursion holds its probabilities: as they are, or as logarithms, which is slower but
 * cannot underflow. A recursion that only adds and multiplies is written once for both.
 */
public enum Arithmetic {
  PLAIN,
  LOGS;

  /** How many times slower than plain a sum of products is. */
  public double cost() {
    return this == PLAIN ? 1 : 25;
  }

  public double of(double number) {
    return this == PLAIN ? number : StrictMath.log(number);
  }

  public double ofLog(double log) {
    return this == PLAIN ? StrictMath.exp(log) : log;
  }

  public double toLog(double held) {
    return this == PLAIN ? StrictMath.log(held) : held;
  }

  public double zero() {
    return this == PLAIN ? 0 : Double.NEGATIVE_INFINITY;
  }

  public double[] zeros(int count) {
    double[] zeros = new double[count];
    if (this == LOGS) {
      Arrays.fill(zeros, zero());
    }
    return zeros;
  }

  public double plus(double a, double b) {
    return this == PLAIN ? a + b : LogSums.add(a, b);
  }

  public double times(double a, double b) {
    return this == PLAIN ? a * b : a + b;
  }

  public double over(double a, double b) {
    return this == PLAIN ? a / b : a - b;
  }

  public double sum(double[] terms, int from, int to) {
    double sum = zero();
    for (int i = from; i < to; i++) {
      sum = plus(sum, terms[i]);
    }
    return sum;
  }

  /** Adds a multiple of each term from {@code from} to {@code to} to the sum {@code shift} on. */
  public void addMultiple(
      double[] sums, int shift, double factor, double[] terms, int from, int to) {
    if (factor == zero()) {
      return;
    }
    if (this == LOGS) {
      for (int i = from; i < to; i++) {
        sums[shift + i] = LogSums.add(sums[shift + i], factor + terms[i]);
      }
    } else if (shift == 0) {
      // The JIT vectorises a loop only if its indices are equal.
      for (int i = from; i < to; i++) {
        sums[i] += factor * terms[i];
      }
    } else {
      for (int i = from; i < to; i++) {
        sums[shift + i] += factor * terms[i];
      }
    }
  }
}
