package org.seldom.framework.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;

/** The promise that a surprise of s has probability at most exp(−s) a side, by enumeration. */
class SurpriseTest {
  private static final double[] LEVELS = {1, 3, 6, 10, 15};

  private static BoundedSample coins(int hits, int trials) {
    Histogram histogram = new Histogram();
    IntStream.range(0, trials).forEach(i -> histogram.add(i < hits ? 1 : 0));
    return histogram.sample(count -> (double) count, 1);
  }

  @Test
  void oneCountIsConservative() {
    for (int trials : new int[] {1, 5, 40, 1000}) {
      for (double p : new double[] {1e-7, 0.003, 0.2, 0.5, 0.99}) {
        BinomialDistribution law = BinomialDistribution.of(trials, p);
        for (int hits = 0; hits <= trials; hits++) {
          double tail =
              hits > trials * p
                  ? law.survivalProbability(hits - 1)
                  : law.cumulativeProbability(hits);
          assertThat(tail)
              .isLessThanOrEqualTo(
                  1.000001 * Math.exp(-Surprise.ofCount(hits, trials, p)) + 1e-300);
        }
      }
    }
  }

  @Test
  void twoCountsAreConservative() {
    for (double p : new double[] {0.01, 0.2, 0.5}) {
      BinomialDistribution few = BinomialDistribution.of(12, p);
      BinomialDistribution many = BinomialDistribution.of(150, p);
      for (double level : LEVELS) {
        double alarms = 0;
        for (int one = 0; one <= 12; one++) {
          for (int other = 0; other <= 150; other++) {
            alarms +=
                Surprise.ofCounts(one, 12, other, 150) >= level
                    ? few.probability(one) * many.probability(other)
                    : 0;
          }
        }
        assertThat(alarms).isLessThan(2 * Math.exp(-level));
      }
    }
  }

  @Test
  void aMeanOfRareClumpsIsConservative() {
    int runs = 60;
    double single = 0.3;
    double clump = 0.01;
    double[] alarms = new double[LEVELS.length];
    for (int clumps = 0; clumps <= runs; clumps++) {
      for (int singles = 0; singles <= runs - clumps; singles++) {
        Histogram histogram = new Histogram();
        IntStream.range(0, clumps).forEach(i -> histogram.add(1000));
        IntStream.range(0, singles).forEach(i -> histogram.add(1));
        histogram.padTo(runs);
        double surprise =
            histogram.sample(count -> (double) count, 1000).surprise(single + 1000 * clump);
        double chance =
            BinomialDistribution.of(runs, clump).probability(clumps)
                * BinomialDistribution.of(runs - clumps, single / (1 - clump)).probability(singles);
        Arrays.setAll(alarms, k -> alarms[k] + (surprise >= LEVELS[k] ? chance : 0));
      }
    }
    for (int k = 0; k < LEVELS.length; k++) {
      assertThat(alarms[k]).isPositive().isLessThan(2 * Math.exp(-LEVELS[k]));
    }
  }

  @Test
  void onCoinsASampleAgreesWithTheClosedForms() {
    assertThat(coins(30, 200).surprise(0.4))
        .isCloseTo(Surprise.ofCount(30, 200, 0.4), within(1e-9));
    assertThat(coins(3, 200).surprise(1e-12))
        .isCloseTo(Surprise.ofCount(3, 200, 1e-12), within(1e-9));
    assertThat(coins(30, 200).surprise(coins(300, 500)))
        .isCloseTo(Surprise.ofCounts(30, 200, 300, 500), within(1e-6));
  }
}
