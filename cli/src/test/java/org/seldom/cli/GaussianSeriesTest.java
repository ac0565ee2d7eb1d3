package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.Catalog;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Goal;
import org.seldom.input.Node;
import org.seldom.samplers.Normals;
import org.seldom.samplers.RandomStream;

/** Tilts of an AR(1) series against quadrature. A right estimate fails one time in 15,000. */
class GaussianSeriesTest {
  private static final double STEP = 0.02;
  private static final int POINTS = 900;
  private static final int DRAWS = 150_000;

  @ParameterizedTest
  @CsvSource({
    "6, 0.8, 3, false, 4, 2.2",
    "12, -0.7, 2.5, false, 6, 5",
    "10, 0.4, 2, true, 9, 4",
    "20, 0.6, -1, false, 2, -1.5"
  })
  void tiltedDrawsWeighBackToTheLaw(
      int size, double rho, double threshold, boolean twoSided, int count, double theta) {
    Node keys = Node.parse(problem(size, rho, threshold, twoSided), "problem", Path.of(""));
    ExponentialTilts.Tilt tilt =
        Seldom.injector()
            .getInstance(Catalog.class)
            .problem(keys, warning -> {})
            .exponentialTilts()
            .orElseThrow()
            .at(Goal.of("W = " + count), theta);
    ExponentialTilts.Draws draws = tilt.draws().get();
    RandomStream random = RandomStream.of(1);
    double expected =
        DRAWS
            * lawOfCount(size, rho, threshold, twoSided)[count]
            * Math.exp(theta * count - tilt.logScale());

    assertThat(expected).isGreaterThan(2000);
    assertThat((double) IntStream.range(0, DRAWS).filter(i -> draws.next(random) == count).count())
        .isCloseTo(expected, within(4 * Math.sqrt(expected)));
  }

  @Test
  void manyExceedancesOfANegativelyCorrelatedSeriesAreBounded() {
    Result result =
        Answers.run(
                Path.of(""),
                "problem: %s, target: W = 14, estimators: auto, precision: 2%%"
                    .formatted(problem(30, -0.5, 2, false)))
            .results()
            .get(0);

    assertThat(result.estimate().basis()).isEqualTo(Basis.BOUNDED);
    Answers.assertFinds(result, lawOfCount(30, -0.5, 2, false)[14], 0.02);
  }

  private static String problem(int size, double rho, double threshold, boolean twoSided) {
    return "{type: gaussian, dimension: %d, autocorrelation: %s, thresholds: %s, two-sided: %b}"
        .formatted(size, rho, threshold, twoSided);
  }

  /** By the midpoint rule, with the thresholds on the cells' edges. */
  private static double[] lawOfCount(int size, double rho, double threshold, boolean twoSided) {
    double deviation = Math.sqrt(1 - rho * rho);
    double[][] steps = new double[POINTS][POINTS];
    double[][] masses = new double[size + 1][POINTS];
    int[] events = new int[POINTS];
    for (int to = 0; to < POINTS; to++) {
      events[to] = (twoSided ? Math.abs(point(to)) : point(to)) > threshold ? 1 : 0;
      masses[events[to]][to] = Normals.between(point(to) - STEP / 2, point(to) + STEP / 2);
      for (int from = 0; from < POINTS; from++) {
        double innovation = (point(to) - rho * point(from)) / deviation;
        steps[to][from] =
            STEP * Math.exp(-innovation * innovation / 2) / Math.sqrt(2 * Math.PI) / deviation;
      }
    }
    for (int made = 1; made < size; made++) {
      double[][] next = new double[size + 1][POINTS];
      for (int count = 0; count <= made; count++) {
        for (int to = 0; to < POINTS; to++) {
          double sum = 0;
          for (int from = 0; from < POINTS; from++) {
            sum += steps[to][from] * masses[count][from];
          }
          next[count + events[to]][to] = sum;
        }
      }
      masses = next;
    }
    return Arrays.stream(masses).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
  }

  private static double point(int index) {
    return (index + 0.5 - POINTS / 2.0) * STEP;
  }
}
