package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.seldom.cli.Invocation.seldom;
import static org.seldom.cli.Invocation.write;

import com.google.inject.Inject;
import com.google.inject.name.Named;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.Finding;
import org.seldom.framework.Generators;
import org.seldom.framework.Seldom;
import org.seldom.framework.SeldomModule;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.StudyRunner;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.EstimatorFactory;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.ProblemFactory;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;
import org.seldom.input.Doc;
import org.seldom.input.Node;
import org.seldom.input.Warnings;

/** What modules can add and replace. */
class WiringTest {
  public record Certain() implements Problem {
    @Override
    public int eventCount() {
      return 1;
    }

    @Override
    public Simulation newSimulation() {
      return (random, events) -> events.add(0);
    }
  }

  private static final AtomicLong JOBS = new AtomicLong();

  /** Streams whose every uniform is 0, an executor that counts its jobs, and a finding. */
  public static final class Replacements extends SeldomModule {
    @Override
    protected void configure() {
      bind(Generators.class).toInstance((seed, identity) -> () -> 0);
      bind(BlockExecutor.class)
          .toInstance(
              work -> {
                JOBS.incrementAndGet();
                BlockExecutor.onThreads(1).execute(work);
              });
      problem("coin", PluginTest.Coin.class);
      finding("count-events", EventCount.class);
    }
  }

  @Doc("Counts the events.")
  static final class EventCount implements Finding {
    @Override
    public Optional<String> whyNot(Problem problem) {
      return problem.ability(Solver.class).isPresent()
          ? Optional.empty()
          : Optional.of("has no solver");
    }

    @Override
    public List<Section> find(Problem problem, Map<String, Question> targets, Inquiry inquiry) {
      return List.of(
          Section.of("event_counts", "Events").with("count", "count", problem.eventCount()));
    }
  }

  public record NoKeys() {}

  static final class Factories implements ProblemFactory<NoKeys>, EstimatorFactory<NoKeys> {
    private final double service;

    @Inject
    Factories(@Named("service") double service) {
      this.service = service;
    }

    @Override
    public Problem create(NoKeys keys, Warnings warnings) {
      warnings.add("made with " + service);
      return new Certain();
    }

    @Override
    public Estimator create(NoKeys options) {
      return (model, pilot) -> Plans.solved(service);
    }
  }

  @TempDir Path folder;

  private static Study study(String text) {
    return Study.of(Node.parse(text, "study", Path.of("")));
  }

  private Path plugin() {
    write(
        folder.resolve("plugin/META-INF/services/" + SeldomModule.class.getName()),
        Replacements.class.getName());
    return folder.resolve("plugin");
  }

  @Test
  void aPassedModuleReplacesABuiltInProblemOfTheSameName() {
    Study study = study("{problem: {type: birthday}, estimators: raw, runs: 10}");
    SeldomModule own =
        new SeldomModule() {
          @Override
          protected void configure() {
            problem("birthday", Certain.class);
          }
        };
    assertThatThrownBy(() -> Seldom.run(study))
        .as("the built-in one needs its keys")
        .hasMessageContaining("draws");
    assertThat(Seldom.run(study, own).estimate("raw").value()).isEqualTo(1);
  }

  @Test
  void aPluginReplacesTheGeneratorsAndTheExecutor() {
    Path study =
        write(folder.resolve("s.yaml"), "{problem: {type: coin}, estimators: raw, runs: 100}");
    long before = JOBS.get();
    Invocation run = seldom("run", study, "--plugin", plugin(), "-f", "json").succeeded();
    assertThat(run.rows().get(0).require("estimate").asDouble()).isZero();
    assertThat(run.out()).contains("Generators");
    assertThat(JOBS.get()).isEqualTo(before + 1);
  }

  @Test
  void aPluginAddsAFindingToABuiltInProblem() {
    Path study =
        write(
            folder.resolve("s.yaml"),
            "{problem: {type: independent, probabilities: [0.1, 0.2, 0.3]}, estimators: exact, count-events: true}");
    seldom("run", study).refused("count-events");
    assertThat(
            seldom("run", study, "--plugin", plugin(), "-f", "json")
                .succeeded()
                .json()
                .require("event_counts")
                .items()
                .get(0)
                .require("count")
                .asInt())
        .isEqualTo(3);
    seldom("run", study, "--plugin", plugin(), "--set", "problem={type: coin}")
        .refused("count-events", "has no solver");
    assertThat(seldom("schema", "--plugin", plugin()).out()).contains("Counts the events.");
  }

  @Test
  void factoriesHaveServicesInjected() {
    StudyResult result =
        Seldom.run(
            study("{problem: {type: mine}, estimators: mine}"),
            new SeldomModule() {
              @Override
              protected void configure() {
                bindConstant()
                    .annotatedWith(com.google.inject.name.Names.named("service"))
                    .to(0.25);
                problem("mine", NoKeys.class, Factories.class);
                estimator("mine", NoKeys.class, Factories.class);
              }
            });
    assertThat(result.estimate("mine").value()).isEqualTo(0.25);
    assertThat(result.warnings()).containsExactly("made with 0.25");
  }

  @Test
  void aRunnerGivesItsOwnInterrupter() {
    StudyRunner runner = Seldom.runner(Study.read(Path.of("../examples/bridge.yaml")));
    runner.interrupter().interrupt();
    assertThat(runner.run().partial()).isTrue();
  }
}
