package org.seldom.benchmarks.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.seldom.framework.Estimate;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.input.Node;

/**
 * 95% intervals where the normal one fails: few runs, rare events, runs that nearly all agree, and
 * stopping at a precision.
 *
 * <p>A row of 800 intervals must hold the truth 737 times. True coverage of 95% falls short of that
 * once in 5,000 rows, and so once in about 300 seeds for this class. Coverage of 90% is caught 97
 * times in 100.
 */
class HardIntervalsTest {
  private static final String RARE_BRIDGE =
      "{type: cut-sets, components: {1: 1/100, 2: 1/120, 3: 1/150, 4: 1/200, 5: 1/300}, cut-sets: [[1, 2], [4, 5], [1, 3, 5], [2, 3, 4]]}";
  private static final String ALL =
      "[raw, conditioning, chen-stein, cbse, best-linear, post-stratification, fitted-stein]";

  static Stream<Arguments> cases() {
    String markov =
        "{type: pattern, alphabet: [0, 1], transitions: [[0.5, 0.5], [0.8, 0.2]], length: 5009, patterns: [0000011111]}";
    return Stream.of(
        Arguments.of(markov, "W = 0", 0.857366317441, "[chen-stein, cbse]", "runs: 500"),
        Arguments.of(RARE_BRIDGE, "W > 0", 1.00491962963e-4, ALL, "runs: 300"),
        Arguments.of(
            RARE_BRIDGE,
            "W > 0",
            1.00491962963e-4,
            "[conditioning, chen-stein, cbse]",
            "precision: 20%"),
        Arguments.of(
            "{type: partial-sums, steps: 20, threshold: 2.5}",
            "W = 2",
            0.0136091416649,
            "[raw, chen-stein, cbse, post-stratification]",
            "precision: 25%"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void intervalsHoldTheTruth(
      String problem, String target, double truth, String estimators, String stopping) {
    String text =
        String.join(
            "\n",
            "problem: " + problem,
            "target: " + target,
            "estimators: " + estimators,
            stopping,
            "replications: 800",
            "seed: 1");
    for (Result result :
        Seldom.run(Study.of(Node.parse(text, "coverage", Path.of(".")))).results()) {
      List<Estimate> replicates = result.estimation().orElseThrow().replicates();
      assertThat(replicates).hasSize(800).noneMatch(Estimate::isExact);
      assertThat(
              replicates.stream()
                  .filter(each -> each.low() <= truth && truth <= each.high())
                  .count())
          .as(result.estimator())
          .isGreaterThanOrEqualTo(737);
    }
  }
}
