package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.Estimate;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.Stop;
import org.seldom.framework.Study;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.QuantitySimulation;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.results.ResultFormat;
import org.seldom.input.Node;

/** Formulas with a second way to the target, and means that no run shows. */
class HiddenWaysTest {
  private static final String NORMALS =
      "variables: {x: {law: normal}, a: {law: normal}, b: {law: normal}}, ";
  private static final double BEYOND_FIVE = 2.866515718791939e-7;

  /** A Cauchy term of scale s passes a gap g with a probability of about s / πg. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x + 1e-5 * a / b > 5                      | 9.527015e-7
      x + 1e-5 * tan(3.141592653589793 * (pnorm(a) - 0.5)) > 5 | 9.527015e-7
      x + 100 * (a > 3 and b > 3) > 5           | 2.1088757e-6
      x + 100 * floor(abs(a) / 5) > 5           | 8.599546e-7
      x + 100 * (abs(a + b + 1) < 1e-6) > 5     | 7.260426e-7
      """)
  void aWayInsideOneComparisonIsFound(String event, double truth) {
    Result result =
        Answers.ofFormula(NORMALS + "events: ['" + event + "']", "estimators: auto, precision: 2%");
    Answers.assertFinds(result, truth, 0.02);
    assertThat(result.estimate().basis()).isIn(Basis.BOUNDED, Basis.EXACT);
  }

  @Test
  void thirtyRoundingsThatAllGoUpAreFound() {
    Answers.assertFinds(
        Answers.ofFormula(
            "variables: {x: {law: normal}, u: {law: uniform, min: 0, max: 1, count: 30}}, events: [x + 10 * prod(round(u)) > 7]",
            "estimators: auto, precision: 1%"),
        9.31345e-10,
        0.01);
  }

  @Test
  void boxesFollowCorrelatedVariables() {
    // a − b has the variance 0.4, and is independent of a + b.
    Answers.assertFinds(
        Answers.ofFormula(
            NORMALS
                + "correlation: [[a, b, 0.8]], events: ['(a + b) / sqrt(3.6) + 100 * ((a - b) / sqrt(0.4) > 5) > 5']",
            "estimators: tailored, precision: 1%"),
        2 * BEYOND_FIVE - BEYOND_FIVE * BEYOND_FIVE,
        0.01);
  }

  @Test
  void aQuantileAndAMeanCountTheHiddenWay() {
    Answers.assertFinds(
        Answers.ofFormula(
            NORMALS + "let: {loss: x + 1e-5 * a / b}",
            "target: quantile 99.999999% of loss, precision: 2%"),
        318.313,
        0.02);
    Answers.assertFinds(
        Answers.ofFormula(
            NORMALS + "let: {loss: 1 + 0.1 * x + 1e12 * (abs(a + 5) < 0.001)}",
            "target: mean of loss, precision: 1%"),
        2974.45,
        0.01);
  }

  /**
   * Few runs take the step, so the estimated curve drops by single heavy ones. The quantile is
   * 268.52 by summing over the steps. Two upper ends of three fall short one time in 500.
   */
  @Test
  void aQuantilesIntervalDoesNotEndAtTheLastHeavyRun() {
    Study study =
        Answers.study(
            Path.of(""),
            "problem: {type: formula, variables: {x: {law: gamma, shape: 2, count: 18}, y: {law: exponential, mean: 1}},"
                + " let: {loss: 'sum(x) + 225 * floor(y / 13)'}, events: [loss > 74.9]},"
                + " target: quantile 0.999999753 of loss, estimators: auto, precision: 10%, runs: 5000");

    assertThat(
            IntStream.of(5, 10, 237783338)
                .mapToDouble(
                    seed -> Seldom.run(study.with("seed", seed)).results().get(0).estimate().high())
                .filter(high -> high < 268.52))
        .hasSizeLessThan(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-5 * a / b", "100 * floor(exp(-1e5 * (a - 3)^2) + 1e-7)"})
  void whereBoxesAreNotUsedAgreeingRoutesConfirmNothing(String hidden) {
    Result result =
        Answers.ofFormula(
            NORMALS + "events: [x + " + hidden + " > 5]", "estimators: splitting, runs: 100");
    assertThat(result.estimate().basis()).isEqualTo(Basis.UNCONFIRMED);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("could hide behind"));
  }

  /**
   * The sum passes 47.7 when a Poisson count of that mean is below 12. Each window is 2e-6 wide at
   * 3.81, and brings three times as much.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "'sum(x) + 143 * (abs(y - 3.81) < 1e-6) > 47.7'",
        "'sum(x) + 143 * ((y - 3.81)^2 < 1e-12) > 47.7'",
        "'sum(x) + if(y < 3.81, 0, if(y < 3.810002, 143, 0)) > 47.7'",
        "'sum(x) > 47.7', 'y > 3.81 and y < 3.810002'"
      })
  void aNarrowWindowBesideManyVariablesIsFoundOrLeavesTheRowUnconfirmed(String events) {
    String problem =
        "variables: {x: {law: gamma, shape: 2, count: 6}, y: {law: normal}}, events: [%s]"
            .formatted(events);
    double truth = 2e-6 * Math.exp(-3.81 * 3.81 / 2) / Math.sqrt(2 * Math.PI);
    double term = Math.exp(-47.7);
    for (int count = 0; count < 12; term *= 47.7 / ++count) {
      truth += term;
    }

    Answers.assertFinds(
        Answers.ofFormula(problem, "estimators: auto, precision: 10%"), truth, 0.15);
    assertThat(Answers.ofFormula(problem, "estimators: importance, runs: 5000").estimate().basis())
        .isEqualTo(Basis.UNCONFIRMED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {law: pareto, shape: 0.9}     | x            | mean          | 1
      {law: pareto, shape: 1}       | x            | shortfall 99% | 1
      {law: normal}                 | abs(1 / x)   | mean          | 0
      {law: exponential, mean: 1.1} | exp(x)       | mean          | 1
      """)
  void aMeanThatDoesNotExistHasNoUpperEnd(String law, String formula, String ask, double least) {
    Result result =
        Answers.ofFormula(
            "variables: {x: " + law + "}, let: {y: " + formula + "}",
            "estimators: raw, runs: 10000, target: " + ask + " of y");
    assertThat(result.estimate().high()).isInfinite();
    assertThat(result.estimate().low()).isGreaterThanOrEqualTo(least);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("may be infinite"));
  }

  @Test
  void aPrecisionThatAnOpenIntervalCannotHaveIsGivenUp() {
    Result result =
        Answers.ofFormula(
            "variables: {x: {law: pareto, shape: 0.9}}, let: {y: x}",
            "estimators: raw, precision: 1%, target: mean of y");
    assertThat(result.estimation().orElseThrow().stop()).isEqualTo(Stop.OUT_OF_REACH);
  }

  @Test
  void aMeanWithNoVarianceAndOneThatIsNearlyAlways0AreFound() {
    Answers.assertFinds(
        Answers.ofFormula(
            "variables: {x: {law: pareto, shape: 1.3}}, let: {y: x}",
            "target: mean of y, precision: 1%"),
        1.3 / 0.3,
        0.01);
    Answers.assertFinds(
        Answers.ofFormula(
            "variables: {x: {law: normal, mean: 100, sd: 10}}, let: {y: 'max(0, x - 165)'}",
            "target: mean of y, precision: 1%"),
        5.915624e-11,
        0.01);
  }

  /** A Pareto quantity, with nothing to look into. */
  public record Claim(double shape) implements Problem {
    @Override
    public int eventCount() {
      return 1;
    }

    @Override
    public List<String> quantities() {
      return List.of("claim");
    }

    @Override
    public Simulation newSimulation() {
      return new QuantitySimulation() {
        @Override
        public void simulate(RandomGenerator random, Events events) {}

        @Override
        public double quantity(int quantity, RandomGenerator random) {
          return Math.exp(random.nextExponential() / shape);
        }
      };
    }
  }

  @ParameterizedTest
  @CsvSource({
    "raw, 0.9, false",
    "raw, 4, true",
    "auto, 0.9, false",
    "auto, 2.5, true",
    "auto, Infinity, false"
  })
  void aBlackBoxsTailIsJudgedByItsGrowth(String estimator, double shape, boolean hasEnd) {
    Estimate mean =
        Seldom.run(
                Answers.study(
                    Path.of(""), "target: mean of claim, precision: 2%, estimators: " + estimator),
                binder -> binder.bind(Problem.class).toInstance(new Claim(shape)))
            .results()
            .get(0)
            .estimate();
    assertThat(Double.isFinite(mean.high())).isEqualTo(hasEnd);
    assertThat(mean.value())
        .isCloseTo(hasEnd ? shape / (shape - 1) : mean.value(), within(4 * mean.standardError()));
  }

  @Test
  void anExplanationCreditsOnlyWhatTheEventUses() {
    String json =
        ResultFormat.JSON.text(
            Answers.run(
                Path.of(""),
                "problem: {type: formula, "
                    + NORMALS
                    + "correlation: [[x, a, 0.9]], events: [x > 4]}, rank-components: true"));
    Map<String, String> shares =
        Node.parse(json, "result", Path.of(""))
            .require("explanations")
            .items()
            .get(0)
            .require("ways")
            .items()
            .get(0)
            .require("variables")
            .items()
            .stream()
            .collect(
                Collectors.toMap(
                    row -> row.require("name").text(),
                    row -> row.require("used").text() + " " + row.require("share").asDouble()));
    assertThat(shares).containsEntry("x", "true 1.0").containsEntry("a", "false 0.0");
  }
}
