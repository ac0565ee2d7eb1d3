package org.seldom.samplers.internal.bulk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.seldom.samplers.Normals;
import org.seldom.samplers.RandomStream;

/** Each test has a false-alarm rate of 1e-5. */
class ZigguratTest {
  @Test
  void followsTheNormalLawIntoBothTails() {
    double[] expected = cells(180, 0.05);
    long[] seen = new long[expected.length];
    double[] normals = new double[1001];
    RandomStream random = RandomStream.of(1);
    for (int round = 0; round < 40_000; round++) {
      Ziggurat.fill(random, normals, normals.length);
      for (double normal : normals) {
        seen[cell(normal, 180, 0.05)]++;
      }
    }
    assertThat(new ChiSquareTest().chiSquareTest(expected, seen)).isGreaterThan(1e-5);
  }

  @Test
  void theTwoFromOneWordAreIndependent() {
    double[] margin = cells(12, 0.5);
    double[] expected = new double[144];
    Arrays.setAll(expected, i -> margin[i / 12] * margin[i % 12]);
    long[] seen = new long[expected.length];
    double[] pair = new double[2];
    RandomStream random = RandomStream.of(2);
    for (int round = 0; round < 2_000_000; round++) {
      Ziggurat.fill(random, pair, 2);
      seen[12 * cell(pair[0], 12, 0.5) + cell(pair[1], 12, 0.5)]++;
    }
    assertThat(new ChiSquareTest().chiSquareTest(expected, seen)).isGreaterThan(1e-5);
  }

  private static int cell(double value, int cells, double width) {
    return (int) Math.max(0, Math.min(cells - 1, value / width + cells / 2.0));
  }

  private static double[] cells(int cells, double width) {
    double[] masses = new double[cells];
    Arrays.setAll(
        masses,
        i ->
            (i == 0 ? 1 : Normals.survival((i - cells / 2.0) * width))
                - (i == cells - 1 ? 0 : Normals.survival((i + 1 - cells / 2.0) * width)));
    return masses;
  }
}
