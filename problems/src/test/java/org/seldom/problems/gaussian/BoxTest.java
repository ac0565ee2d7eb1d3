package org.seldom.problems.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.estimator.TinyUnit;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.input.InputException;
import org.seldom.problems.ThreeWays;
import org.seldom.samplers.Normals;
import org.seldom.samplers.RandomStream;

/** Boxes and multivariate t, by quadrature and by tilting. Estimates get 4.5 standard errors. */
class BoxTest {
  private static Gaussian of(String keys) {
    return ThreeWays.read(GaussianParameters.class, "{" + keys + "}").toProblem(warning -> {});
  }

  private static double exact(String keys, String target) {
    return of(keys).solver().orElseThrow().solve(Goal.of(target), 1e10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, -0.999999, -0.5, 0, 0.3, 0.9999, 1})
  void aQuadrantHasSheppardsProbability(double correlation) {
    String keys = "dimension: 2, equicorrelation: " + correlation + ", thresholds: 0";
    double expected = 0.25 + Math.asin(correlation) / (2 * Math.PI);
    assertThat(exact(keys, "W = 2")).isCloseTo(expected, within(1e-10));
  }

  @Test
  void knownValuesComeOut() {
    assertThat(exact("dimension: 2, equicorrelation: -0.5, thresholds: 0, df: 3", "W = 0"))
        .isCloseTo(1.0 / 6, within(1e-10));
    assertThat(exact("dimension: 201, equicorrelation: 0.98, thresholds: 0", "W > 100"))
        .isCloseTo(0.5, within(1e-10));
    assertThat(exact("dimension: 500, equicorrelation: 0.5, thresholds: 0", "W = 137"))
        .isCloseTo(1.0 / 501, withinPercentage(1e-7));
    assertThat(
            exact(
                "dimension: 4, equicorrelation: 0.5, df: 20, thresholds: 2.65, two-sided: true",
                "W > 0"))
        .isCloseTo(0.0501062259164, withinPercentage(1e-7));
    assertThat(
            exact(
                "covariance: [[4, -0.6, 0.8], [-0.6, 1, -0.3], [0.8, -0.3, 1]], mean: 1, lower: 1",
                "W = 0"))
        .isCloseTo(0.125 + (2 * Math.asin(-0.3) + Math.asin(0.4)) / (4 * Math.PI), within(1e-10));
    for (double df : new double[] {1, 7.5, 1e5}) {
      assertThat(exact("covariance: [[1]], thresholds: 25, df: " + df, "W = 1"))
          .isCloseTo(TDistribution.of(df).survivalProbability(25), withinPercentage(1e-6));
    }
  }

  /** The mean of W is known however far out its peaks lie. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.99, 0.2, 0.99})
  void quadratureFindsBothFarPeaks(double correlation) {
    String keys = "dimension: 2, autocorrelation: " + correlation + ", lower: -20.01, upper: 20";
    assertThat(exact(keys, "W = 1") + 2 * exact(keys, "W = 2"))
        .isCloseTo(2 * (Normals.survival(20) + Normals.survival(20.01)), withinPercentage(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          dimension: 100, equicorrelation: 0.3, thresholds: 2; W = 100
          dimension: 30, equicorrelation: 0.7, lower: 0.5, upper: 0.50001; W = 0
          dimension: 50, equicorrelation: 0.1, lower: 20; W = 0
          dimension: 3, autocorrelation: -0.9, lower: [40, -Inf, -1], upper: [.inf, Infinity, 0]; W = 0
          dimension: 8, equicorrelation: 0.5, thresholds: 1, two-sided: true; W > 0
          dimension: 20, equicorrelation: 0.4, lower: 9, df: 4; W = 0
          dimension: 40, equicorrelation: 0.4, lower: -0.1, upper: 0.2, df: 1; W = 0
          dimension: 5, equicorrelation: 0.6, thresholds: 1, df: 200; W >= 5
          covariance: [[1, 1, 0.5], [1, 1, 0.5], [0.5, 0.5, 1]], lower: [1, 0, 2], upper: [3, 2, inf]; W = 0
          """)
  void tiltingAgreesWithQuadratureWithinItsBound(String keys, String target) {
    Gaussian problem = of(keys);
    assertTiltingFinds(
        problem, target, problem.solver().orElseThrow().solveLog(Goal.of(target), 1e10));
  }

  /** The value is from a recursion over a grid. */
  @Test
  void tiltingServesAnyMatrix() {
    Gaussian problem = of("dimension: 100, autocorrelation: 0.6, lower: 0.5, upper: 1");
    assertTiltingFinds(problem, "W = 0", Math.log(3.27214094251e-65));
    assertThatThrownBy(() -> problem.solver().orElseThrow().solve(Goal.of("W = 0"), 1e10))
        .isInstanceOf(NotApplicableException.class);
  }

  private static void assertTiltingFinds(Gaussian problem, String target, double log) {
    Pilot pilot = new Pilot(RandomStream.of(1), () -> true);
    Plan plan =
        problem
            .tailoredEstimators()
            .get("minimax-tilting")
            .bind(Model.of(problem, Goal.of(target)), pilot);
    double unit = plan.trait(TinyUnit.class).map(TinyUnit::exponent).orElse(0.0) * Math.log(10);
    double expected = Math.exp(log - unit);
    int runs = 3000;
    Summary summary = pilot.trial(plan, runs).orElseThrow();
    assertThat(summary.mean())
        .isCloseTo(expected, within(4.5 * summary.deviation() / Math.sqrt(runs) + 1e-7 * expected));
    assertThat(summary.deviation() / expected).isLessThan(3);
    assertThat(summary.reachAbove() / expected).isLessThan(60);
    for (int run = 0; run < 300; run++) {
      assertThat(pilot.trial(plan, 1).orElseThrow().mean())
          .isLessThanOrEqualTo((summary.mean() + summary.reachAbove()) * (1 + 1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "6"})
  void studentRunsAndProbesHaveTheRightLaw(String df) {
    String keys =
        "dimension: 4, equicorrelation: 0.4, lower: [-2, -Inf, 0.3, -3], upper: [1, 2, 4, Inf], df: "
            + df;
    ThreeWays.assertProbability(of(keys), "W = 2", exact(keys, "W = 2"));
    ThreeWays.assertConforms(of(keys));
    String far = "dimension: 4, equicorrelation: 0.4, thresholds: 300, df: " + df;
    ThreeWays.assertByProbes(of(far), "W > 0", exact(far, "W > 0"), 50_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          lower: [0, 2], upper: 1; variable 2 has the lower bound 2
          lower: 0, thresholds: 1; give either
          mean: 0; give either
          upper: 1, two-sided: true; it goes with
          upper: [1, NaN]; is not a number
          upper: [1, 2, 3]; upper
          """)
  void refusesWithTheCause(String keys, String cause) {
    assertThatThrownBy(() -> of("dimension: 2, equicorrelation: 0, " + keys))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
