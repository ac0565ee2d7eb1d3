package org.seldom.samplers.states;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.samplers.Normals;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.OddsTilt;

/** Each statistical assertion allows 4.5 standard errors: one false alarm in 150,000 seeds. */
class ReplayTest {
  private static final int RUNS = 40_000;

  @Test
  void aRecordingGivesUniformsAndExponentialsWithRelativeAccuracy() {
    for (double z = -12; z < 12; z += 0.0137) {
      assertThat(NormalTable.UNIFORM.at(z)).isCloseTo(Normals.survival(-z), withinPercentage(1e-5));
      double exponential =
          z < 0 ? -Math.log1p(-Normals.survival(-z)) : -Math.log(Normals.survival(z));
      assertThat(NormalTable.EXPONENTIAL.at(z)).isCloseTo(exponential, withinPercentage(1e-5));
    }
  }

  @Test
  void everyBitOfAReplayedWordIsFair() {
    RandomGenerator random = RandomStream.of(1);
    Replay reader = new Replay().start(new Recording(0), random);
    int[] ones = new int[Long.SIZE];
    for (int run = 0; run < RUNS; run++) {
      long word = reader.nextLong();
      Arrays.setAll(ones, bit -> ones[bit] + (int) (word >>> bit & 1));
    }
    assertThat(Arrays.stream(ones).map(count -> Math.abs(count - RUNS / 2)).max().orElseThrow())
        .isLessThan((int) (5.3 * Math.sqrt(RUNS / 4.0)));
  }

  @Test
  void aRunThatDrawsMoreThanItsRecordingRepeatsItself() {
    Recording recording = new Recording(2);
    Replay reader = new Replay();
    double[] first = reader.start(recording, RandomStream.of(1)).doubles(9).toArray();
    assertThat(reader.finish()).isEqualTo(9);
    assertThat(reader.start(recording, RandomStream.of(2)).doubles(9).toArray()).isEqualTo(first);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aKernelKeepsAShiftedAndScaledLaw(int kind) {
    double[] means = {1, 0, -2, 0, 0.5, 3, 0, 0};
    double[] scales = {1, 2, 0.8, 1, 1, 1.5, 1, 3};
    NormalLaw law = new NormalLaw(means, scales);
    RandomGenerator random = RandomStream.of(kind);
    Recording from = new Recording(8);
    Recording to = new Recording(8);
    double[] sums = new double[3];
    for (int run = 0; run < RUNS; run++) {
      law.draw(random, from);
      assertThat(law.kernels().get(kind).apply(from, to, 0.4, random)).isPositive();
      int i = run % 7;
      double z = (to.get(i) - means[i]) / scales[i];
      sums[0] += z;
      sums[1] += z * z - 1;
      sums[2] += z * (to.get(i + 1) - means[i + 1]) / scales[i + 1];
    }
    assertThat(sums).containsExactly(new double[3], within(4.5 * Math.sqrt(2.0 * RUNS)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aKernelKeepsTiltedBits(int kind) {
    double[] p = {0.03, 0.4, 0.9, 0, 1, 0.2};
    BitLaw law =
        new BitLaw(
            OddsTilt.logOddsOf(new double[] {0.5, 0.1, 0.2, 0, 1, 0.7}),
            i -> OddsTilt.logOddsOf(p)[i]);
    RandomGenerator random = RandomStream.of(kind);
    long[] from = new long[1];
    long[] to = new long[1];
    int[] ones = new int[p.length];
    for (int run = 0; run < RUNS; run++) {
      law.draw(random, from);
      long[] state = law.kernels().get(kind).apply(from, to, 0.6, random) > 0 ? to : from;
      Arrays.setAll(ones, i -> ones[i] + Bits.bit(state, i));
    }
    for (int i = 0; i < p.length; i++) {
      assertThat((double) ones[i] / RUNS)
          .isCloseTo(p[i], within(4.5 * Math.sqrt(p[i] * (1 - p[i]) / RUNS)));
    }
  }

  @Test
  void theRatioOfTiltedBitsIsThatOfTheirProbabilities() {
    double[] truth = {0.5, 1e-9, 0.8};
    double[] wanted = {0.1, 0.7, 0.6};
    BitLaw law = new BitLaw(OddsTilt.logOddsOf(truth), i -> OddsTilt.logOddsOf(wanted)[i]);
    assertThat(law.logRatio(new long[] {0b011}))
        .isCloseTo(Math.log(0.1 / 0.5 * 0.7 / 1e-9 * 0.4 / 0.2), within(1e-9));
  }
}
