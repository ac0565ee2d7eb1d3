package org.seldom.problems.urns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Numbers;
import org.seldom.problems.Outcomes;

class EqualUrnsTest {
  @ParameterizedTest
  @CsvSource({
    "1, 3, 2",
    "2, 1, 1",
    "6, 0, 1",
    "6, 10, 1",
    "6, 6, 2",
    "5, 60, 4",
    "12, 9, 3",
    "7, 5, 0",
    "4, 12, 3",
    "3, 900, 290",
    "40, 4000, 85",
    "365, 88, 2"
  })
  void agreesWithTheConvolution(int urns, int balls, int quota) {
    for (String type : List.of("birthday", "coupon-collector")) {
      Problem joined =
          Outcomes.problem(Map.of("type", type, "types", urns, "draws", balls, "quotas", quota));
      EqualUrns inverted = new EqualUrns(urns, balls, quota, !type.equals("birthday"));
      for (String target :
          List.of("W = 0", "W > 0", "W = 3", "W >= 5", "W != 2", "2 <= W <= 4", "W = " + urns)) {
        double expected = Outcomes.solve(joined, Goal.of(target));
        assertThat(inverted.solve(Goal.of(target), 1e10))
            .as(type + ", " + target)
            .isCloseTo(expected, within(1e-8 * expected + 1e-290));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3000, 2999",
    "2176782336, 20000",
    "4294967296, 3000000",
    "1.8446744073709552e19, 1000"
  })
  void allDifferWithTheProductOfTheSharesLeft(double urns, int balls) {
    double log = IntStream.range(0, balls).mapToDouble(i -> Math.log1p(-i / urns)).sum();
    EqualUrns solver = new EqualUrns(urns, balls, 2, false);
    assertThat(solver.solveLog(Goal.of("W = 0"), 3e8)).isCloseTo(log, within(1e-9 - 1e-12 * log));
    assertThat(solver.solve(Goal.of("W > 0"), 3e8))
        .isCloseTo(-Math.expm1(log), withinPercentage(1e-6));
  }

  /** At these sizes W is Poisson to more digits than are compared. */
  @ParameterizedTest
  @CsvSource({
    "birthday, 2^128, 4e13, 2",
    "birthday, 2^128, 2^64, 2",
    "birthday, 2^256, 2^131, 2",
    "birthday, 2^96, 2^65, 3",
    "coupon-collector, 1e12, 27e12, 1"
  })
  void vastCountsArePoisson(String type, String urns, String balls, int quota) {
    double types = Numbers.parseDouble(urns);
    double load = Numbers.parseDouble(balls) / types;
    double mean =
        types * (quota == 1 ? Math.exp(-load) : Math.pow(load, quota) / (quota == 2 ? 2 : 6));
    Problem problem =
        Outcomes.problem(Map.of("type", type, "types", urns, "draws", balls, "quotas", quota));
    for (String target : List.of("W = 0", "W > 0", "W = 2", "W >= 9")) {
      Goal goal = Goal.of(target);
      assertThat(problem.solver().orElseThrow().solve(goal, 3e8))
          .as(target)
          .isCloseTo(goal.poissonProbability(mean), withinPercentage(1e-4));
    }
  }

  @Test
  void unequalTypesKeepTheLimit() {
    assertThatThrownBy(
            () ->
                Outcomes.problem(
                    Map.of(
                        "type", "birthday", "probabilities", List.of(0.4, 0.6), "draws", "2^40")))
        .hasMessageContaining("too many draws to simulate");
  }
}
