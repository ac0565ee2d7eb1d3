package org.seldom.estimators.internal.importance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.seldom.samplers.BernoulliWords;

/** Other probabilities for the binary inputs, with their likelihood ratio to the true ones. */
final class Tilt implements Proposal {
  /** Keeps every outcome possible, and its logarithm finite. */
  private static final double NEAREST_TO_ONE = 1 - 0x1p-53;

  private final double[] probabilities;
  private final double[] logRatios;
  private final double logRatioOfNone;
  private final BernoulliWords[] words;

  /** Inputs whose true probability is 0 or 1 keep it. */
  Tilt(double[] truth, double[] wanted) {
    probabilities = new double[truth.length];
    logRatios = new double[truth.length];
    words = new BernoulliWords[truth.length];
    Map<Double, BernoulliWords> shared = new HashMap<>();
    double none = 0;
    for (int i = 0; i < truth.length; i++) {
      double p = truth[i];
      boolean free = p > 0 && p < 1;
      double q = free && wanted[i] != p ? rounded(wanted[i]) : p;
      probabilities[i] = q;
      if (free) {
        double off = Math.log1p(-q) - Math.log1p(-p);
        logRatios[i] = Math.log(q) - Math.log(p) - off;
        none += off;
      }
      words[i] = shared.computeIfAbsent(q, BernoulliWords::of);
    }
    logRatioOfNone = none;
  }

  /** To a thousandth of the rarer outcome's probability, so that many inputs share one table. */
  private static double rounded(double probability) {
    double rarer = Math.max(Double.MIN_NORMAL, Math.min(probability, 1 - probability));
    double coarse = Double.longBitsToDouble(Double.doubleToRawLongBits(rarer) & (-1L << 42));
    return probability <= 0.5 ? coarse : Math.min(NEAREST_TO_ONE, 1 - coarse);
  }

  /** Probabilities whose odds are the given ones times exp(logFactor). */
  static double[] scaleOdds(double[] p, double logFactor) {
    double factor = Math.exp(logFactor);
    double[] scaled = new double[p.length];
    Arrays.setAll(scaled, i -> p[i] * factor / (p[i] * factor + (1 - p[i])));
    return scaled;
  }

  /** Probabilities whose odds are the given ones to a power, scaled so that S has this mean. */
  static double[] withMean(double[] p, double power, double mean) {
    double[] levelled =
        Arrays.stream(p)
            .map(
                each ->
                    each == 0 || each == 1 || power == 1
                        ? each
                        : 1 / (1 + Math.pow((1 - each) / each, power)))
            .toArray();
    return scaleOdds(levelled, logFactorForMean(levelled, mean));
  }

  /** The log factor on the odds that gives S this mean, or comes nearest. */
  static double logFactorForMean(double[] p, double mean) {
    double low = -700;
    double high = 700;
    double guess = 0;
    for (int step = 0; step < 60; step++) {
      double sum = 0;
      double slope = 0;
      for (double q : scaleOdds(p, guess)) {
        sum += q;
        slope += q * (1 - q);
      }
      if (Math.abs(sum - mean) <= 1e-3 * Math.min(1, slope)) {
        break;
      }
      low = sum < mean ? guess : low;
      high = sum < mean ? high : guess;
      double newton = guess + Math.log(mean / sum) * sum / slope;
      guess = newton > low && newton < high ? newton : (low + high) / 2;
    }
    return guess;
  }

  double[] probabilities() {
    return probabilities;
  }

  @Override
  public double meanSum() {
    return Arrays.stream(probabilities).sum();
  }

  @Override
  public double ratio(long[] bits) {
    double sum = logRatioOfNone;
    for (int word = 0; word < bits.length; word++) {
      for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
        sum += logRatios[word * Long.SIZE + Long.numberOfTrailingZeros(rest)];
      }
    }
    return Math.exp(sum);
  }

  @Override
  public void drawWords(RandomGenerator random, long[] into) {
    for (int i = 0; i < words.length; i++) {
      into[i] = words[i].next(random);
    }
  }

  @Override
  public void drawBits(RandomGenerator random, long[] into) {
    Arrays.fill(into, 0);
    for (int i = 0; i < probabilities.length; i++) {
      into[i >>> 6] |= random.nextDouble() < probabilities[i] ? 1L << i : 0;
    }
  }
}
