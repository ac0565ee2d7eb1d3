package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.Estimate;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.estimator.Basis;
import org.seldom.input.Node;

/**
 * Exponential tilts and splitting on the built-in problems, against their exact solvers. A row
 * allows 4.5 standard errors: one false alarm in about 100,000 seeds.
 */
class TiltsTest {
  private static void assertAgrees(
      String target, String problem, String estimator, double precision, Basis basis) {
    String text =
        "problem: {%s}\ntarget: '%s'\nestimators: [exact, %s]\nprecision: %s\nseed: 1"
            .formatted(problem, target, estimator, precision);
    StudyResult result =
        Seldom.run(Study.of(Node.parse(text, "tilts", java.nio.file.Path.of("."))));
    Estimate estimate = result.estimate(estimator);
    assertThat(estimate.basis()).isEqualTo(basis);
    assertThat(estimate.value())
        .isCloseTo(result.estimate("exact").value(), within(4.5 * estimate.standardError()));
    assertThat(estimate.standardError()).isLessThanOrEqualTo(precision * estimate.value());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "W = 0|type: birthday, types: 365, draws: 150",
        "W >= 12|type: coupon-collector, types: 60, draws: 300",
        "T >= 9|type: birthday, probabilities: [0.9, 0.05, 0.03, 0.02, 0], draws: 20, quotas: [0, 6, 4, 5, 1], weights: [1, 3, 2, 5, 4]",
        "W >= 9|type: pattern, alphabet: ACGT, probabilities: [0.1, 0.4, 0.3, 0.2], length: 90, patterns: [ATA, TTAG]",
        "W <= 1|type: pattern, alphabet: ab, transitions: [[0.3, 0.7], [0.6, 0.4]], length: 120, patterns: [aba]",
        "T >= 12|type: pattern, alphabet: ab, probabilities: [0.1, 0.9], length: 8, patterns: [aa], weights: [1, 5, 2, 3, 1, 4, 2]",
        "T = 27|type: fixed-sum, probabilities: [0.9, 0.8, 1, 0.01, 0.02, 0, 0.001, 0.5], sum: 4, weights: [1, 2, 3, 8, 9, 4, 7, 5]",
        "W >= 15|type: paired-lifetimes, pairs: 12, beta: 1, gamma: 2, delta: 3, mission-time: 0.02",
        "W in {0, 19, 20}|type: independent, probabilities: 0.55, events: 20"
      })
  void aTiltHasAProvedBoundAndNoBias(String target, String problem) {
    assertAgrees(target, problem, "importance", 0.015, Basis.BOUNDED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "W = 0|type: coupon-collector, types: 12, draws: 13",
        "W >= 4|type: pattern, alphabet: ACGT, probabilities: [0.1, 0.4, 0.3, 0.2], length: 60, patterns: [ATA]",
        "W >= 6|type: paired-lifetimes, pairs: 5, beta: 1, gamma: 2, delta: 3, mission-time: 0.05",
        "W >= 3|type: cut-sets, components: 0.001, cut-sets: [[a, b], [b, c], [c, d], [a, e, f]]"
      })
  void splittingRunsOnEveryKindOfDraw(String target, String problem) {
    assertAgrees(target, problem, "splitting", 0.03, Basis.CROSS_CHECKED);
  }
}
