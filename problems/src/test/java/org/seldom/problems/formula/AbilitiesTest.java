package org.seldom.problems.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.seldom.problems.formula.Models.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.problems.Outcomes;
import org.seldom.samplers.Normals;

/** Margins, event probabilities and forcing. */
class AbilitiesTest {
  private static final String VARIABLES =
      """
      variables:
        a: {law: normal, mean: 10, sd: 2}
        b: {law: normal, mean: 5}
        r: {law: lognormal, log-mean: 1, log-sd: 0.3}
        s: {law: lognormal, log-sd: 0.4}
        t: {law: exponential, mean: 2}
        u: {law: uniform, min: 70, max: 80}
        k: {law: poisson, mean: 2}
        f: {law: bernoulli, probability: 0.1, count: 2}
        z: {law: normal, count: 4}
      correlation: [[a, b, 0.6], [a, u, -0.3]]
      """;

  private static double probability(String event) {
    return model(VARIABLES + "events: ['" + event + "']").eventProbabilities().orElseThrow().get(0);
  }

  @Test
  void probabilitiesAreDerivedWithTheirRelativeAccuracy() {
    Map<String, Double> expected = new LinkedHashMap<>();
    expected.put("a + b > 60", Normals.survival(45 / Math.sqrt(7.4)));
    expected.put("r < s / 100", Normals.survival((1 + Math.log(100)) / 0.5));
    expected.put("exp(sum(z)) + 1 > 3", Normals.survival(Math.log(2) / 2));
    expected.put("t^2 / 4 > 10000", Math.exp(-100));
    expected.put("1 / t > 1e30", 0.5e-30);
    expected.put("71 < u < 74 or u > 79", 0.4);
    expected.put("k = 3", Math.exp(-2) * 8 / 6);
    expected.put("k != 0", 1 - Math.exp(-2));
    expected.put("0.1 * k > 0.3", 1 - 5 * Math.exp(-2));
    expected.put("abs(cumsum(z)[4]) > 20", 2 * Normals.survival(10));
    expected.put("all(f) and t > 2", 0.01 / Math.E);
    expected.put("min(z) > 5", Math.pow(Normals.survival(5), 4));
    expected.put("if(b <= 8.5, 1.35 - 0.1 * b, 9 - b) < 0", Normals.survival(4));
    expected.put("u >= 80 or t < 0", 0.0);
    expected.forEach(
        (event, p) -> assertThat(probability(event)).as(event).isCloseTo(p, within(1e-10 * p)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a * b > 1",
        "t + u > 80",
        "sqrt(a) > 4",
        "a > 11 and b > 6",
        "t > 2000",
        "b > -5",
        "z^2 > 1 or t > 1"
      })
  void nothingIsClaimedThatCannotBeDerivedOrHeldInADouble(String event) {
    assertThat(model(VARIABLES + "events: ['" + event + "']").eventProbabilities()).isEmpty();
  }

  @Test
  void forcingPassesTheConformanceChecks() {
    Problem problem =
        model(
            VARIABLES
                + "events: [a + b > 18, 'abs(b - 5) > 1', 72 < u < 73, t > 3 and k >= 2, t < 1, all(f), cumsum(z) > 2, r < 2 * s]");
    assertThat(problem.newSimulation()).isInstanceOf(ForcingSimulation.class);
    assertThat(problem.eventsAreIndependent()).isFalse();
    Outcomes.assertConforms(problem);
  }

  @Test
  void independentEventsAreSolved() {
    Problem counts =
        model("{variables: {cases: {law: poisson, mean: 2, count: 30}}, events: cases >= 7}");
    assertThat(Outcomes.solve(counts, Goal.of("W >= 8")))
        .isCloseTo(9.561232e-13, withinPercentage(1e-4));
    Problem nearlyCertain = model(VARIABLES + "events: b > -5");
    assertThat(Outcomes.solve(nearlyCertain, Goal.of("W = 0")))
        .isCloseTo(Normals.survival(10), withinPercentage(1e-8));
    assertThat(model(VARIABLES + "events: [a > 11, u > 75]").solver()).isEmpty();
  }

  @Test
  void marginsAreInStandardDeviationsWhateverTheUnits() {
    Problem problem =
        model(
            """
            variables:
              pressure: {law: normal, mean: 2e7, sd: 1e6}
              gap: {law: lognormal, log-mean: -7, log-sd: 0.1, count: 2}
              claim: {law: lognormal, log-sd: 1, count: 10}
              cases: {law: poisson, mean: 2}
            events: [pressure > 2.5e7, prod(gap) < exp(-14.7), sum(claim) > 400, cases >= 7, not pressure > 2.5e7 or cases >= 7]
            """);
    double[] margins = Models.margins(problem, new double[14]);
    assertThat(margins[0]).isCloseTo(-5, within(1e-9));
    assertThat(margins[1]).isCloseTo(-7 / Math.sqrt(2), within(0.6));
    // The sum has the tail of a normal at 5.56, though its threshold is 56 deviations away.
    assertThat(margins[2]).isBetween(-8.0, -5.5);
    assertThat(margins[3]).isCloseTo(Normals.quantile(0.004533805526), within(1e-6));
    assertThat(margins[4]).isCloseTo(5, within(1e-9));
  }

  @Test
  void aBranchThatCannotFailIsNoLead() {
    Problem problem =
        model(
            "{variables: {x: {law: normal}}, events: ['if(x <= 3.5, 0.85 - 0.1 * x, 4 - x) < 0']}");
    assertThat(Models.margins(problem, 3.6)[0]).isCloseTo(-0.4, within(1e-9));
    assertThat(Models.margins(problem, 3.4)[0]).isCloseTo(-0.6, within(1e-9));
  }
}
