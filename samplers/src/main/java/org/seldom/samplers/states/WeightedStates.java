package org.seldom.samplers.states;

import java.util.Arrays;
import java.util.List;

/** Weighted states, which are not to be changed. */
public record WeightedStates<S>(List<S> states, double[] weights) {
  /** States that share a total weight equally. */
  public static <S> WeightedStates<S> of(List<S> states, double total) {
    double[] weights = new double[states.size()];
    Arrays.fill(weights, total / states.size());
    return new WeightedStates<>(states, weights);
  }

  /** All their states, with the weights that they have. */
  public static <S> WeightedStates<S> pool(List<WeightedStates<S>> samples) {
    return new WeightedStates<>(
        samples.stream().flatMap(sample -> sample.states.stream()).toList(),
        samples.stream().flatMapToDouble(sample -> Arrays.stream(sample.weights)).toArray());
  }

  /** The number of states. */
  public int size() {
    return weights.length;
  }

  /** The sum of the weights. */
  public double total() {
    return Arrays.stream(weights).sum();
  }

  /** With each weight multiplied by a factor. */
  public WeightedStates<S> times(double factor) {
    return new WeightedStates<>(
        states, Arrays.stream(weights).map(weight -> weight * factor).toArray());
  }

  /** With weights that add up to the number of equal ones that they are worth. */
  public WeightedStates<S> normalised() {
    double total = total();
    double squares = Arrays.stream(weights).map(weight -> Math.pow(weight / total, 2)).sum();
    return total > 0
        ? new WeightedStates<>(
            states, Arrays.stream(weights).map(weight -> weight / total / squares).toArray())
        : new WeightedStates<>(List.of(), new double[0]);
  }
}
