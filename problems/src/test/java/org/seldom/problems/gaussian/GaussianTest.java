package org.seldom.problems.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.problems.ThreeWays;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.bulk.Ziggurat;

class GaussianTest {
  private static final int SIZE = 75;

  private static Problem problem(String keys) {
    return ThreeWays.read(GaussianParameters.class, "{" + keys + "}").toProblem(warning -> {});
  }

  /**
   * The first two answers are from quadrature. Three variables are all above their means with
   * probability 1/8 + Σ asin(ρ)/4π. The rest are sums and products of normal tails.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dimension: 20, autocorrelation: 0.9, thresholds: 2 | W > 0 | 0.144228713281
          dimension: 20, autocorrelation: 0.9, thresholds: 2 | W >= 4 | 0.0450649706753
          dimension: 3, equicorrelation: 0.5, thresholds: 0 | W = 3 | 0.25
          dimension: 3, equicorrelation: -0.4, thresholds: 0 | W = 3 | 0.0267575896
          dimension: 3, equicorrelation: -1/2, thresholds: 0 | W = 1 | 0.5
          dimension: 3, autocorrelation: -0.5, thresholds: 0 | W = 3 | 0.0617743224
          covariance: [[4, 3, -1], [3, 9, 1.5], [-1, 1.5, 1]], mean: [1, 2, 3], thresholds: [1, 2, 3] | W = 3 | 0.1666666667
          covariance: [[1, 1], [1, 1]], thresholds: 2 | W = 2 | 0.0227501319482
          covariance: [[1, 0, 1], [0, 1, 1], [1, 1, 2]], thresholds: 0 | W = 3 | 0.25
          dimension: 40, equicorrelation: 1, thresholds: 2 | W = 40 | 0.0227501319482
          dimension: 40, autocorrelation: 1, thresholds: 2 | W = 40 | 0.0227501319482
          dimension: 40, autocorrelation: -1, thresholds: 2 | W = 20 | 0.0455002638964
          covariance: [[4, -4], [-4, 4]], mean: [1, 0], thresholds: [3, 2], two-sided: true | W = 2 | 0.1814053858797
          covariance: [[0, 0, 0], [0, 1, 0], [0, 0, 0]], mean: [3, 0, 1], thresholds: 1 | W = 2 | 0.1586552539315
          dimension: 2, equicorrelation: 0.7, thresholds: [0, 1], two-sided: true | W = 2 | 0.3173105078629
          """)
  void matchesKnownAnswers(String keys, String target, double exact) {
    ThreeWays.assertProbability(problem(keys), target, exact);
  }

  /** The answers are from quadrature. */
  @Test
  void probesReachTheFarTail() {
    String far = "dimension: 1000, thresholds: 7, ";
    ThreeWays.assertByProbes(
        problem(far + "autocorrelation: 0.9"), "W > 0", 1.13990263943e-9, 5000);
    ThreeWays.assertByProbes(
        problem(far + "equicorrelation: 0.5"), "W > 0", 1.26303110397e-9, 5000);
  }

  static Stream<Correlation> correlations() {
    return Stream.of(
        new Autocorrelation(SIZE, 0.8),
        new Autocorrelation(SIZE, -0.97),
        new Autocorrelation(SIZE, -1),
        new Equicorrelation(SIZE, 0.3),
        new Equicorrelation(SIZE, -1.0 / (SIZE - 1)),
        new Covariance(CovarianceTest.randomOfRank(SIZE, 6)).correlation(warning -> {}),
        new Covariance(CovarianceTest.randomOfRank(SIZE, 100)).correlation(warning -> {}));
  }

  @ParameterizedTest
  @MethodSource("correlations")
  void vectorsHaveTheStatedCorrelations(Correlation correlation) {
    double[][] images = new double[correlation.normals()][SIZE];
    for (int k = 0; k < images.length; k++) {
      double[] unit = new double[SIZE];
      unit[k] = 1;
      correlation.correlate(unit, images[k], new double[SIZE]);
    }
    double worst = 0;
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j < SIZE; j++) {
        double gap = i == j ? 1 : correlation.between(i, j);
        for (double[] image : images) {
          gap -= image[i] * image[j];
        }
        worst = Math.max(worst, Math.abs(gap));
      }
    }
    assertThat(worst).isCloseTo(0, within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("correlations")
  void aProbeFindsWhatAPassOverEveryVariableFinds(Correlation correlation) {
    for (int seed = 0; seed < 600; seed++) {
      Bounds bounds =
          new Bounds(
              filled(0.2),
              filled(1),
              filled(seed % 2 == 0 ? -1 - seed % 5 : Double.NEGATIVE_INFINITY),
              filled(1 + seed % 5),
              null);
      int event = seed % SIZE;
      RandomStream random = RandomStream.of(seed);
      double[] normals = new double[SIZE];
      double[] values = new double[SIZE];
      Ziggurat.fill(random, normals, correlation.normals());
      correlation.correlate(normals, values, new double[SIZE]);
      double change =
          bounds.slack(event, values[event]) < 0
              ? 0
              : bounds.drawOutside(event, random) - values[event];
      Events expected = Events.listing();
      for (int i = 0; i < SIZE; i++) {
        if (i == event || bounds.slack(i, values[i] + change * correlation.between(event, i)) < 0) {
          expected.add(i);
        }
      }
      GaussianSimulation simulation = new GaussianSimulation(correlation, bounds);
      assertThat(ThreeWays.sorted(ThreeWays.probed(simulation, event, seed, Events.listing())))
          .isEqualTo(ThreeWays.sorted(expected));
    }
  }

  private static double[] filled(double value) {
    double[] values = new double[SIZE];
    Arrays.fill(values, value);
    return values;
  }

  @ParameterizedTest
  @MethodSource("correlations")
  void allocatesNothing(Correlation correlation) {
    ThreeWays.assertNoAllocation(
        new Gaussian(correlation, new Bounds(filled(0), filled(1), filled(-2), filled(2), null)));
  }

  @Test
  void conforms() {
    ThreeWays.assertConforms(
        problem("dimension: 40, autocorrelation: -0.8, mean: 0.3, thresholds: 2, two-sided: true"));
    ThreeWays.assertConforms(problem("dimension: 20, equicorrelation: -1/19, thresholds: 1"));
    ThreeWays.assertConforms(
        problem("covariance: [[1, 0, 0], [0, 0, 0], [0, 0, 4]], thresholds: [1, -1, 1]"));
  }

  @Test
  void constantsAreCertainOrImpossible() {
    Problem constants =
        problem("covariance: [[0, 0], [0, 0]], mean: [-3, 1], thresholds: 1, two-sided: true");
    assertThat(constants.fewestEvents()).isEqualTo(1);
    assertThat(constants.eventProbabilities().orElseThrow().get(0)).isEqualTo(1);
    assertThat(constants.eventProbabilities().orElseThrow().get(1)).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dimension: 7, equicorrelation: -0.2 | from -1/6 to 1
          dimension: 7, autocorrelation: 1.1 | autocorrelation
          dimension: 7 | give one of
          dimension: 7, autocorrelation: 0.5, equicorrelation: 0.5 | only one of
          autocorrelation: 0.5 | the key 'dimension' is missing
          dimension: 3, covariance: [[1, 0], [0, 1]] | has 2 rows
          dimension: 3, autocorrelation: 0.5, mean: [1, 2] | mean
          dimension: 1e7, autocorrelation: 0.5 | dimension
          """)
  void refusesKeysThatDoNotFit(String keys, String message) {
    assertThatThrownBy(() -> problem(keys + ", thresholds: 2"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
