package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.seldom.cli.Invocation.seldom;
import static org.seldom.cli.Invocation.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.input.Node;

/** Answers too small for a double, and problems too large to run. */
class ExtremesTest {
  @TempDir Path folder;

  private Invocation run(String problem, String target, Object... more) {
    Path study =
        write(
            folder.resolve("s.yaml"),
            "problem: {" + problem + "}\ntarget: " + target + "\nseed: 1");
    return seldom(Stream.concat(Stream.of("run", study), Stream.of(more)).toArray());
  }

  /** The values are products, or for the normal tail its asymptotic series. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          type: independent, events: 400, probabilities: 0.001; W = 400; -1200
          type: independent, events: 20000, probabilities: 0.9; W = 0; -20000
          type: independent, probabilities: [1e-200, 1e-200, 1e-200], weights: [1, 2, 4]; T >= 5; -399.698970004336
          type: fixed-sum, probabilities: [1e-200, 1e-200, 0.5, 0.5], sum: 2, weights: [5, 6, 1, 1]; T = 11; -400
          type: paired-lifetimes, pairs: 1000, beta: 1, gamma: 2, delta: 0, mission-time: 1; W = 0; -1302.88344570976
          type: coupon-collector, types: 2, draws: 10001; W > 0; -3010.29995663981
          type: pattern, alphabet: ab, length: 10000, patterns: a; W = 0; -3010.29995663981
          type: pattern, alphabet: ab, length: 1200, patterns: 'a(1200)'; W > 0; -361.235994796777
          type: gaussian, dimension: 1, equicorrelation: 0, thresholds: 100; W > 0; -2173.87154286903
          """)
  void aTinyAnswerKeepsItsLogarithmAndIsNeverCalledZero(
      String problem, String target, double log10) {
    List<Node> rows =
        run(problem, target, "-f", "json", "--estimators", "exact,cbse,conditioning", "--runs", 200)
            .succeeded()
            .rows();
    assertThat(rows.get(0).require("log10_estimate").asDouble()).isCloseTo(log10, within(1e-8));
    for (Node row : rows) {
      row.get("interval")
          .ifPresent(
              ends ->
                  assertThat(ends.items().get(1).text())
                      .as(row.require("estimator").text())
                      .isNotEqualTo("0"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          type: cut-sets, components: 1e-200, cut-sets: [[a, b], [a, c]]; -399.698970004336
          type: network, links: [[s, t], [s, t], [s, t]], terminals: [s, t], failure: 1e-200; -600
          """)
  void aSystemThatHardlyEverFailsIsSolvedInLogarithms(String problem, double log10) {
    List<Node> rows =
        run(problem, "W > 0", "-f", "json", "--estimators", "exact,conditioning", "--runs", 200)
            .succeeded()
            .rows();
    assertThat(rows.get(0).require("log10_estimate").asDouble()).isCloseTo(log10, within(1e-9));
    assertThat(rows.get(0).get("lambda")).isEmpty();
    assertThat(rows.get(1).require("interval").items().get(1).asDouble()).isPositive();
  }

  /** Each answer is that of an all but certain input not occurring. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          type: independent, probabilities: [0.99999999999999999999, 0.5]; 5e-21
          type: cut-sets, components: 0.99999999999999999999, cut-sets: [[a, b]]; 2e-20
          type: network, links: [[s, t]], terminals: [s, t], reliability: 1e-20; 1e-20
          """)
  void noEstimatorLosesAComplement(String problem, double answer) {
    for (Node row :
        run(problem, "W = 0", "-f", "json", "--estimators", "all,auto", "--runs", 2000)
            .succeeded()
            .rows()) {
      String estimator = row.require("estimator").text();
      if (estimator.equals("auto") || estimator.equals("exact")) {
        assertThat(row.require("estimate").asDouble())
            .as(estimator)
            .isCloseTo(answer, within(answer / 5));
      } else if (row.get("interval").isPresent()) {
        assertThat(row.require("interval").items().get(1).asDouble())
            .as(estimator)
            .isGreaterThan(0.8 * answer);
      }
    }
  }

  @Test
  void aKeyThatCannotKeepAComplementSaysSo() {
    String problem =
        "type: fixed-sum, probabilities: [0.99999999999999999999, 0.5], sum: 1, weights: [1, 2]";
    assertThat(run(problem, "T = 2", "--runs", 200).succeeded().out()).contains("taken as 1");
  }

  @Test
  void aTinyAnswerIsPrintedInEveryFormat() throws IOException {
    String problem = "type: independent, probabilities: [0.032, 1e-301, 1e-301, 1e-300, 1e-300]";
    Path report = folder.resolve("report.html");
    assertThat(run(problem, "W = 5", "--report", report).succeeded().out())
        .contains("= 3.2e-1204, about 1 in 3.1e1203")
        .doesNotContain("impossible");
    assertThat(Files.readString(report))
        .contains("3.2", "1204")
        .doesNotContain("NaN", "impossible");
    assertThat(
            run(problem, "W = 5", "-f", "csv", "--estimators", "exact")
                .csv()
                .get(0)
                .get("estimate"))
        .matches("3\\.[12]\\d*e-1204");
    Node impossible = run(problem, "W = 6", "-f", "json").rows().get(0);
    assertThat(impossible.require("estimate").text()).isEqualTo("0");
    assertThat(impossible.get("log10_estimate")).isEmpty();
  }

  @Test
  void aTinyBoxIsEstimatedToThePrecision() {
    List<Node> rows =
        run(
                "type: gaussian, dimension: 30, equicorrelation: 0.1, lower: 20",
                "W = 0",
                "-f",
                "json",
                "--estimators",
                "auto,exact",
                "--precision",
                "1%")
            .succeeded()
            .rows();
    assertThat(rows.get(0).require("stop").text()).isEqualTo("precision");
    assertThat(rows.get(0).require("log10_estimate").asDouble())
        .isLessThan(-600)
        .isCloseTo(rows.get(1).require("log10_estimate").asDouble(), within(Math.log10(1.045)));
  }

  @Test
  void onlyExactAnswersAProblemTooLargeToRun() {
    String hashes = "type: birthday, types: 2^128, draws: 2^64";
    List<Node> rows =
        run(hashes, "W > 0", "-f", "json", "--estimators", "auto,raw").succeeded().rows();
    assertThat(rows.get(0).require("estimate").asDouble())
        .isCloseTo(-Math.expm1(-0.5), within(1e-12));
    assertThat(rows.get(1).require("skipped").text())
        .contains("too many types to simulate", "use exact");
    assertThat(run(hashes, "W > 0", "-f", "json").rows()).hasSize(1);
    assertThat(
            run(hashes, "mean of W", "-f", "json")
                .succeeded()
                .rows()
                .get(0)
                .require("estimate")
                .asDouble())
        .isCloseTo(0.5, within(1e-8));
  }

  @Test
  void autoOnlyChecksWhatExactHasAnswered() {
    List<Node> rows =
        run("type: birthday, types: 365, draws: 150", "W = 0", "-f", "json").succeeded().rows();
    assertThat(rows)
        .extracting(row -> row.require("estimator").text())
        .containsExactly("auto", "exact");
    assertThat(rows.get(0).require("stop").text()).isIn("runs", "precision");
    assertThat(rows.get(0).require("warnings").items()).isEmpty();
  }

  @Test
  void inclusionProbabilitiesAreSentToSizes() {
    assertThat(
            seldom("sample", "fixed-sum", "--probabilities", "0.2,0.4,0.6,0.8", "--sum", 2)
                .succeeded()
                .err())
        .contains("--sizes");
    assertThat(
            seldom("sample", "fixed-sum", "--probabilities", "0.2,0.4,0.6,0.9", "--sum", 2)
                .succeeded()
                .err())
        .doesNotContain("--sizes");
  }
}
