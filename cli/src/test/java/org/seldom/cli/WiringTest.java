package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Binding;
import com.google.inject.name.Named;
import com.google.inject.spi.Elements;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.Estimate;
import org.seldom.framework.Seldom;
import org.seldom.framework.SeldomModule;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.StudyRunner;
import org.seldom.framework.internal.study.OnlyNames;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.input.Node;

/** A study with no overrides is wired without Guice, and nothing may show that. */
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

  @ParameterizedTest
  @ValueSource(strings = {"bridge", "fixed-sum"})
  void theDigitsAreThoseOfAnInjector(String example) {
    Study study =
        Study.read(Path.of("../examples", example + ".yaml"))
            .with("seed", 1)
            .with("estimators", List.of("raw", "cbse"))
            .with("runs", 5000);

    assertThat(estimates(Seldom.run(study)))
        .hasSize(2)
        .isEqualTo(estimates(Seldom.runner(Seldom.injector(study)).run()));
  }

  @Test
  void theBuiltInModulesBindNothingButNames() {
    assertThat(ServiceLoader.load(SeldomModule.class))
        .filteredOn(OnlyNames.class::isInstance)
        .flatMap(
            module ->
                Elements.getElements(module).stream()
                    .filter(Binding.class::isInstance)
                    .map(Binding.class::cast)
                    .toList())
        .isNotEmpty()
        .allMatch(binding -> binding.getKey().getAnnotation() instanceof Named);
  }

  @Test
  void aPassedModuleReplacesABuiltInProblemOfTheSameName() {
    Study study =
        Study.of(
            Node.of(Map.of("problem", Map.of("type", "urns"), "estimators", "raw", "runs", 10)));
    SeldomModule own =
        new SeldomModule() {
          @Override
          protected void configure() {
            problem("urns", Certain.class);
          }
        };

    assertThat(estimates(Seldom.run(study, own)).get(0).value()).isEqualTo(1);
  }

  @Test
  void aRunnerGivesItsOwnInterrupter() {
    StudyRunner runner = Seldom.runner(Study.read(Path.of("../examples/bridge.yaml")));
    runner.interrupter().interrupt();

    assertThat(runner.run().partial()).isTrue();
  }

  private static List<Estimate> estimates(StudyResult result) {
    return result.results().stream().map(one -> one.estimation().orElseThrow().estimate()).toList();
  }
}
