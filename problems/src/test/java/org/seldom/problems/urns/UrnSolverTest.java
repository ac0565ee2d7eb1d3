package org.seldom.problems.urns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.seldom.problems.Outcomes.assertClose;
import static org.seldom.problems.Outcomes.goal;
import static org.seldom.problems.Outcomes.solve;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.problems.Outcomes;

class UrnSolverTest {
  private static Problem equal(String type, int types, int draws) {
    return Outcomes.problem(Map.of("type", type, "types", types, "draws", draws));
  }

  /** The law of the number of types not drawn, by the chain that adds one draw at a time. */
  private static double[] missingTypes(int types, int draws) {
    double[] law = new double[types + 2];
    law[types] = 1;
    for (int draw = 0; draw < draws; draw++) {
      for (int missing = 0; missing <= types; missing++) {
        law[missing] =
            (law[missing] * (types - missing) + law[missing + 1] * (missing + 1)) / types;
      }
    }
    return law;
  }

  @ParameterizedTest
  @CsvSource({"2000, 16000, 0", "100, 100, 0", "100, 300, 40", "7, 4000, 0", "300, 200, 150"})
  void couponTailsMatchTheOccupancyChain(int types, int draws, int most) {
    double[] law = missingTypes(types, draws);
    Problem problem = equal("coupon-collector", types, draws);
    assertClose(
        solve(problem, Goal.of("W <= " + most)), Arrays.stream(law, 0, most + 1).sum(), 1e-9);
    assertClose(
        solve(problem, Goal.of("W > " + most)),
        Arrays.stream(law, most + 1, types + 1).sum(),
        1e-9);
  }

  @ParameterizedTest
  @CsvSource({"365, 23", "365, 365", "200000, 2", "100000, 500"})
  void birthdaysMatchTheProduct(int types, int draws) {
    double log = IntStream.range(0, draws).mapToDouble(i -> Math.log1p(-i / (double) types)).sum();
    Problem problem = equal("birthday", types, draws);
    assertClose(solve(problem, Goal.of("W = 0")), Math.exp(log), 1e-9);
    assertClose(solve(problem, Goal.of("W > 0")), -Math.expm1(log), 1e-9);
  }

  @Test
  void solvesRossExamplesFiveAndTen() {
    double[] shares = IntStream.rangeClosed(11, 20).mapToDouble(i -> i / 155.0).toArray();
    int[] high = IntStream.rangeClosed(1, 10).map(i -> 60 + 4 * i).toArray();
    assertClose(
        solve(new UrnProblem(new Urns(shares, 1000, high, true)), Goal.of("W = 0")),
        0.572836090186,
        1e-10);
    Problem tenth =
        new UrnProblem(new Urns(shares, 200, IntStream.rangeClosed(13, 22).toArray(), true));
    long[] weights = LongStream.rangeClosed(1, 10).map(i -> 20 - i).toArray();
    assertClose(solve(tenth, goal("T > 55", weights)), 0.127122817509, 1e-10);
  }

  @Test
  void knowsThePigeonholePrinciple() {
    assertThat(equal("birthday", 365, 366).fewestEvents()).isOne();
    assertThat(equal("birthday", 365, 23).mostEvents()).isEqualTo(11);
    assertThat(equal("coupon-collector", 365, 300).fewestEvents()).isEqualTo(65);
  }

  @Test
  void declinesWorkBeyondTheBudget() {
    Problem problem = equal("coupon-collector", 2000, 16_000);
    assertThatThrownBy(() -> problem.solver().orElseThrow().solve(Goal.of("W = 0"), 1e3))
        .isInstanceOf(NotApplicableException.class);
  }
}
