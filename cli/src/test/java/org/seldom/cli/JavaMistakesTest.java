package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Inject;
import com.google.inject.Module;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.CheckpointFile;
import org.seldom.framework.Seldom;
import org.seldom.framework.SeldomModule;
import org.seldom.framework.Stop;
import org.seldom.framework.StoppingRule;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.ProblemFactory;
import org.seldom.framework.problem.QuantitySimulation;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.results.ResultFormat;
import org.seldom.framework.verify.Check;
import org.seldom.framework.verify.Conformance;
import org.seldom.input.InputException;
import org.seldom.input.Warnings;

/** Mistakes in a user's Java must not come back as answers, and readers must be told of doubts. */
class JavaMistakesTest {
  @TempDir Path folder;

  /** What a factory has injected. */
  public record Odds(double value) {}

  /** One event, with a tilt whose scale is off by a factor, and a quantity that may lag a run. */
  public record Coin(double probability, double factor, boolean lags) implements Problem {
    @Override
    public int eventCount() {
      return 1;
    }

    @Override
    public List<String> quantities() {
      return List.of("draw");
    }

    @Override
    public Simulation newSimulation() {
      return new QuantitySimulation() {
        private double last;

        @Override
        public void simulate(RandomGenerator random, Events events) {
          events.addBits(0, random.nextDouble() < probability ? 1 : 0);
        }

        @Override
        public double quantity(int quantity, RandomGenerator random) {
          double before = last;
          last = random.nextDouble();
          return lags ? before : last;
        }
      };
    }

    @Override
    public Optional<ExponentialTilts> exponentialTilts() {
      return Optional.of(
          (goal, theta) -> {
            double scale = 1 + probability * Math.expm1(theta);
            return new ExponentialTilts.Tilt(
                Math.log(factor * scale),
                10,
                () ->
                    random -> random.nextDouble() * scale < probability * Math.exp(theta) ? 1 : 0);
          });
    }
  }

  public record NoKeys() {}

  static final class Coins implements ProblemFactory<NoKeys> {
    private final Odds odds;

    @Inject
    Coins(Odds odds) {
      this.odds = odds;
    }

    @Override
    public Problem create(NoKeys keys, Warnings warnings) {
      return new Coin(odds.value, 1, false);
    }
  }

  /** Adds a value so many times in each run, or throws if that is 0. */
  public record Adder(double value, int times) implements Estimator {
    @Override
    public Plan bind(Model model, Pilot pilot) {
      return MeanPlan.of(
          0,
          1,
          10,
          () ->
              (runs, moments) -> {
                while (runs.next()) {
                  Objects.checkIndex(0, times);
                  IntStream.range(0, times).forEach(time -> moments.add(value));
                }
              });
    }
  }

  private StudyResult run(double odds, String keys, Module... more) {
    return run(odds, Answers.study(folder, "problem: {type: coin}, " + keys), more);
  }

  private static StudyResult run(double odds, Module study, Module... more) {
    Module own =
        new SeldomModule() {
          @Override
          protected void configure() {
            bind(Odds.class).toInstance(new Odds(odds));
            problem("coin", NoKeys.class, Coins.class);
            estimator("adder", Adder.class);
            Arrays.stream(more).forEach(this::install);
          }
        };
    return Seldom.run(study, own);
  }

  @ParameterizedTest
  @CsvSource({
    "0.3, 2, 4 values for 2 runs",
    "1.5, 1, outside its stated bounds",
    "0.3, 0, IndexOutOfBounds"
  })
  void aPlansMistakeIsRefusedInItsEstimatorsName(double value, int times, String words) {
    assertThatThrownBy(
            () ->
                run(
                    0.3,
                    "runs: 2, estimators: [{name: adder, value: %s, times: %s}]"
                        .formatted(value, times)))
        .hasMessageStartingWith("estimator 'adder' failed")
        .hasMessageContaining(words);
  }

  @Test
  void aCheckpointIsNotResumedUnderAnotherService() {
    Function<Double, StudyResult> resume =
        odds -> {
          try (CheckpointFile saved =
              CheckpointFile.open(
                  folder.resolve("saved"),
                  Answers.study(folder, "problem: {type: coin}, estimators: raw, runs: 200000"))) {
            return run(odds, saved);
          }
        };
    StudyResult first = resume.apply(0.3);
    assertThat(first.provenance().overriddenBindings()).containsExactly("Odds");
    assertThatThrownBy(() -> resume.apply(0.5))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a service injected");
    assertThat(resume.apply(0.3).results().get(0).estimate())
        .isEqualTo(first.results().get(0).estimate());
  }

  @Test
  void aBoundProblemHasNoKeysToSweep() {
    assertThatThrownBy(
            () ->
                run(
                    0.3,
                    "sweep: {problem.size: [1, 2]}",
                    binder -> binder.bind(Problem.class).toInstance(new Coin(0.3, 1, false))))
        .hasMessageContainingAll("problem.size", "bound Problem");
  }

  @Test
  void aSweptKeyIsSetByItsWholePath() {
    Study study =
        Answers.study(
                folder, "estimators: exact, problem: {type: independent, probabilities: [0.1]}")
            .with("sweep.problem.probabilities", List.of(List.of(0.2), List.of(0.4)));
    assertThat(Seldom.run(study).results())
        .map(result -> Math.rint(100 * result.estimate().value()))
        .containsExactly(20.0, 40.0);
  }

  @Test
  void aRuleOfTheUsersOwnIsNoPrecision() {
    StoppingRule rule = soFar -> soFar.runs() > 1000;
    assertThat(
            run(0.3, "estimators: raw", binder -> binder.bind(StoppingRule.class).toInstance(rule))
                .results()
                .get(0)
                .estimation()
                .orElseThrow()
                .stop())
        .isEqualTo(Stop.RULE);
  }

  @ParameterizedTest
  @CsvSource({"1, false, ''", "1.05, false, tilts", "1, true, quantities"})
  void verifyChecksTiltsAndQuantities(double factor, boolean lags, String failed) {
    assertThat(
            Conformance.of(new Coin(0.3, factor, lags))
                .withWork(1e8)
                .check()
                .withStatus(Check.Status.FAILED)
                .stream()
                .map(Check::name)
                .collect(Collectors.joining()))
        .isEqualTo(failed);
  }

  @Test
  void aHeadlineIsNoMoreCertainThanItsInterval() {
    String walk =
        ResultFormat.TABLE.text(
            Answers.run(
                folder,
                "problem: {type: partial-sums, steps: 2000, threshold: 6}, estimators: chen-stein, runs: 3"));
    assertThat(walk.lines().findFirst().orElseThrow())
        .startsWith("P(W > 0) < ")
        .doesNotContain("≈");
    String mean =
        ResultFormat.TABLE.text(
            Answers.run(
                folder,
                "problem: {type: formula, variables: {x: {law: pareto, shape: 0.9}}, let: {y: x}}, target: mean of y, estimators: raw, runs: 1000"));
    assertThat(mean).contains("mean of y: at least ", ", unconfirmed");
  }

  @Test
  void theReaderIsToldWhatATimeLimitHasChanged() {
    assertThat(
            Answers.run(
                    folder,
                    "problem: {type: birthday, types: 100000, draws: 100000, quotas: 3}, target: law of W, time-limit: 0.05s")
                .warnings())
        .anyMatch(warning -> warning.startsWith("exact was dropped"))
        .anyMatch(warning -> warning.startsWith("time-limit alone"));
  }
}
