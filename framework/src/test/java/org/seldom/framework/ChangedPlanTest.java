package org.seldom.framework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.Module;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;

/** Saved runs outlive the plan that made them. Each bound of 4.5 errors fails once in 150,000. */
class ChangedPlanTest {
  private static final double TRUTH = 0.15;

  @TempDir Path folder;

  /** A uniform times {@code factor}, tallied in units that depend on {@code bound}. */
  private static Module plan(double factor, double bound, Set<Double> drawn) {
    Estimator estimator =
        (model, pilot) ->
            MeanPlan.of(
                0,
                bound,
                1e4,
                () ->
                    (runs, moments) -> {
                      while (runs.next()) {
                        double uniform = runs.random().nextDouble();
                        drawn.add(uniform);
                        moments.add(factor * uniform);
                      }
                    });
    return new SeldomModule() {
      @Override
      protected void configure() {
        estimator("uniforms", Lent.class);
        estimator("importance", Lent.class);
        bind(Problem.class).toInstance(new Lender(estimator));
      }
    };
  }

  record Lent() implements Estimator {
    @Override
    public Plan bind(Model model, Pilot pilot) {
      return ((Lender) model.problem()).estimator.bind(model, pilot);
    }
  }

  private static final class Lender implements Problem {
    private final transient Estimator estimator;

    Lender(Estimator estimator) {
      this.estimator = estimator;
    }

    @Override
    public int eventCount() {
      return 1;
    }

    @Override
    public Simulation newSimulation() {
      return (random, events) -> {};
    }
  }

  private Result run(String yaml, Module plan) {
    try (CheckpointFile file =
        CheckpointFile.open(
            folder.resolve("ckpt"), CheckpointFixtures.study("seed: 3\n" + yaml), note -> {})) {
      return Seldom.run(file, plan).results().get(0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"random", "sobol"})
  void savedAndNewRunsAreIndependentAndAllCount(String points) throws IOException {
    String study = "estimators: uniforms\npoints: " + points + "\nruns: ";
    Set<Double> drawn = ConcurrentHashMap.newKeySet();
    Estimate saved = run(study + 8192, plan(0.3, 1, drawn)).estimate();
    Path copy = Files.copy(folder.resolve("ckpt"), folder.resolve("copy"));

    assertThat(run(study + 8192, plan(0.3, 2, drawn)).estimate().value()).isEqualTo(saved.value());
    run(study + 12_288, plan(0.3, 2, drawn));
    Result last = run(study + 16_384, plan(0.3, 2, drawn));

    assertThat(drawn).hasSize(16_384);
    assertThat(last.estimate().runs()).isEqualTo(16_384);
    assertThat(last.estimate().value())
        .isCloseTo(TRUTH, within(4.5 * last.estimate().standardError()));
    assertThat(last.estimate().standardError()).isLessThan(0.85 * saved.standardError());
    assertThat(last.warnings())
        .anyMatch(w -> w.contains("8,192 saved runs") && w.contains("combined"));
    Files.move(copy, folder.resolve("ckpt"), StandardCopyOption.REPLACE_EXISTING);
    assertThat(run(study + 16_384, plan(0.3, 2, drawn)).estimate()).isEqualTo(last.estimate());
  }

  @Test
  void soundEstimatesThatDisagreeAreBothCovered() {
    run("estimators: uniforms\nruns: 8192", plan(0.2, 1, ConcurrentHashMap.newKeySet()));
    Result result =
        run("estimators: uniforms\nruns: 9000", plan(0.3, 2, ConcurrentHashMap.newKeySet()));

    assertThat(result.estimate().low()).isLessThan(0.1);
    assertThat(result.estimate().high()).isGreaterThan(TRUTH);
    assertThat(result.warnings()).anyMatch(w -> w.contains("contradict"));
  }

  /** The tallies have the right shape and units, so only repeating the first runs can tell. */
  @ParameterizedTest
  @ValueSource(strings = {"runs: 8192", "precision: 2%"})
  void aWrongWeightedEstimateOfUnknownOriginIsLeftOut(String limit) {
    Study study = CheckpointFixtures.study("seed: 3\nestimators: importance\n" + limit);
    Module memory = Toys.binding(Checkpoints.class, new RunnerTest.Memory());
    Seldom.run(study, plan(3e-7, 1, ConcurrentHashMap.newKeySet()), memory);

    Result result =
        Seldom.run(study, plan(0.3, 1, ConcurrentHashMap.newKeySet()), memory).results().get(0);

    assertThat(result.estimate().value()).isCloseTo(TRUTH, withinPercentage(10));
    assertThat(result.warnings()).anyMatch(w -> w.contains("contradict it, so it is left out"));
  }
}
