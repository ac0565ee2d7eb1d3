package org.seldom.benchmarks.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.Estimate;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.input.Node;

/** A word so rare that a pilot sees it a few times, and hardly ever sees a probe destroy it. */
class ThinPilotTest {
  private static final int PILOTS = 30;

  /**
   * Here cbse has a variance of about λ³/4, and chen-stein under 1% of that, since a probe destroys
   * a given occurrence about once in 250 times. Many probes take it below 0.1%. Leaning on cbse, or
   * taking one or two probes, stays above that. Up to two of the pilots may be unlucky: if one in
   * 500 is, a false alarm comes once in 30,000 seeds.
   */
  @ParameterizedTest
  @CsvSource({"0000011111, 0.024192", "00000111111, 0.0048374"})
  void autoStillTakesSteinsRuleAndManyProbes(String word, double lambda) {
    String text =
        """
        problem: {type: pattern, alphabet: [0, 1], transitions: [[0.3, 0.7], [0.8, 0.2]], length: 5009, patterns: [%s]}
        target: W = 0
        estimators: auto
        runs: 10000
        replications: %d
        seed: 1
        """
            .formatted(word, PILOTS);
    List<Estimate> replicates =
        Seldom.run(Study.of(Node.parse(text, "thin", Path.of("."))))
            .results()
            .get(0)
            .estimation()
            .orElseThrow()
            .replicates();
    assertThat(replicates)
        .filteredOn(each -> each.variancePerRun() < 1e-3 * Math.pow(lambda, 3) / 4)
        .hasSizeGreaterThanOrEqualTo(PILOTS - 2);
  }
}
