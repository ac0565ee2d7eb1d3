package org.seldom.problems.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.seldom.problems.formula.Models.model;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.problem.QuantitySimulation;
import org.seldom.samplers.Normals;
import org.seldom.samplers.RandomStream;

/** Each law is held against its distribution function, or a closed form, out to 30 deviations. */
class LawsTest {
  private static final double[] NORMALS =
      IntStream.rangeClosed(-83, 83).mapToDouble(i -> 0.3671 * i + 0.004).toArray();

  private static DoubleUnaryOperator variable(String law) {
    var simulation =
        (QuantitySimulation)
            model("{variables: {x: {law: " + law + "}}, let: {y: x}}").newSimulation();
    return z -> simulation.quantity(0, Models.normals(z));
  }

  private static double error(double z) {
    return 1e-13 * (1 + z * z / 4);
  }

  /** The true value must lie within the relative error of the one given. */
  private static void assertInverts(String law, ContinuousDistribution truth) {
    DoubleUnaryOperator variable = variable(law);
    for (double z : NORMALS) {
      double x = variable.applyAsDouble(z);
      double slack = Math.abs(x) * error(z) + Double.MIN_NORMAL;
      DoubleUnaryOperator tail = z < 0 ? truth::cumulativeProbability : truth::survivalProbability;
      double inner = tail.applyAsDouble(x - Math.signum(z) * slack);
      double outer = tail.applyAsDouble(x + Math.signum(z) * slack);
      assertThat(Normals.survival(Math.abs(z))).as("%s at %s", law, z).isBetween(outer, inner);
    }
  }

  private static void assertFollows(String law, DoubleUnaryOperator truth) {
    DoubleUnaryOperator variable = variable(law);
    for (double z : NORMALS) {
      assertThat(variable.applyAsDouble(z))
          .as("%s at %s", law, z)
          .isCloseTo(truth.applyAsDouble(z), withinPercentage(100 * error(z)));
    }
  }

  @Test
  void continuousLawsInvertTheirTails() {
    assertInverts("lognormal, log-mean: 1, log-sd: 0.5", LogNormalDistribution.of(1, 0.5));
    double spread = Math.log(1.01);
    assertInverts(
        "lognormal, mean: 300, sd: 30",
        LogNormalDistribution.of(Math.log(300) - spread / 2, Math.sqrt(spread)));
    double scale = 350 * Math.sqrt(6) / Math.PI;
    assertInverts(
        "gumbel, mean: 2500, sd: 350",
        GumbelDistribution.of(2500 - 0.5772156649015329 * scale, scale));
    assertInverts("exponential, rate: 4", GammaDistribution.of(1, 0.25));
    assertInverts("weibull, shape: 1.7, scale: 3", WeibullDistribution.of(1.7, 3));
    assertInverts("pareto, shape: 1.5, scale: 2", ParetoDistribution.of(2, 1.5));
    assertInverts("chi-square, df: 8", GammaDistribution.of(4, 2));
    for (double shape : new double[] {0.3, 2.5, 5000}) {
      assertInverts("gamma, scale: 3, shape: " + shape, GammaDistribution.of(shape, 3));
      assertInverts("beta, beta: 4, alpha: " + shape, BetaDistribution.of(shape, 4));
      assertInverts("beta, alpha: 40, beta: " + shape, BetaDistribution.of(40, shape));
    }
    assertInverts("student, df: 2.5", TDistribution.of(2.5));
    assertInverts("student, df: 200", TDistribution.of(200));
  }

  @Test
  void closedFormsHoldAtBothEnds() {
    assertFollows(
        "student, df: 1", z -> Math.signum(z) / Math.tan(Math.PI * Normals.survival(Math.abs(z))));
    assertFollows("uniform, min: 0, max: 2", z -> 2 * Normals.survival(-z));
    assertFollows("uniform, min: -2, max: 0", z -> -2 * Normals.survival(z));
    assertFollows(
        "triangular, min: 0, mode: 0, max: 1",
        z -> Normals.survival(-z) / (1 + Math.sqrt(Normals.survival(z))));
    assertFollows(
        "triangular, min: 0, mode: 1, max: 4",
        z ->
            Normals.survival(-z) < 0.25
                ? Math.sqrt(4 * Normals.survival(-z))
                : 4 - Math.sqrt(12 * Normals.survival(z)));
  }

  @Test
  void truncationKeepsItsAccuracyBesideTheBoundAndFarOut() {
    assertFollows(
        "normal, min: 0",
        z ->
            z < 0
                ? Math.sqrt(2)
                    * org.apache.commons.numbers.gamma.InverseErf.value(Normals.survival(-z))
                : -Normals.quantile(Normals.survival(z) / 2));
    assertFollows("exponential, mean: 2, min: 100", z -> 100 - 2 * Math.log(Normals.survival(z)));
    assertFollows(
        "exponential, mean: 1, max: 3", z -> -Math.log1p(Math.expm1(-3) * Normals.survival(-z)));
    assertFollows(
        "pareto, shape: 1, scale: 1, min: 2, max: 10", z -> 1 / (0.1 + 0.4 * Normals.survival(z)));
  }

  @Test
  void discreteLawsGiveTheValueWhoseStepHoldsTheNormal() {
    Map<String, DiscreteDistribution> laws =
        Map.of(
            "poisson, mean: 2", PoissonDistribution.of(2),
            "poisson, mean: 30000", PoissonDistribution.of(30000),
            "binomial, trials: 1000, probability: 0.6", BinomialDistribution.of(1000, 0.6),
            "bernoulli, probability: 1e-100", BinomialDistribution.of(1, 1e-100));
    laws.forEach(
        (law, truth) -> {
          DoubleUnaryOperator variable = variable(law);
          for (double z : NORMALS) {
            int k = (int) variable.applyAsDouble(z);
            assertThat(Normals.survival(Math.abs(z)))
                .as("%s at %s", law, z)
                .isBetween(
                    z < 0 ? truth.cumulativeProbability(k - 1) : truth.survivalProbability(k),
                    z < 0 ? truth.cumulativeProbability(k) : truth.survivalProbability(k - 1));
          }
        });
    assertFollows(
        "empirical, values: [7, 1, 7, 3]", z -> z > 0 ? 7 : Normals.survival(-z) > 0.25 ? 3 : 1);
    assertFollows("binomial, trials: 5, probability: 1", z -> 5);
  }

  /** Each mean is held within 5 standard errors: a false-alarm rate of 6e-7. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "uniform, min: 2, max: 8 | 5 | 3",
        "exponential, mean: 3 | 3 | 9",
        "bernoulli, probability: 0.2 | 0.2 | 0.16",
        "empirical, values: [1, 1, 1, 5] | 2 | 3",
        "gumbel, mean: 10, sd: 2 | 10 | 4",
        "lognormal, mean: 10, sd: 2 | 10 | 4"
      })
  void quickDrawsHaveTheStatedMeanAndVariance(String law, double mean, double variance) {
    var simulation =
        (QuantitySimulation)
            model(
                    "{variables: {x: {count: 100000, law: %s}}, let: {m: mean(x), v: mean((x - m)^2)}}"
                        .formatted(law))
                .newSimulation();
    assertThat(simulation.quantity(0, RandomStream.of(1)))
        .isCloseTo(mean, within(5 * Math.sqrt(variance / 1e5)));
    assertThat(simulation.quantity(1, RandomStream.of(1))).isCloseTo(variance, withinPercentage(5));
  }
}
