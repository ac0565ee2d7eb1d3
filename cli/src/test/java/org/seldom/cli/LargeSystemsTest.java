package org.seldom.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.Estimate;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.input.Node;

/** Systems that are too large for a diagram, or for one table of components. */
class LargeSystemsTest {
  private static StudyResult run(String problem, String more) {
    return Seldom.run(
        Study.of(Node.parse("problem: " + problem + "\nseed: 1\n" + more, "large", Path.of("."))));
  }

  @Test
  void aTimeLimitEndsTheBuildingOfADiagram() {
    SplittableRandom random = new SplittableRandom(1);
    String tangle =
        IntStream.range(0, 1500)
            .mapToObj(set -> random.ints(0, 400).distinct().limit(3).boxed().toList())
            .toList()
            .toString();
    StudyResult result =
        run(
            "{type: cut-sets, components: 0.01, cut-sets: " + tangle + "}",
            "estimators: [raw, {name: exact, effort: 1h}]\nruns: 100\ntime-limit: 0.05s");
    assertThat(result.results().get(1).skipped().orElseThrow()).contains("the time was up");
  }

  /**
   * Of 5,000 components in series, the later fail more often. A lost or doubled thousand would be
   * off by 9 standard errors or more; 4.5 give a false alarm for one seed in 70,000.
   */
  @ParameterizedTest
  @CsvSource({"W > 0", "W = 1"})
  void everyOneOfThousandsOfComponentsFailsAtItsOwnRate(String target) {
    double[] chances = IntStream.range(0, 5000).mapToDouble(i -> (5000 + i) * 2e-8).toArray();
    double none = 1;
    double odds = 0;
    for (double chance : chances) {
      none *= 1 - chance;
      odds += chance / (1 - chance);
    }
    String problem =
        "{type: cut-sets, components: {%s}, cut-sets: [%s]}"
            .formatted(
                IntStream.range(0, 5000)
                    .mapToObj(i -> "c" + i + ": " + chances[i])
                    .collect(joining(", ")),
                IntStream.range(0, 5000).mapToObj(i -> "[c" + i + "]").collect(joining(", ")));
    Estimate raw = run(problem, "estimators: raw\nruns: 400000\ntarget: " + target).estimate("raw");
    assertThat(raw.value())
        .isCloseTo(
            target.equals("W > 0") ? 1 - none : none * odds, within(4.5 * raw.standardError()));
  }
}
