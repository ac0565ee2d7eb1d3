package org.seldom.framework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.results.ResultFormat;

/** A problem with several cases gives a row for each, at every point of a sweep. */
class CasesTest {
  private record Coin(String name, double p, List<Problem> otherCases) implements Problem {
    @Override
    public int eventCount() {
      return 1;
    }

    @Override
    public Simulation newSimulation() {
      return (random, events) -> events.addBits(0, random.nextDouble() < p ? 1 : 0);
    }

    @Override
    public Map<String, String> labels() {
      return Map.of("coin-name", name);
    }
  }

  private static StudyResult run(String keys) {
    return Toys.run(
        Toys.study(keys),
        Toys.binding(Problem.class, new Coin("1e3", 0, List.of(new Coin("lucky", 1, List.of())))));
  }

  @Test
  void eachCaseHasItsRowAndItsLabel() {
    StudyResult result = run("sweep: {runs: [100, 200]}");
    assertThat(result.results())
        .map(
            row ->
                row.parameters().get("coin-name").text()
                    + " "
                    + row.estimate().runs()
                    + " "
                    + Math.round(row.estimate().value()))
        .containsExactly("1e3 100 0", "lucky 100 1", "1e3 200 0", "lucky 200 1");
    assertThat(ResultFormat.JSON.text(result).replaceAll("\\s", ""))
        .contains("\"parameters\":{\"runs\":200,\"coin-name\":\"1e3\"},\"coin_name\":\"1e3\"");
  }

  @Test
  void aKeyThatTheProblemDoesNotAnswerIsRefused() {
    assertThatThrownBy(() -> run("list-cut-sets: 5"))
        .hasMessageContaining("has no cut sets to list");
    assertThatThrownBy(() -> run("list-cut-sets: true"))
        .hasMessageContaining("give a whole number");
    assertThatThrownBy(() -> run("uncertainty: true"))
        .hasMessageContaining("has no uncertain parameters");
    assertThat(run("uncertainty: false\nruns: 100").results()).hasSize(2);
  }
}
