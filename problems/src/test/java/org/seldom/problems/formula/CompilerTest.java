package org.seldom.problems.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.seldom.problems.formula.Models.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.problems.Outcomes;
import org.seldom.samplers.RandomStream;

/** Compiled formulas against a plain interpreter, on seeded random formulas. */
class CompilerTest {
  private static double[] normals(RandomGenerator random) {
    return DoubleStream.generate(random::nextGaussian).limit(8).toArray();
  }

  @Test
  void numbersAgreeWithTheInterpreter() {
    RandomGenerator random = RandomStream.of(1);
    for (int round = 0; round < 300; round++) {
      RandomFormula formula =
          RandomFormula.number(random, 1 + round % 7).reduced("sum", Double::sum);
      Problem problem = model(RandomFormula.VARIABLES + "let: {y: '" + formula.text() + "'}");
      for (int run = 0; run < 10; run++) {
        double[] z = normals(random);
        double expected = formula.value().apply(z)[0];
        if (Double.isNaN(expected)) {
          assertThatThrownBy(() -> Models.quantity(problem, "y", z), formula.text())
              .hasMessageContaining("NaN");
        } else {
          assertThat(Models.quantity(problem, "y", z)).as(formula.text()).isEqualTo(expected);
        }
      }
    }
  }

  @Test
  void eventsAndTheSignsOfMarginsAgreeWithTheInterpreter() {
    RandomGenerator random = RandomStream.of(2);
    for (int round = 0; round < 150; round++) {
      RandomFormula formula = RandomFormula.condition(random, round % 4);
      Problem problem = model(RandomFormula.VARIABLES + "events: ['" + formula.text() + "']");
      Simulation simulation = problem.newSimulation();
      for (int run = 0; run < 20; run++) {
        double[] z = normals(random);
        double[] expected = formula.value().apply(z);
        Events events = Events.listing();
        if (Arrays.stream(expected).anyMatch(Double::isNaN)) {
          assertThatThrownBy(() -> simulation.simulate(Models.normals(z), events), formula.text())
              .hasMessageContaining("NaN");
          assertThatThrownBy(() -> Models.margins(problem, z), formula.text())
              .hasMessageContaining("NaN");
          continue;
        }
        simulation.simulate(Models.normals(z), events);
        double[] margins = Models.margins(problem, z);
        assertThat(margins).hasSameSizeAs(expected);
        for (int i = 0; i < expected.length; i++) {
          assertThat(events.contains(i)).as(formula.text()).isEqualTo(expected[i] == 1);
          assertThat(Math.signum(margins[i])).as(formula.text()).isEqualTo(2 * expected[i] - 1);
        }
      }
    }
  }

  /** Each count is held within 5.5 standard errors: a false-alarm rate of 2e-5 in all. */
  @Test
  void derivedProbabilitiesAgreeWithTheInterpreter() {
    RandomGenerator random = RandomStream.of(3);
    int derived = 0;
    for (int round = 0; round < 400; round++) {
      RandomFormula formula = RandomFormula.condition(random, round % 3);
      Optional<EventProbabilities> stated =
          model(RandomFormula.VARIABLES + "events: ['" + formula.text() + "']")
              .eventProbabilities();
      if (stated.isPresent()) {
        derived++;
        double p = stated.get().get(0);
        double share =
            IntStream.range(0, 2000)
                .mapToDouble(run -> formula.value().apply(normals(random))[0])
                .average()
                .orElseThrow();
        assertThat(share)
            .as(formula.text())
            .isCloseTo(p, within(5.5 * Math.sqrt(p * (1 - p) / 2000) + 1e-3));
      }
    }
    assertThat(derived).isGreaterThan(100);
  }

  @Test
  void aModelTooLargeForOneMethodIsSplit() {
    String lets =
        IntStream.rangeClosed(1, 40)
            .mapToObj(
                k ->
                    "  y"
                        + k
                        + ": "
                        + IntStream.rangeClosed(1, 300)
                            .mapToObj(j -> (j + k) + " * u[2]")
                            .collect(Collectors.joining(" + ")))
            .collect(Collectors.joining("\n"));
    String total =
        IntStream.rangeClosed(1, 40).mapToObj(k -> "y" + k).collect(Collectors.joining(" + "));
    Problem problem = model(RandomFormula.VARIABLES + "let:\n" + lets + "\n  total: " + total);
    assertThat(Models.quantity(problem, "total", 0, 0, 0, 1, 0, 0, 0, 0))
        .isEqualTo(40 * 45150 + 300 * 820);
  }

  @Test
  void aRunAllocatesNothing() {
    Outcomes.assertAllocatesNothing(
        model(
            "{variables: {x: {law: normal, count: 5}, k: {law: poisson, mean: 2}}, events: [x > 1, k > 3]}"));
  }
}
