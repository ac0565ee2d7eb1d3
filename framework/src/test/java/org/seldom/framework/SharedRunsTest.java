package org.seldom.framework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.SharedRuns;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Simulation;
import org.seldom.input.Default;

class SharedRunsTest {
  /**
   * Counts hits for all goals at once; with {@code difference}, the first less the second is first.
   */
  record Together(@Default("false") boolean difference) implements Estimator {
    @Override
    public Plan bind(Model model, Pilot pilot) {
      return bindAll(List.of(model), pilot).orElseThrow();
    }

    @Override
    public Optional<Plan> bindAll(List<Model> models, Pilot pilot) {
      Plan plan =
          SharedRuns.of(
              Collections.nCopies(models.size(), MeanPlan.of(0, 1, 1, () -> (runs, moments) -> {})),
              100,
              () -> {
                Simulation simulation = models.get(0).problem().newSimulation();
                Events events = Events.counting();
                return (runs, moments) -> {
                  while (runs.next()) {
                    events.clear();
                    simulation.simulate(runs.random(), events);
                    for (int i = 0; i < moments.length; i++) {
                      moments[i].add(models.get(i).goal().contains(events.value()) ? 1 : 0);
                    }
                  }
                };
              });
      return Optional.of(difference ? SharedRuns.functionOf(plan, p -> p[0] - p[1]) : plan);
    }
  }

  private static List<Result> run(Study study, Module... more) {
    Module module =
        new SeldomModule() {
          @Override
          protected void configure() {
            estimator("together", Together.class);
          }
        };
    return Toys.run(study, module, Modules.combine(more)).results();
  }

  @Test
  void targetsShareRunsUntilEachHasThePrecisionAndResume() {
    Study study =
        Toys.study("target: [W > 0, W > 9, W = 2]\nprecision: 3%")
            .with("estimators", List.of("together", "hits"));
    List<Result> results = run(study);

    assertThat(results)
        .extracting(result -> result.target() + " " + result.estimator())
        .containsExactly(
            "W > 0 together",
            "W > 0 hits",
            "W > 9 together",
            "W > 9 hits",
            "W = 2 together",
            "W = 2 hits");
    Estimate rarest = results.get(4).estimate();
    assertThat(rarest.value()).isCloseTo(0.027, withinPercentage(4.5 * 3));
    assertThat(rarest.standardError()).isLessThan(0.03 * rarest.value());
    assertThat(results.get(0).estimate().runs())
        .isEqualTo(rarest.runs())
        .isGreaterThan(5 * results.get(1).estimate().runs());

    Module memory = Toys.binding(Checkpoints.class, new RunnerTest.Memory());
    run(study.with("precision", "10%"), memory);
    assertThat(run(study, memory).get(4).estimate()).isEqualTo(rarest);
  }

  /**
   * An error from 128 groups is within 28% but once in 100,000 seeds; without covariance it is 3.7
   * times this.
   */
  @Test
  void aFunctionOfOutputsAllowsForTheirCovariance() {
    Study study =
        Toys.study("target: [W > 0, W = 1]\nruns: 100000")
            .with("estimators", Map.of("name", "together", "difference", true));
    Estimate difference = run(study).get(0).estimate();

    double error = Math.sqrt(0.028 * 0.972 / 100_000);
    assertThat(difference.standardError()).isCloseTo(error, withinPercentage(28));
    assertThat(difference.value()).isCloseTo(0.028, within(4.5 * error));
  }
}
