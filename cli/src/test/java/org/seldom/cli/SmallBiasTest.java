package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.input.Node;
import org.seldom.samplers.Normals;

/**
 * Each way of drawing runs, to a standard error of 0.4%. Four errors are a false alarm for one seed
 * in 15,000, and a bias of 3% lies beyond them for all but one seed in 4,000.
 */
class SmallBiasTest {
  private static final String COINS = "{type: independent, events: 10, probabilities: 0.2}";
  private static final String NORMALS =
      "{type: formula, variables: {z: {law: normal, count: 2}}, let: {s: sum(z) / sqrt(2)}, events: [s > 2.5, s > 3]}";

  private static Result run(String problem, String target, String estimator) {
    String text =
        "{problem: %s, target: '%s', estimators: %s, precision: 0.4%%, seed: 1}"
            .formatted(problem, target, estimator);
    List<Result> rows = Seldom.run(Study.of(Node.parse(text, "study", Path.of("")))).results();
    return rows.get(rows.size() - 1);
  }

  private static void assertAgrees(Result row, double truth) {
    assertThat(row.estimate().value())
        .isCloseTo(truth, within(4 * row.estimate().standardError() + 1e-12));
    assertThat(row.estimate().standardError()).isLessThan(0.0042 * truth);
  }

  /** The last row of the law is that same tail. */
  @ParameterizedTest
  @CsvSource({
    "W >= 5, raw",
    "W >= 5, conditioning",
    "W >= 5, cbse",
    "W >= 5, chen-stein",
    "W >= 5, best-linear",
    "W >= 5, fitted-stein",
    "W >= 5, importance",
    "W >= 5, splitting",
    "law of W up to 5, raw",
    "law of W up to 5, cbse",
    "law of W up to 5, importance",
    "law of W up to 5, splitting"
  })
  void aBinomialTailIsFound(String target, String estimator) {
    assertAgrees(
        run(COINS, target, estimator), BinomialDistribution.of(10, 0.2).survivalProbability(4));
  }

  /** Dependent events have no tilts, so {@code importance} fits a mixture. */
  @ParameterizedTest
  @CsvSource({"W > 0, importance", "W > 0, splitting", "s > 2.5, importance", "s > 2.5, splitting"})
  void aNormalTailIsFound(String target, String estimator) {
    Result row = run(NORMALS, target, estimator);
    assertThat(row.estimation().orElseThrow().choices()).containsKey("checked_by");
    assertAgrees(row, Normals.survival(2.5));
  }

  /** Two of three components that each fail once in 100: 3p² − 2p³. */
  @Test
  void aTailoredEstimatorFindsARareFailure() {
    assertAgrees(
        run(
            "{type: cut-sets, components: 0.01, cut-sets: [[a, b], [b, c], [a, c]]}",
            "W > 0",
            "[{name: tailored, method: karp-luby}]"),
        2.98e-4);
  }
}
