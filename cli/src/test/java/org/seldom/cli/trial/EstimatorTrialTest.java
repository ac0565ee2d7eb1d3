package org.seldom.cli.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Module;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.cli.internal.questions.KnownQuestion;
import org.seldom.cli.internal.questions.Verdict;
import org.seldom.framework.Seldom;
import org.seldom.framework.SeldomModule;
import org.seldom.framework.Study;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Expectation;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.input.Default;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.samplers.Budget;

/** A trial must fail each kind of planted fault, and pass the same estimator without it. */
class EstimatorTrialTest {
  /** Plain runs on independent events only, so that a short trial spends its time on them. */
  public record Planted(@Default("none") String fault) implements Estimator {
    @Override
    public Plan bind(Model model, Pilot pilot) {
      if (!model.problem().eventsAreIndependent() || fault.equals("idle")) {
        throw new NotApplicableException("needs independent events");
      }
      Expectation x = Expectation.of(model);
      double factor = fault.equals("bias") || fault.equals("contract") ? 1.05 : 1;
      Plan plan =
          x.plan(
              0,
              fault.equals("contract") ? 1 : factor,
              50,
              () -> {
                ToDoubleFunction<RandomGenerator> draws = x.newDraws();
                return (runs, moments) -> {
                  while (runs.next()) {
                    moments.add(
                        factor
                            * draws.applyAsDouble(
                                fault.equals("stream")
                                    ? ThreadLocalRandom.current()
                                    : runs.random()));
                  }
                };
              });
      return fault.equals("coverage")
          ? Plans.revising(plan, (runs, seen) -> seen.clumped(4.0 / 9))
          : plan;
    }
  }

  private static final Module PLANTED =
      new SeldomModule() {
        @Override
        protected void configure() {
          estimator("planted", Planted.class);
        }
      };

  private static Examiner examiner(String fault) {
    return new Examiner(
        "{name: planted, fault: " + fault + "}",
        study -> Seldom.injector(PLANTED, study),
        status -> {});
  }

  /** The checks on fixed questions and with no clock, so that a slow machine has the same power. */
  @ParameterizedTest
  @ValueSource(strings = {"none", "bias", "coverage", "stream", "contract"})
  void findsJustThePlantedFault(String fault) {
    Examiner examiner = examiner(fault);
    List<Verdict> first =
        IntStream.rangeClosed(1, 6)
            .mapToObj(
                i ->
                    new KnownQuestion(
                        i,
                        "independent",
                        "{type: independent, probabilities: [0.1, 0." + i + "]}",
                        "W > 0",
                        1 - 0.9 * (1 - i / 10.0),
                        1e-9,
                        Optional.empty(),
                        100L * i))
            .flatMap(
                question ->
                    examiner
                        .ask(question, "runs: 1000")
                        .map(
                            result ->
                                new Verdict(question, "planted", result.estimate(), 1e-3, 0, true))
                        .stream())
            .toList();
    Repeatability.check(examiner, first, Budget.whilst(() -> false));
    if (!fault.equals("stream")) {
      Accuracy.check(examiner, List.of(), first, Budget.whilst(() -> true));
    }
    List<String> checks = examiner.failures().stream().map(TrialResult.Failure::check).toList();
    assertThat(checks.isEmpty() ? List.of("none") : checks).contains(fault);
    for (TrialResult.Failure failure : examiner.failures()) {
      assertThat(
              Seldom.runner(PLANTED, Study.of(Node.parse(failure.study(), "failure", Path.of(""))))
                  .check())
          .isEmpty();
    }
  }

  @Test
  void oneThatNeverAppliesPassesAndIsToldSo() {
    TrialResult result =
        EstimatorTrial.of("{name: planted, fault: idle}")
            .withModules(PLANTED)
            .withTime(Duration.ofMillis(1))
            .run();
    assertThat(result.verdict()).startsWith("PASSED").contains("applies to none");
  }

  @Test
  void anUnknownEstimatorIsRefused() {
    assertThatThrownBy(() -> EstimatorTrial.of("rwa").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("raw");
  }
}
