package org.seldom.samplers.states;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds where noisy values change their level, by binary segmentation. Neighbouring coordinates are
 * often alike, as the steps of a walk or the letters of one sequence are, and a fit can pool them.
 */
final class ChangePoints {
  private static final int MOST_DEPTH = 6;

  private ChangePoints() {}

  /**
   * The places at which stretches start, and last the end of all.
   *
   * @param noise the variance of each value
   */
  static int[] of(double[] values, IntToDoubleFunction noise) {
    double[] sums = new double[values.length + 1];
    double[] precisions = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      double precision = 1 / noise.applyAsDouble(i);
      sums[i + 1] = sums[i] + precision * values[i];
      precisions[i + 1] = precisions[i] + precision;
    }
    IntStream.Builder bounds = IntStream.builder().add(0);
    split(sums, precisions, 0, values.length, 0, bounds);
    return bounds.build().toArray();
  }

  private static void split(
      double[] sums, double[] precisions, int from, int to, int depth, IntStream.Builder bounds) {
    int best = -1;
    double bestGain = 8 + 2 * Math.log(sums.length);
    for (int at = from + 2; at < to - 1 && depth < MOST_DEPTH; at++) {
      double left = precisions[at] - precisions[from];
      double right = precisions[to] - precisions[at];
      double gap = (sums[at] - sums[from]) / left - (sums[to] - sums[at]) / right;
      double gain = gap * gap * left * right / (left + right);
      if (gain > bestGain) {
        best = at;
        bestGain = gain;
      }
    }
    if (best < 0) {
      bounds.add(to);
    } else {
      split(sums, precisions, from, best, depth + 1, bounds);
      split(sums, precisions, best, to, depth + 1, bounds);
    }
  }
}
