package org.seldom.samplers.internal;

/** Input checks. Messages count positions from 1, as users do. */
public final class Checks {
  private Checks() {}

  public static void probabilities(double[] probabilities) {
    for (int i = 0; i < probabilities.length; i++) {
      if (!(probabilities[i] >= 0 && probabilities[i] <= 1)) {
        probability("probability " + (i + 1), probabilities[i]);
      }
    }
  }

  public static double probability(String name, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new IllegalArgumentException(name + " is " + value + ", but must be from 0 to 1");
    }
    return value;
  }

  public static double nonNegative(String name, double value) {
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          name + " is " + value + ", but must be a finite number, 0 or more");
    }
    return value;
  }

  public static double positive(String name, double value) {
    if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          name + " is " + value + ", but must be a finite number above 0");
    }
    return value;
  }

  /** Checks that every value is finite and not negative, and returns the largest. */
  public static double largestOfNonNegative(String name, double[] values) {
    double largest = 0;
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= 0 && values[i] < Double.POSITIVE_INFINITY)) {
        nonNegative(name + " " + (i + 1), values[i]);
      }
      largest = Math.max(largest, values[i]);
    }
    return largest;
  }

  public static void room(String name, int length, int needed) {
    if (length < needed) {
      throw new IllegalArgumentException(
          "the array " + name + " has " + length + " entries, but needs " + needed);
    }
  }
}
