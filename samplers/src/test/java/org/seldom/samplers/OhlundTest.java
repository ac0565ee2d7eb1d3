package org.seldom.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.seldom.samplers.Oracles.assertFits;
import static org.seldom.samplers.Oracles.assertRelative;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.samplers.internal.OddsTilt;
import org.seldom.samplers.internal.fixedsum.Units;

/** The examples in Öhlund's thesis on generating Bernoulli variables given their sum. */
class OhlundTest {
  private static final double[] P = {0.1, 0.2, 0.3, 0.4, 0.5};

  @Test
  void example1() {
    var tilt = OddsTilt.toMean(new Units(P).logOdds(), 3);
    // The thesis prints ln θ as θ, and cuts the probabilities off rather than rounding them.
    assertThat(tilt.logTheta()).isCloseTo(1.4181, within(5e-5));
    assertThat(tilt.probabilities())
        .containsExactly(new double[] {0.3145, 0.5079, 0.6389, 0.7335, 0.8050}, within(1e-4));
    assertThat(PoissonBinomial.of(P).probability(3)).isCloseTo(0.1274, within(1e-15));
    assertThat(PoissonBinomial.of(tilt.probabilities()).probability(3))
        .isCloseTo(0.3753, within(5e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "5, 0, 0.5",
    "5, 1, 0.5",
    "4, 0, 0.3",
    "4, 1, 0.5",
    "4, 2, 0.2",
    "3, 1, 0.44",
    "3, 2, 0.29",
    "3, 3, 0.06",
    "2, 2, 0.32",
    "2, 3, 0.106",
    "1, 3, 0.1274"
  })
  void example2(int first, int sum, double probability) {
    assertRelative(
        PoissonBinomial.of(Arrays.copyOfRange(P, first - 1, 5)).probability(sum),
        probability,
        1e-14);
  }

  /** From (1, 0, 1, 0, 1), one pair in ten is the first two, which then change with chance 9/13. */
  @Test
  void example3() {
    double[] start = {1, 0, 1, 0, 1};
    var chain = new Chain(Chain.Move.PAIR, new Units(P).scaledOdds(), start, 3, 0, 1);
    var random = RandomStream.of(1);
    int[] chosen = new int[3];
    double change = 0.9 * 0.2 / (0.1 * 0.8 + 0.9 * 0.2) / 10;
    assertFits(
        new double[] {1 - change, change},
        400_000,
        () -> {
          chain.restart(random);
          chain.draw(random, chosen);
          return Oracles.mask(chosen, 3) == 0b10110 ? 1 : 0;
        });
  }

  /** With none exact, the first of three units sees a normal density for the other two. */
  @Test
  void theNormalApproximationOfSection32() {
    double[] p = {0.9, 0.55, 0.2};
    DoubleUnaryOperator density = sum -> Math.exp(-Math.pow(sum - 1.1, 2) / (2 * (0.09 + 0.16)));
    double yes = 0.55 * density.applyAsDouble(0);
    double chance = yes / (yes + 0.45 * density.applyAsDouble(1));
    FixedSumSampler sampler = FixedSumMethods.normalApproximation(0).prepare(p, 1).newSampler();
    var random = RandomStream.of(2);
    int[] chosen = new int[1];
    assertFits(
        new double[] {1 - chance, chance},
        200_000,
        () -> {
          sampler.draw(random, chosen);
          return chosen[0] == 1 ? 1 : 0;
        });
  }
}
