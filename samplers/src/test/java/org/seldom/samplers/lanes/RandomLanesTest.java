package org.seldom.samplers.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.seldom.samplers.Normals;
import org.seldom.samplers.RandomStream;

/** Each count must be within five standard deviations, so all hold but one time in 5,000. */
class RandomLanesTest {
  private static final int FILLS = 20_000;
  private static final double DRAWS = (double) FILLS * RandomLanes.COUNT;

  private static void assertUniform(
      BiConsumer<RandomLanes, double[]> fill, DoubleUnaryOperator survival, double[] edges) {
    RandomLanes lanes = new RandomLanes(RandomStream.of(1));
    double[] values = new double[RandomLanes.COUNT];
    double[] before = new double[RandomLanes.COUNT];
    long[] cells = new long[edges.length + 1];
    long[] octants = new long[8];
    double median = edges[edges.length / 2];
    for (int i = 0; i <= FILLS; i++) {
      fill.accept(lanes, values);
      for (int lane = 0; i > 0 && lane < values.length; lane++) {
        cells[Math.abs(Arrays.binarySearch(edges, values[lane]) + 1)]++;
        if (i % 2 == 0 && lane % 2 == 0) {
          octants[
              (values[lane] > median ? 1 : 0)
                  + (before[lane] > median ? 2 : 0)
                  + (values[lane + 1] > median ? 4 : 0)]++;
        }
      }
      System.arraycopy(values, 0, before, 0, values.length);
    }
    for (int cell = 0; cell < cells.length; cell++) {
      double expected =
          DRAWS
              * ((cell == 0 ? 1 : survival.applyAsDouble(edges[cell - 1]))
                  - (cell == edges.length ? 0 : survival.applyAsDouble(edges[cell])));
      assertThat((double) cells[cell])
          .as("cell %d", cell)
          .isCloseTo(expected, within(5 * Math.sqrt(expected)));
    }
    for (long count : octants) {
      assertThat((double) count).isCloseTo(DRAWS / 32, within(5 * Math.sqrt(DRAWS / 32)));
    }
  }

  @Test
  void normalsHaveTheirLawAndNeighboursAreIndependent() {
    assertUniform(
        RandomLanes::normals,
        Normals::survival,
        IntStream.rangeClosed(-43, 43).mapToDouble(i -> i / 10.0).toArray());
  }

  @Test
  void soHaveExponentials() {
    assertUniform(
        RandomLanes::exponentials,
        x -> Math.exp(-x),
        new double[] {
          1e-5,
          1e-4,
          1e-3,
          0.005,
          0.01,
          0.02,
          0.1,
          0.3,
          0.5,
          Math.log(2),
          1,
          2,
          4,
          6,
          8,
          9,
          9.5,
          10,
          11
        });
  }

  @Test
  void aReseedRepeatsTheNumbersOfNewLanes() {
    double[] fresh = new double[RandomLanes.COUNT];
    double[] again = new double[RandomLanes.COUNT];
    RandomLanes lanes = new RandomLanes(RandomStream.of(7));
    lanes.normals(fresh);
    lanes.reseed(RandomStream.of(7));
    lanes.normals(again);
    assertThat(again).containsExactly(fresh).doesNotHaveDuplicates();
  }
}
