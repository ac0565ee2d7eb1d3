package org.seldom.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.seldom.cli.Invocation.seldom;
import static org.seldom.cli.Invocation.seldomOn;
import static org.seldom.cli.Invocation.write;

import com.google.inject.Module;
import com.google.inject.Provider;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seldom.framework.Interrupter;
import org.seldom.framework.ProgressListener;
import org.seldom.input.Node;

class RunCommandTest {
  /** P(W > 0) = 1 - 0.9 × 0.8 × 0.7. */
  private static final double ANY = 0.496;

  @TempDir Path folder;
  private Path study;

  @BeforeEach
  void writeStudy() {
    study =
        write(
            folder.resolve("study.yaml"),
            """
            problem: {type: independent, probabilities: [0.1, 0.2, 0.3]}
            estimators: [raw, cbse, exact]
            runs: 20000
            seed: 1
            """);
  }

  @Test
  void jsonHasThePromisedFields() {
    Invocation run = seldom("run", study, "--format", "json").succeeded();
    assertThat(run.err()).isEmpty();
    assertThat(run.json().entries().keySet())
        .containsExactly(
            "format",
            "version",
            "seed",
            "confidence",
            "partial",
            "warnings",
            "results",
            "study",
            "study_directory");
    Node raw = run.rows().get(0);
    assertThat(raw.entries().keySet())
        .containsExactly(
            "target",
            "estimator",
            "estimate",
            "log10_estimate",
            "standard_error",
            "interval",
            "basis",
            "variance_per_run",
            "runs",
            "seconds",
            "pilot_seconds",
            "stop",
            "variance_gain",
            "variance_gain_interval",
            "efficiency_gain",
            "efficiency_gain_interval",
            "lambda",
            "poisson",
            "warnings",
            "trace");
    assertThat(raw.require("lambda").asDouble()).isCloseTo(0.6, within(1e-12));
    assertThat(raw.require("poisson").asDouble()).isCloseTo(-Math.expm1(-0.6), within(1e-12));
    assertThat(run.rows().get(2).require("estimate").asDouble()).isCloseTo(ANY, within(1e-12));
    Node cbse = run.rows().get(1);
    assertThat(cbse.require("variance_gain").asDouble())
        .isEqualTo(
            raw.require("variance_per_run").asDouble()
                / cbse.require("variance_per_run").asDouble());
  }

  @Test
  void threadsDoNotChangeDigits() {
    List<List<String>> digits =
        List.of(1, 3).stream()
            .map(
                threads ->
                    seldom(
                            "run",
                            study,
                            "-f",
                            "json",
                            "--estimators",
                            "all",
                            "--runs",
                            "3e5",
                            "--threads",
                            threads)
                        .succeeded()
                        .digits())
            .toList();
    assertThat(digits.get(0)).hasSizeGreaterThan(6).isEqualTo(digits.get(1));
    assertThat(seldom("run", study, "-f", "json", "--seed", 2).digits())
        .isNotEqualTo(seldom("run", study, "-f", "json").digits());
  }

  @Test
  void optionsChangeTheStudy() {
    List<Node> rows =
        seldom(
                "run",
                study,
                "-f",
                "json",
                "--set",
                "problem.probabilities=[1/2, 50%]",
                "--estimators",
                "exact",
                "--target",
                "W in {0, 2}",
                "--target",
                "W = 2")
            .succeeded()
            .rows();
    assertThat(rows)
        .extracting(row -> row.require("estimate").asDouble())
        .containsExactly(0.5, 0.25);
  }

  @Test
  void settingASweptKeyEndsItsSweepAndAnEmptyValueRemovesAKey() {
    Invocation run =
        seldom(
                "run",
                study,
                "-f",
                "json",
                "--set",
                "sweep.runs=[100, 200]",
                "--runs",
                300,
                "--set",
                "seed=")
            .succeeded();
    assertThat(run.rows()).hasSize(3);
    assertThat(run.rows().get(0).require("runs").asLong()).isEqualTo(300);
    assertThat(seldom("run", study, "--set", "seed=").out()).contains("was drawn");
  }

  @Test
  void aResultRepeatsItsRunFromAnotherFolder() {
    write(folder.resolve("data/p.csv"), "p\n0.1\n0.2\n");
    Path weights = write(folder.resolve("w.csv"), "w\n1\n2\n");
    Path nested =
        write(
            folder.resolve("data/study.yaml"),
            "problem: {type: independent, probabilities: {file: p.csv}}\nestimators: raw\nruns: 1e4\ntitle: 0011");
    Path relative = Path.of("").toAbsolutePath().relativize(weights);
    Invocation first =
        seldom(
                "run",
                nested,
                "-f",
                "json",
                "--set",
                "problem.weights={file: " + relative + "}",
                "--target",
                "T >= 2")
            .succeeded();
    Path saved = write(folder.resolve("elsewhere/result.json"), first.out());
    Invocation again = seldom("run", saved, "-f", "json").succeeded();
    assertThat(again.digits()).isEqualTo(first.digits());
    assertThat(again.json().require("study").require("title").text()).isEqualTo("0011");
  }

  @Test
  void sweptNumbersAreNumbersAndPatternsStayText() {
    Path patterns =
        write(
            folder.resolve("patterns.yaml"),
            """
            problem: {type: pattern, alphabet: [0, 1], probabilities: [0.5, 0.5], length: 9}
            estimators: exact
            sweep: {problem.patterns: [1100], precision: [5%, 1/4]}
            """);
    assertThat(seldom("run", patterns, "-f", "json").succeeded().out())
        .contains(
            "\"parameters\": {\"problem.patterns\": \"1100\", \"precision\": 0.05}",
            "\"precision\": 0.25}");
  }

  @Test
  void csvIsTidyAndDefusesFormulas() {
    List<CSVRecord> rows =
        seldom(
                "run",
                study,
                "-f",
                "csv",
                "--estimators",
                "raw",
                "--set",
                "title==SUM(1,\"é\")",
                "--set",
                "sweep.seed=[-1, 2]",
                "--set",
                "replications=3")
            .succeeded()
            .csv();
    assertThat(rows)
        .extracting(row -> row.get("replicate"))
        .containsExactly("1", "2", "3", "1", "2", "3");
    assertThat(rows).allMatch(CSVRecord::isConsistent);
    assertThat(rows.get(0).get("title")).isEqualTo("'=SUM(1,\"é\")");
    assertThat(rows.get(0).get("sweep.seed")).isEqualTo("-1");
    // Six standard errors: a false alarm once in 1e8.
    assertThat(rows)
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row.get("estimate"))).isCloseTo(ANY, within(0.022)));
  }

  @Test
  void theTableFitsThePageAndFallsBackToAscii() {
    String table = seldom("run", study, "--estimators", "all,auto").succeeded().out();
    assertThat(table)
        .contains("P(W > 0)", "λ = 0.6", "95% interval", "auto chose", "0.496", "Seed 1.");
    assertThat(table.lines()).allMatch(line -> line.length() <= 100);
    assertThat(seldomOn(US_ASCII, List.of(), "run", study).out())
        .contains("lambda = 0.6")
        .matches("(?s)\\p{ASCII}*");
  }

  @Test
  void aWarningAboutTheStudyIsInEveryRow() {
    Path rough =
        write(
            folder.resolve("rough.yaml"),
            "problem: {type: coupon-collector, probabilities: [0.333, 0.333, 0.333], draws: 9, quotas: 1}\nestimators: [raw, cbse]\nruns: 1e4");
    Invocation run = seldom("run", rough, "-f", "json").succeeded();
    String warning = run.json().require("warnings").items().get(0).text();
    assertThat(run.rows())
        .allSatisfy(row -> assertThat(row.require("warnings").toString()).contains(warning));
  }

  @Test
  void anInterruptedStudyGivesItsEstimatesMarkedAsPartial() {
    Module interrupting =
        binder -> {
          Provider<Interrupter> interrupter = binder.getProvider(Interrupter.class);
          binder.bind(ProgressListener.class).toInstance(progress -> interrupter.get().interrupt());
        };
    Invocation run =
        seldomOn(UTF_8, List.of(interrupting), "run", study, "-f", "json", "--runs", "1e15");
    assertThat(run.status()).isEqualTo(130);
    assertThat(run.json().require("partial").asBoolean()).isTrue();
    assertThat(run.rows().get(0).require("stop").text()).isEqualTo("interrupted");
    assertThat(run.rows().get(0).require("runs").asLong()).isPositive();
    assertThat(seldomOn(UTF_8, List.of(interrupting), "run", study, "--runs", "1e15").out())
        .contains("PARTIAL");
  }

  @Test
  void badInputGetsOneMessageNamingItsPlace() {
    seldom("run", study, "--runs", "many").refused("--runs", "many");
    seldom("run", study, "--threads", 0).refused("--threads", "from 1");
    seldom("run", study, "--set", "runs").refused("--set", "KEY=VALUE");
    seldom("run", study, "--set", "problem.probabilites=1").refused("probabilities");
    seldom("run", study, "--set", "presision=").refused("presision");
    seldom("run", study, "--format", "jsno").refused("--format", "json");
    seldom("run", study, "--theads", 2).refused("did you mean '--threads'");
    seldom("rnu", study).refused("run");
    seldom(study).refused("seldom run");
    seldom("run").refused("STUDY");
    seldom("run", folder.resolve("stuby.yaml")).refused("no such file", "study.yaml");
    seldom("run", study, "--estimators", "tailored")
        .refused("every estimator was skipped", "tailored: ");
  }

  @Test
  void helpAndVersionGoToStandardOutput() {
    assertThat(seldom("--version").succeeded().out()).matches("seldom \\d+\\.\\d+\\.\\d+.*\\s+");
    assertThat(seldom("run", "--help").succeeded().out()).contains("--set", "0.1%");
    assertThat(seldom("completion", "zsh").succeeded().out()).contains("--time-limit", "swap-mcmc");
    seldom().refused("Usage");
    seldom("sample").refused("fixed-sum");
  }
}
