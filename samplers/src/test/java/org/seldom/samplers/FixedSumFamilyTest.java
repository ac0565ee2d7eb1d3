package org.seldom.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.seldom.samplers.Oracles.assertFits;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.samplers.internal.fixedsum.Units;

class FixedSumFamilyTest {
  private static void assertExact(FixedSumFamily family, double[] p, int sum) {
    var drawer = family.newDrawer();
    var random = RandomStream.of(1, sum);
    long[] bits = {-1};
    assertFits(
        Oracles.givenSum(p, sum),
        40_000,
        () -> {
          drawer.draw(sum, random, bits);
          return (int) bits[0];
        });
  }

  @Test
  void everySumIsExact() {
    double[] equal = {0.3, 1, 0.3, 0.3, 0, 0.3, 0.3, 0.3, 0.3};
    for (double[] p : List.of(Oracles.MIXED, equal, Oracles.repeated(8, 1e-9))) {
      for (int sum = 1; sum <= 8; sum++) {
        assertExact(FixedSumFamily.of(p, 100), p, sum);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0, 3", "0, 16", "1000, 1", "1000, 2"})
  void theTreeAndTheBisectionAreExact(int tableEntries, int sum) {
    double[] p = Oracles.uniforms(19, 3);
    assertExact(new FixedSumFamily(new Units(p), sum, tableEntries), p, sum);
  }

  /** The number of ones in the first third has a law that follows from two Poisson-binomials. */
  @ParameterizedTest
  @CsvSource({"0, 1, 150", "0, 1e-200, 290", "100000, 1e-7, 6", "100000, 1, 150"})
  void aPartOfALargeDrawHasItsLaw(int tableEntries, double scale, int sum) {
    double[] p = Arrays.stream(Oracles.uniforms(300, 4)).map(u -> u * scale).toArray();
    double[] first = Oracles.logMasses(Arrays.copyOfRange(p, 0, 100));
    double[] rest = Oracles.logMasses(Arrays.copyOfRange(p, 100, 300));
    double total = Oracles.logMasses(p)[sum];
    double[] law = new double[101];
    Arrays.setAll(
        law, k -> k > sum || sum - k > 200 ? 0 : Math.exp(first[k] + rest[sum - k] - total));
    var drawer = new FixedSumFamily(new Units(p), sum, tableEntries).newDrawer();
    var random = RandomStream.of(2);
    long[] bits = new long[5];
    assertFits(
        law,
        10_000,
        () -> {
          drawer.draw(sum, random, bits);
          assertThat(Arrays.stream(bits).map(Long::bitCount).sum()).isEqualTo(sum);
          return Long.bitCount(bits[0]) + Long.bitCount(bits[1] << 28);
        });
  }

  @Test
  void refusesASumItWasNotPreparedFor() {
    var drawer = FixedSumFamily.of(Oracles.MIXED, 3).newDrawer();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> drawer.draw(4, RandomStream.of(1), new long[1]))
        .withMessageContaining("above 3");
  }
}
