package org.seldom.framework.internal.replay;

import java.util.Arrays;
import java.util.List;

/** Weighted states, which are not to be changed. */
public record Sample<S>(List<S> states, double[] weights) {
  /** States that share a total weight equally. */
  public static <S> Sample<S> of(List<S> states, double total) {
    double[] weights = new double[states.size()];
    Arrays.fill(weights, total / states.size());
    return new Sample<>(states, weights);
  }

  public static <S> Sample<S> pool(List<Sample<S>> samples) {
    return new Sample<>(
        samples.stream().flatMap(sample -> sample.states.stream()).toList(),
        samples.stream().flatMapToDouble(sample -> Arrays.stream(sample.weights)).toArray());
  }

  public int size() {
    return weights.length;
  }

  public double total() {
    return Arrays.stream(weights).sum();
  }

  public Sample<S> times(double factor) {
    return new Sample<>(states, Arrays.stream(weights).map(weight -> weight * factor).toArray());
  }

  /** With weights that add up to the number of equal ones that they are worth. */
  public Sample<S> normalised() {
    double total = total();
    double squares = Arrays.stream(weights).map(weight -> Math.pow(weight / total, 2)).sum();
    return total > 0
        ? new Sample<>(
            states, Arrays.stream(weights).map(weight -> weight / total / squares).toArray())
        : new Sample<>(List.of(), new double[0]);
  }
}
