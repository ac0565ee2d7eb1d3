package org.seldom.samplers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.samplers.internal.Bits;

/**
 * The direct method with normal densities in place of the laws of the longer partial sums, as in
 * section 3.2 of Öhlund's thesis. The units furthest from 1/2 come last, and are drawn exactly.
 */
final class NormalApproximation {
  private final int needed;
  private final int exactFrom;

  /** The units, nearest to 1/2 first. The arrays below follow this order. */
  private final int[] order;

  private final double[] odds;

  /** Of the sum of the units after each one. */
  private final double[] laterMean;

  private final double[] laterVariance;
  private final PoissonBinomial exactLaw;
  private final FixedSumFamily exactPart;

  NormalApproximation(double[] p, int needed, int exactTerms) {
    this.needed = needed;
    exactFrom = p.length - exactTerms;
    order =
        IntStream.range(0, p.length)
            .boxed()
            .sorted(Comparator.comparingDouble(unit -> Math.abs(p[unit] - 0.5)))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] sorted = Arrays.stream(order).mapToDouble(unit -> p[unit]).toArray();
    odds = Arrays.stream(sorted).map(value -> value / (1 - value)).toArray();
    laterMean = new double[p.length];
    laterVariance = new double[p.length];
    for (int m = p.length - 1; m > 0; m--) {
      laterMean[m - 1] = laterMean[m] + sorted[m];
      laterVariance[m - 1] = laterVariance[m] + sorted[m] * (1 - sorted[m]);
    }
    double[] exact = Arrays.copyOfRange(sorted, exactFrom, p.length);
    exactLaw = PoissonBinomial.of(exact);
    exactPart = FixedSumFamily.of(exact, needed);
  }

  FixedSumSampler newSampler() {
    FixedSumFamily.Drawer drawer = exactPart.newDrawer();
    long[] exactBits = Bits.empty(order.length - exactFrom);
    long[] bits = Bits.empty(order.length);
    return (random, chosen) -> {
      int rest = drawApproximatePart(random, bits);
      drawer.draw(rest, random, exactBits);
      Bits.drain(exactBits, chosen);
      for (int i = 0; i < rest; i++) {
        Bits.flip(bits, order[exactFrom + chosen[i]]);
      }
      Bits.drain(bits, chosen);
    };
  }

  /** Returns the number of ones left for the exact part. */
  private int drawApproximatePart(RandomGenerator random, long[] bits) {
    int rest = needed;
    for (int m = 0; m < exactFrom; m++) {
      if (random.nextDouble() < chance(m, rest)) {
        Bits.flip(bits, order[m]);
        rest--;
      }
    }
    return rest;
  }

  private double chance(int m, int rest) {
    if (rest == 0 || rest == order.length - m) {
      return rest == 0 ? 0 : 1;
    }
    double logRatio =
        m + 1 == exactFrom
            ? exactLaw.logProbability(rest) - exactLaw.logProbability(rest - 1)
            : (laterMean[m] + 0.5 - rest) / laterVariance[m];
    return odds[m] / (odds[m] + Math.exp(logRatio));
  }
}
