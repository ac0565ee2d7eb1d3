package org.seldom.estimators.internal.importance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.seldom.estimators.internal.pilots.Vectors;

/**
 * One cross-entropy step: each input's probability becomes its weighted frequency among the hits.
 * Weights are flattened until enough hits count, and an input leaves the common tilt only on clear
 * evidence, since noise in thousands of inputs would swamp the gain.
 */
final class CrossEntropy {
  private static final double MOST_PROBABILITY = 0.98;

  private final double[] truth;
  private final double[] frequencies;
  private final double effectiveHits;
  private final boolean tempered;

  CrossEntropy(double[] truth, List<long[]> hits, Mixture source) {
    this.truth = truth;
    double[] weights = hits.stream().mapToDouble(source::weight).toArray();
    double largest = Math.max(Double.MIN_NORMAL, Arrays.stream(weights).max().orElseThrow());
    Arrays.setAll(weights, i -> Math.max(Double.MIN_NORMAL, weights[i] / largest));
    double wanted = Math.min(hits.size() / 2.0, Math.max(50, hits.size() / 10.0));
    tempered = Vectors.effectiveSize(weights) < wanted;
    while (Vectors.effectiveSize(weights) < wanted) {
      Arrays.setAll(weights, i -> Math.pow(weights[i], 0.8));
    }
    effectiveHits = Vectors.effectiveSize(weights);
    double total = Arrays.stream(weights).sum();
    frequencies = new double[truth.length];
    for (int hit = 0; hit < weights.length; hit++) {
      long[] bits = hits.get(hit);
      for (int word = 0; word < bits.length; word++) {
        for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
          frequencies[word * Long.SIZE + Long.numberOfTrailingZeros(rest)] += weights[hit] / total;
        }
      }
    }
  }

  static int ones(long[] bits) {
    int ones = 0;
    for (long word : bits) {
      ones += Long.bitCount(word);
    }
    return ones;
  }

  /** Whether the weights were too uneven to use as they are, so that more steps are needed. */
  boolean isTempered() {
    return tempered;
  }

  /** The fitted tilt, with plainer ones beside it that find the ways of failing it has missed. */
  List<Mixture.Part> parts() {
    double logFactor = commonLogFactor(IntStream.range(0, truth.length).toArray());
    double[] common = Tilt.scaleOdds(truth, logFactor);
    double[] fitted = fitted(common);
    double[] halfway = new double[truth.length];
    Arrays.setAll(halfway, i -> (common[i] + fitted[i]) / 2);
    List<Mixture.Part> parts = new ArrayList<>();
    parts.add(new Mixture.Part(new Tilt(truth, fitted), 0.55));
    parts.add(new Mixture.Part(new Tilt(truth, halfway), 0.2));
    parts.add(new Mixture.Part(new Tilt(truth, common), 0.15));
    // Flattened weights mean that the tilt went too far, perhaps by a long way.
    for (int divisor = 2; divisor <= (tempered ? 8 : 2); divisor *= 2) {
      parts.add(
          new Mixture.Part(
              new Tilt(truth, Tilt.scaleOdds(truth, logFactor / divisor)), tempered ? 0.25 : 0.1));
    }
    return parts;
  }

  private double[] fitted(double[] common) {
    double threshold = Math.max(2, 2 * Math.log1p(10 * truth.length / effectiveHits));
    double[] background = common;
    for (int round = 0; round < 3; round++) {
      double[] current = background;
      int[] ordinary =
          IntStream.range(0, truth.length)
              .filter(i -> deviance(frequencies[i], current[i]) <= threshold)
              .toArray();
      background =
          ordinary.length == 0 ? background : Tilt.scaleOdds(truth, commonLogFactor(ordinary));
    }
    double[] fitted = background.clone();
    for (int i = 0; i < truth.length; i++) {
      if (deviance(frequencies[i], background[i]) > threshold) {
        double smoothed = (frequencies[i] * effectiveHits + background[i]) / (effectiveHits + 1);
        fitted[i] = Math.min(smoothed, Math.max(MOST_PROBABILITY, truth[i]));
      }
    }
    return fitted;
  }

  /** The common tilt that matches these inputs' total frequency, kept off the extremes. */
  private double commonLogFactor(int[] inputs) {
    double[] p = Arrays.stream(inputs).mapToDouble(i -> truth[i]).toArray();
    double seen = Arrays.stream(inputs).mapToDouble(i -> frequencies[i]).sum();
    return Tilt.logFactorForMean(
        p, (seen * effectiveHits + Arrays.stream(p).sum()) / (effectiveHits + 1));
  }

  private double deviance(double frequency, double expected) {
    return 2 * effectiveHits * (term(frequency, expected) + term(1 - frequency, 1 - expected));
  }

  private static double term(double seen, double expected) {
    return seen <= 1e-12 ? 0 : seen * Math.log(seen / expected);
  }
}
