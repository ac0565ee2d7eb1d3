package org.seldom.problems.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.samplers.RandomStream;

/**
 * Batches against single runs, which are compiled another way. A count fails one time in 1.7
 * million.
 */
class BatchTest {
  private static final int RUNS = 100_000;

  private static int[] counts(Problem problem, int atATime) {
    BatchSimulation simulation = (BatchSimulation) problem.newSimulation();
    RandomStream random = RandomStream.of(atATime);
    int[] counts = new int[problem.eventCount() + 1];
    for (int made = 0; made < RUNS; made += atATime) {
      simulation.countValues(random, atATime, counts);
    }
    return counts;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{variables: {x: {law: normal, count: 6}}, events: ['cumsum(x) > 1', 'max(x) - min(x[2:4]) > 3 and not x[1] > 0']}",
        "{variables: {a: {law: gumbel, mean: 1, sd: 2}, b: {law: normal}, c: {law: lognormal}}, correlation: [[a, b, 0.9], [a, c, -0.3]], events: [a > b + c, b > c]}",
        "{variables: {e: {law: exponential, mean: 2, count: 3}, u: {law: uniform, min: 1, max: 2}}, events: ['exp(-sum(e)) > u / 100', 'prod(e) > sin(u)']}",
        "{variables: {n: {law: poisson, mean: 2}, y: {law: bernoulli, probability: 0.4, count: 4}}, events: [n > 2, n >= 2, n = sum(y), y]}",
        "{variables: {x: {law: normal}}, events: ['x > 0 and sqrt(x) > 1', 'if(x < 0, 0, log(x)) > 0.5', 'exp(1000 * x) >= exp(900 * x)', 'exp(-700 + 30 * x) > 0']}",
        "{variables: {n: {law: poisson, mean: 1}, claim: {law: exponential, mean: 1, count: n}}, events: sum(claim) > 2}"
      })
  void aBatchHasTheLawOfSingleRuns(String model) {
    Problem problem = Models.model(model);
    int[] single = counts(problem, 1);
    int[] batched = counts(problem, 10_000);
    assertThat(IntStream.of(batched).sum()).isEqualTo(RUNS);
    for (int count = 0; count < single.length; count++) {
      assertThat((double) batched[count])
          .as("W = %d", count)
          .isCloseTo(single[count], within(5 * Math.sqrt(single[count] + batched[count])));
    }
  }

  @Test
  void aNanInABatchIsShownWithItsRun() {
    assertThatThrownBy(
            () ->
                counts(
                    Models.model("{variables: {x: {law: normal}}, events: sqrt(x + 3) > 1}"),
                    10_000))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("NaN", "x = -3.");
  }

  @Test
  void theExponentialIsRightToItsLastDigits() {
    assertThat(
            counts(
                Models.model(
                    "{variables: {x: {law: normal, sd: 80}}, events: 'abs(exp(x) / cosh(x) / (1 + tanh(x)) - 1) > 2e-15 and x > 0 or abs(exp(x) * exp(-x) - 1) > 1e-15'}"),
                10_000)[1])
        .isZero();
  }
}
