package org.seldom.samplers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SharedNumericsTest {
  @Test
  void bitsAgreeWithTheJdksBitSet() {
    var random = new SplittableRandom(1);
    long[] bits = Bits.empty(130);
    var expected = new BitSet();
    for (int step = 0; step < 2000; step++) {
      int index = random.nextInt(130);
      switch (step % 3) {
        case 0 -> {
          Bits.set(bits, index);
          expected.set(index);
        }
        case 1 -> {
          Bits.clear(bits, index);
          expected.clear(index);
        }
        default -> {
          Bits.flip(bits, index);
          expected.flip(index);
        }
      }
      assertThat(Bits.get(bits, index)).isEqualTo(expected.get(index));
      assertThat(Bits.count(bits, index)).isEqualTo(expected.get(0, index).cardinality());
    }
    int[] members = new int[130];
    int count = Bits.drain(bits, members);
    assertThat(Arrays.copyOf(members, count)).isEqualTo(expected.stream().toArray());
  }

  @Test
  void aliasColumnsHandOutEveryShare() {
    long[] given = {1, 0, 22, 9, 8};
    long[] kept = given.clone();
    int[] alias = AliasColumns.level(kept, 8, AliasColumns.NO_RESERVE);
    long[] received = kept.clone();
    for (int column = 0; column < alias.length; column++) {
      received[alias[column]] += 8 - kept[column];
    }
    assertThat(received).isEqualTo(given);
  }

  @Test
  void aTiltReachesAnyMeanAndKeepsCertainties() {
    double[] logOdds = OddsTilt.logOddsOf(new double[] {0, 1e-200, 0.3, 0.9, 1});
    for (double mean : new double[] {1, 1.001, 2, 3.5, 4}) {
      double[] tilted = OddsTilt.toMean(logOdds, mean).probabilities();
      assertThat(Arrays.stream(tilted).sum()).isCloseTo(mean, within(1e-12));
      assertThat(tilted).startsWith(0).endsWith(1);
    }
  }

  @Test
  void logarithmsAddAndSubtractFarBelowTheLeastDouble() {
    assertThat(LogSums.sum(new double[] {-2000, -2000, -2000}))
        .isCloseTo(-2000 + Math.log(3), within(1e-12));
    assertThat(LogSums.subtract(-2000 + Math.log(3), -2000))
        .isCloseTo(-2000 + Math.log(2), within(1e-12));
    assertThat(LogSums.subtract(0, -1e-30)).isCloseTo(Math.log(1e-30), within(1e-12));
  }
}
