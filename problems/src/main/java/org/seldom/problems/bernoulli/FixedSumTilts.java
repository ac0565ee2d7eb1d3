package org.seldom.problems.bernoulli;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Goal;
import org.seldom.samplers.FixedSumDesign;
import org.seldom.samplers.FixedSumMethods;
import org.seldom.samplers.FixedSumSampler;
import org.seldom.samplers.PoissonBinomial;
import org.seldom.samplers.internal.Lazy;
import org.seldom.samplers.internal.LogSums;
import org.seldom.samplers.internal.OddsTilt;

/** Tilting the total of a fixed sum multiplies each variable's odds by exp(θ × its weight). */
final class FixedSumTilts implements ExponentialTilts {
  /** Each tilt takes the law of a sum. */
  static final int MOST_VARIABLES = 10_000;

  private final int[] free;
  private final int[] certain;
  private final double[] logOdds;
  private final int sum;
  private final double plainLogTotal;

  FixedSumTilts(double[] allLogOdds, int wholeSum) {
    free =
        IntStream.range(0, allLogOdds.length).filter(i -> Double.isFinite(allLogOdds[i])).toArray();
    certain =
        IntStream.range(0, allLogOdds.length)
            .filter(i -> allLogOdds[i] > Double.MAX_VALUE)
            .toArray();
    logOdds = Arrays.stream(free).mapToDouble(i -> allLogOdds[i]).toArray();
    sum = wholeSum - certain.length;
    plainLogTotal = logTotal(OddsTilt.toMean(logOdds, sum));
  }

  /** The logarithm of the sum, over all samples, of the product of their odds before centring. */
  private double logTotal(OddsTilt centred) {
    return PoissonBinomial.of(centred.probabilities()).logProbability(sum)
        + Arrays.stream(centred.logOdds()).map(each -> LogSums.add(0, each)).sum()
        - sum * centred.logTheta();
  }

  @Override
  public Tilt at(Goal goal, double theta) {
    long[] weights = Arrays.stream(free).mapToLong(goal::weight).toArray();
    long base = Arrays.stream(certain).mapToLong(goal::weight).sum();
    OddsTilt centred =
        OddsTilt.toMean(
            IntStream.range(0, free.length)
                .mapToDouble(i -> logOdds[i] + theta * (double) weights[i])
                .toArray(),
            sum);
    Lazy<FixedSumDesign> design =
        new Lazy<>(() -> FixedSumMethods.direct().prepare(centred.probabilities(), sum));
    return new Tilt(
        theta * (double) base + logTotal(centred) - plainLogTotal,
        20 + 3.0 * free.length,
        () -> {
          FixedSumSampler sampler = design.get().newSampler();
          int[] chosen = new int[sum];
          return random -> {
            sampler.draw(random, chosen);
            long total = base;
            for (int variable : chosen) {
              total += weights[variable];
            }
            return total;
          };
        });
  }
}
