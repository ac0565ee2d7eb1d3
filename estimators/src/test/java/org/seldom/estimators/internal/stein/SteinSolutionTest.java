package org.seldom.estimators.internal.stein;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.problem.Goal;

class SteinSolutionTest {
  /** The defining recursion, with enough digits to outlast its explosion. */
  private static double[] byRecursion(Goal goal, String mean, int last, int digits) {
    MathContext context = new MathContext(digits, RoundingMode.HALF_EVEN);
    BigDecimal lambda = new BigDecimal(mean);
    BigDecimal term = BigDecimal.ONE;
    BigDecimal inside = BigDecimal.ZERO;
    BigDecimal all = BigDecimal.ZERO;
    for (int j = 0; j <= lambda.intValue() || term.precision() - term.scale() > -digits; j++) {
      inside = goal.contains(j) ? inside.add(term, context) : inside;
      all = all.add(term, context);
      term = term.multiply(lambda).divide(BigDecimal.valueOf(j + 1L), context);
    }
    BigDecimal poisson = inside.divide(all, context);
    double[] f = new double[last + 1];
    BigDecimal current = BigDecimal.ZERO;
    for (int j = 0; j < last; j++) {
      BigDecimal indicator = goal.contains(j) ? BigDecimal.ONE : BigDecimal.ZERO;
      current =
          current
              .multiply(BigDecimal.valueOf(j))
              .add(indicator)
              .subtract(poisson)
              .divide(lambda, context);
      f[j + 1] = current.round(MathContext.DECIMAL128).doubleValue();
    }
    return f;
  }

  @ParameterizedTest
  @CsvSource({
    "1e-300, 8, 3500",
    "1e-20, 30, 900",
    "0.01, 60, 400",
    "1, 60, 200",
    "4.2, 80, 200",
    "50, 200, 200",
    "1000, 1500, 700"
  })
  void matchesTheRecursionInHighPrecision(String lambda, int last, int digits) {
    for (String target :
        List.of(
            "W = 0",
            "W > 0",
            "W = 2",
            "W in {1, 3, 40}",
            "W >= 5",
            "W <= 3",
            "W >= 1030",
            "45 <= W <= 990")) {
      Goal goal = Goal.of(target);
      double[] expected = byRecursion(goal, lambda, last, digits);
      // With nothing tabled, every value is summed on demand.
      for (long tabled : new long[] {last, 0}) {
        SteinSolution f = new SteinSolution(goal, Double.parseDouble(lambda), tabled);
        for (int j = 0; j <= last; j++) {
          assertThat(f.at(j))
              .as("%s, f(%d)", target, j)
              .isCloseTo(expected[j], within(1e-11 * Math.abs(expected[j]) + 1e-295));
        }
      }
    }
  }

  /**
   * For A = {0}, f(j) is the integral of exp(−λt) t^(j−1) over (0, 1): (j−1)!/λ^j when λ is huge.
   */
  @Test
  void holdsForAMeanOfAMillion() {
    SteinSolution none = new SteinSolution(Goal.of("W = 0"), 1e6, 2_000_000);
    assertThat(none.at(1)).isCloseTo(1e-6, withinPercentage(1e-10));
    assertThat(none.at(6)).isCloseTo(120e-36, withinPercentage(1e-10));

    // Stirling and Ramanujan give π(n) and P(W < n) = 1/2 − θ π(n) at the mean n, and so f(n).
    double n = 1e6;
    double mass = Math.exp(-1 / (12 * n)) / Math.sqrt(2 * Math.PI * n);
    double below = 0.5 - (1.0 / 3 + 4 / (135 * n)) * mass;
    Goal upper = Goal.of("W >= 1e6");
    SteinSolution f = new SteinSolution(upper, n, 2_000_000);
    assertThat(f.at(1_000_000))
        .isCloseTo(-below * (1 - below) / (n * mass), withinPercentage(1e-9));
    for (int j = 980_000; j < 1_020_000; j += 7) {
      assertThat(n * f.at(j + 1) - j * f.at(j))
          .isCloseTo((upper.contains(j) ? 1 : 0) - (1 - below), within(1e-9));
    }
  }
}
