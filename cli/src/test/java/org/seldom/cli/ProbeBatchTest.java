package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.Estimate;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.input.Node;

/**
 * Probes in batches, spread evenly. A row allows 4.5 standard errors: one false alarm in 150,000
 * seeds.
 */
class ProbeBatchTest {
  private static StudyResult run(String problem, String target, String estimators) {
    return Seldom.run(
        Study.of(
            Node.parse(
                "problem: {%s}\ntarget: '%s'\nestimators: [%s]\nruns: 100001\nseed: 1"
                    .formatted(problem, target, estimators),
                "batches",
                Path.of("."))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "W >= 2|types: 6, draws: 12",
        "W = 1|probabilities: [0.5, 0.3, 0.15, 0.05], draws: 400, quotas: [195, 115, 55, 20]",
        "W >= 3|probabilities: [0.9, 0.05, 0.05, 0], draws: 50, quotas: [45, 3, 2, 1]",
        "W = 1|probabilities: [0.5, 0.5], draws: 3000, quotas: [1490, 1520]",
        "W = 2|probabilities: [0.2, 0.3, 0.5], draws: 30, quotas: [0, 12, 19]",
        "W >= 9|types: 16, draws: 16"
      })
  void shortagesAgreeWithTheExactAnswer(String target, String keys) {
    StudyResult result =
        run("type: coupon-collector, " + keys, target, "exact, {name: cbse, probes: 5}");
    Estimate estimate = result.estimate("cbse");

    assertThat(estimate.value())
        .isCloseTo(result.estimate("exact").value(), within(4.5 * estimate.standardError()));
  }

  /**
   * The value is twice the integral, over a first step beyond its bound, of the chance that the
   * second sum is too.
   */
  @Test
  void aWalkOfTwoStepsAgreesWithQuadrature() {
    Estimate estimate =
        run("type: partial-sums, steps: 2, threshold: 0.6745", "W = 2", "{name: cbse, probes: 7}")
            .estimate("cbse");

    assertThat(estimate.value()).isCloseTo(0.3134692, within(4.5 * estimate.standardError()));
  }

  /** Thirteen independent probes give 0.0050. */
  @Test
  void evenSpreadLowersTheVariance() {
    Estimate estimate =
        run(
                "type: partial-sums, steps: 20, threshold: 2",
                "W = 0",
                "{name: fitted-stein, probes: 13}")
            .estimate("fitted-stein");

    assertThat(Math.pow(estimate.standardError(), 2) * (double) estimate.runs()).isLessThan(0.0036);
  }
}
