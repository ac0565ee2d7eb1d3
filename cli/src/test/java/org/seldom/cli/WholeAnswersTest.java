package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.Estimate;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.SeldomModule;
import org.seldom.framework.Solution;
import org.seldom.framework.Stop;
import org.seldom.framework.Study;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.input.Node;

/**
 * An interval stretched 2.3 times misses once in 150,000, so all here do about once in 500 seeds.
 */
class WholeAnswersTest {
  private static final String COINS =
      "problem: {type: independent, probabilities: " + Collections.nCopies(30, 0.4) + "}\n";
  private static final BinomialDistribution HEADS = BinomialDistribution.of(30, 0.4);
  private static final String SUM =
      "problem: {type: formula, variables: {x: {law: normal, count: 4}}, let: {y: sum(x) / 2}, events: [y > 1]}\n";

  @TempDir Path folder;

  private static Study study(String yaml) {
    return Study.of(Node.parse(yaml + "\nseed: 1", "study", Path.of("")));
  }

  private static Map<String, Result> run(String yaml, Module... more) {
    return Seldom.run(study(yaml), Modules.combine(more)).results().stream()
        .collect(
            Collectors.toMap(
                Result::target, row -> row, (first, later) -> first, LinkedHashMap::new));
  }

  private static void holds(Result row, double truth) {
    Estimate e = row.estimate();
    double slack = 1e-9 * Math.abs(truth);
    assertThat(truth)
        .as(row.target())
        .isBetween(
            e.value() - 2.3 * (e.value() - e.low()) - slack,
            e.value() + 2.3 * (e.high() - e.value()) + slack);
  }

  private Invocation command(String yaml, Object... flags) {
    Path file = Invocation.write(folder.resolve("study.yaml"), yaml + "\nseed: 1");
    return Invocation.seldom(Stream.concat(Stream.of("run", file), Stream.of(flags)).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "exact, 30, 0",
    "raw, 18, 0.05",
    "cbse, 18, 0.05",
    "'{name: cbse, probes: 3}', 18, 0.05",
    "auto, 30, 0.05",
    "splitting, 24, 0.1"
  })
  void aLawHoldsInBothTailsAndNeverRises(String estimator, int end, double precision) {
    Map<String, Result> rows =
        run(
            COINS
                + "target: [law of W up to %d, mean of W, quantile 99%% of W, shortfall 99%% of W]\nestimators: [%s]\nprecision: %s"
                    .formatted(end, estimator, Math.max(precision, 0.01)));
    double before = 1;
    for (int j = 0; j <= end; j++) {
      holds(rows.get("W = " + j), HEADS.probability(j));
      Result tail = rows.get("W >= " + j);
      holds(tail, HEADS.survivalProbability(j - 1));
      assertThat(tail.estimate().value()).isLessThanOrEqualTo(before);
      assertThat(tail.estimate().standardError())
          .isLessThanOrEqualTo(precision * tail.estimate().value());
      before = tail.estimate().value();
    }
    if (end > 18) {
      assertThat(rows.get("W = 0").estimate().value())
          .isCloseTo(Math.pow(0.6, 30), withinPercentage(1e-7 + 450 * precision));
    }
    holds(rows.get("mean of W"), 12);
    holds(rows.get("quantile 99% of W"), 18);
    holds(
        rows.get("shortfall 99% of W"),
        18 + IntStream.range(18, 30).mapToDouble(HEADS::survivalProbability).sum() / 0.01);
  }

  @ParameterizedTest
  @CsvSource({"auto, BOUNDED", "importance, CROSS_CHECKED"})
  void aNamedQuantityIsFollowedToOneInABillion(String estimator, Basis basis) {
    Map<String, Result> rows =
        run(
            SUM
                + "target: [quantile 99.9999999% of y, shortfall 99.9999999% of y, y > 5]\nprecision: 3%\nestimators: "
                + estimator);
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double quantile = normal.inverseSurvivalProbability(1e-9);
    holds(rows.get("quantile 99.9999999% of y"), quantile);
    holds(rows.get("shortfall 99.9999999% of y"), normal.density(quantile) / 1e-9);
    holds(rows.get("y > 5"), normal.survivalProbability(5));
    assertThat(rows.values()).allMatch(row -> row.estimate().basis() == basis);
  }

  @Test
  void aSearchThatOverflowsAQuantityStillFindsItsQuantile() {
    String level = "quantile 0.999999725 of y";
    Map<String, Result> rows =
        run(
            """
            problem: {type: formula, variables: {x: {count: 3, law: gamma, scale: 2, shape: [0.233, 0.814, 2.99]}}, let: {y: sum(x)}, events: y > 1}
            estimators: auto
            precision: 10%
            target:\s"""
                + level);
    holds(rows.get(level), GammaDistribution.of(4.037, 2).inverseSurvivalProbability(2.75e-7));
  }

  @Test
  void aQuantileOfZeroMeetsThePrecision() {
    Result row =
        run("problem: {type: birthday, types: 365, draws: 3}\ntarget: quantile 90% of W\nestimators: raw\nprecision: 1%\nruns: 1e6")
            .get("quantile 90% of W");
    assertThat(row.estimate().high()).isZero();
    assertThat(row.estimation().orElseThrow().stop()).isEqualTo(Stop.PRECISION);
  }

  /** At a true 95%, fewer than 274 of 300 hold once in 300 seeds, and at 88% more do once in 20. */
  @ParameterizedTest
  @CsvSource({
    "quantile 90% of y, 1.2815515655",
    "shortfall 90% of y, 1.7549833193",
    "quantile 20% of y, -0.8416212336"
  })
  void intervalsOfShortJobsHoldAndAreNotIdle(String target, double truth) {
    List<Estimate> all =
        run(SUM + "estimators: raw\nruns: 3000\nreplications: 300\ntarget: " + target)
            .get(target)
            .estimation()
            .orElseThrow()
            .replicates();
    assertThat(all.stream().filter(one -> one.low() <= truth && truth <= one.high()).count())
        .isGreaterThan(273);
    assertThat(all.stream().mapToDouble(one -> one.high() - one.low()).average().orElseThrow())
        .isLessThan(0.25);
  }

  @Test
  void totalsAreInTheirOwnUnitsAndALevelOnAStepIsReached() {
    Map<String, Result> rows =
        run(
            "problem: {type: independent, probabilities: [0.5, 0.5], weights: [0.1, 0.2]}\ntarget: [law of T, quantile 75% of T, shortfall 50% of T]\nestimators: exact");
    holds(rows.get("T >= 0.3"), 0.25);
    holds(rows.get("quantile 75% of T"), 0.2);
    holds(rows.get("shortfall 50% of T"), 0.25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"raw", "cbse", "chen-stein", "{name: chen-stein, probes: 3}"})
  void targetsThatShareRunsGetWhatEachGetsAlone(String estimator) {
    for (String problem :
        List.of(COINS, "problem: {type: partial-sums, steps: 20, threshold: 1}\n")) {
      String keys =
          problem + "runs: 3000\npoints: sobol\nestimators: [" + estimator + "]\ntarget: ";
      run(keys + "[W > 9, W = 12, 3 <= W <= 11]")
          .forEach(
              (target, shared) -> {
                Estimate alone = run(keys + target).get(target).estimate();
                assertThat(shared.estimate().value())
                    .isCloseTo(alone.value(), withinPercentage(1e-7));
                assertThat(shared.estimate().high())
                    .isCloseTo(alone.high(), withinPercentage(1e-5));
              });
    }
  }

  @Test
  void solvingFindsAWholeNumberAndAThreshold() {
    String birthday =
        "problem: {type: birthday, types: 365, quotas: 2}\nsolve: {key: problem.draws, between: [2, 200], probability: 0.5}\n";
    assertThat(run(birthday).get("W > 0").solution().orElseThrow())
        .extracting(Solution::value, Solution::low, Solution::high)
        .containsExactly(23.0, 23.0, 23.0);
    assertThat(
            run(birthday + "target: W = 0\nestimators: raw\nprecision: 0.2%")
                .get("W = 0")
                .solution()
                .orElseThrow()
                .value())
        .isEqualTo(23);

    Solution found =
        run("problem: {type: partial-sums, steps: 1}\nestimators: raw\nprecision: 1%\nreplications: 20\nsolve: {key: problem.threshold, between: [0.5, 5], probability: 5%}")
            .get("W > 0")
            .solution()
            .orElseThrow();
    assertThat(
            found.replicates().stream()
                .filter(one -> one.low() <= 1.959964 && 1.959964 <= one.high()))
        .hasSizeGreaterThan(17);
    assertThat(found.high() - found.low()).isLessThan(3.92 * 0.01 * 1.96);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "target: [law of W up to 25, shortfall 99.9% of W]\nestimators: auto\nsweep: {problem.threshold: [1, 2]}\nreplications: 2",
        "solve: {key: problem.threshold, between: [1, 4], probability: 5%}\nestimators: cbse"
      })
  void threadsAndCheckpointsLeaveTheDigits(String keys) {
    String yaml = "problem: {type: partial-sums, steps: 6, threshold: 2}\n" + keys;
    List<String> straight =
        command(yaml, "-f", "json", "--runs", 6000, "--threads", 1).succeeded().digits();
    command(yaml, "--runs", 2000, "--checkpoint", folder.resolve("ckpt")).succeeded();
    assertThat(
            command(
                    yaml,
                    "-f",
                    "json",
                    "--runs",
                    6000,
                    "--threads",
                    3,
                    "--checkpoint",
                    folder.resolve("ckpt"))
                .succeeded()
                .digits())
        .isEqualTo(straight);
  }

  @Test
  void everyFormatShowsTheCurveAndTheUnits() throws IOException {
    String yaml =
        COINS
            + "target: [law of W up to 25, quantile 99% of W]\nestimators: [exact, raw]\nruns: 20000";
    assertThat(command(yaml, "--report", folder.resolve("r.html")).succeeded().out())
        .contains("P(W >= x)", "if Poisson", "quantile 99% of W")
        .doesNotContain("P(quantile", "1 in ");
    assertThat(Files.readString(folder.resolve("r.html")))
        .contains("The tail curve", "log scale", "class=\"band\"", ">Poisson<", "99%: 18");
    assertThat(command(yaml, "-f", "csv").csv())
        .hasSize(2 * (2 * 26 + 1))
        .anyMatch(row -> row.get("target").equals("W >= 7") && row.get("x").equals("7"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "target: law W | law of W up to 40",
        "target: quantile 99.9 of W | quantile 99.9% of W",
        "target: shortfall 0 of W | above 0 and below 1",
        "target: mean of loss | as in mean of W",
        "target: law of T | give the problem 'weights'",
        "solve: {key: problem.treshold, between: [1, 3], probability: 5%} | did you mean 'threshold'",
        "solve: {key: problem.threshold, between: [1], probability: 5%} | between: [2, 6]",
        "solve: {key: problem.threshold, between: [1, 3], probability: 5} | probability: 5%",
        "solve: {key: problem.threshold, between: [3, 4], probability: 5%} | at problem.threshold = 3, and about"
      })
  void aMistakeGetsAnExampleThatWorks(String keys, String advice) {
    command("problem: {type: partial-sums, steps: 5, threshold: 2}\nestimators: cbse\n" + keys)
        .refused(advice);
  }

  record Faulty() implements Estimator {
    @Override
    public Plan bind(Model model, Pilot pilot) {
      throw new ArithmeticException("no luck");
    }
  }

  @Test
  void anEstimatorThatThrowsUnderAllCostsOnlyItsOwnRow() {
    Module faulty =
        new SeldomModule() {
          @Override
          protected void configure() {
            estimator("faulty", Faulty.class);
          }
        };
    Path file =
        Invocation.write(
            folder.resolve("all.yaml"),
            COINS + "target: [W > 12, W > 13]\nestimators: all\nruns: 200");
    Invocation run =
        Invocation.seldomOn(StandardCharsets.UTF_8, List.of(faulty), "run", file, "-f", "json");

    assertThat(run.status()).isOne();
    assertThat(run.rows())
        .filteredOn(row -> row.get("failed").isPresent())
        .hasSize(2)
        .allMatch(row -> row.require("skipped").text().contains("no luck"));
    assertThat(run.rows())
        .filteredOn(row -> row.get("estimate").isPresent())
        .hasSizeGreaterThan(15);
  }
}
