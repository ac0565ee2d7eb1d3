package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.seldom.cli.Invocation.seldom;
import static org.seldom.cli.Invocation.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.Catalog;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.problems.formula.internal.law.LawFamily;
import org.seldom.problems.formula.internal.syntax.Functions;
import org.seldom.samplers.Normals;

/**
 * Shuffles, order, random counts and the further laws, against closed forms. A right estimate fails
 * one time in 15,000.
 */
class VocabularyTest {
  @TempDir Path folder;

  private static double binomialTail(int trials, double p, int least) {
    return BinomialDistribution.of(trials, p).survivalProbability(least - 1);
  }

  /** The chance that the total of a Poisson number of unit exponentials is above x. */
  private static double compoundTail(double mean, double x) {
    return IntStream.range(1, 200)
        .mapToDouble(
            n ->
                PoissonDistribution.of(mean).probability(n)
                    * GammaDistribution.of(n, 1).survivalProbability(x))
        .sum();
  }

  static Stream<Arguments> farTails() {
    String urn =
        Stream.concat(Collections.nCopies(20, 1).stream(), Collections.nCopies(60, 0).stream())
            .toList()
            .toString();
    return Stream.of(
        Arguments.of(
            "x: {law: shuffle, values: " + urn + "}",
            "sum(x[1:12]) >= 10",
            HypergeometricDistribution.of(80, 20, 12).survivalProbability(9)),
        Arguments.of(
            "x: {law: shuffle, values: [1, 2, 3, 4, 5, 6, 7]}", "all(diff(x) > 0)", 1 / 5040.0),
        Arguments.of(
            "x: {law: exponential, mean: 1, count: 15}",
            "sort(x)[13] > 6",
            binomialTail(15, Math.exp(-6), 3)),
        Arguments.of(
            "x: {law: uniform, min: 0, max: 1, count: 30}",
            "sort(x)[2] < 0.0002",
            binomialTail(30, 0.0002, 2)),
        Arguments.of(
            "x: {law: normal, count: 5000}", "window_sums(x, 4)[2000] > 11", Normals.survival(5.5)),
        Arguments.of(
            "x: {law: bernoulli, probability: 0.01, count: 9}",
            "window_sums(x, 8) >= 8",
            2e-16 - 1e-18),
        Arguments.of(
            "x: {law: integer, min: 1, max: 6, count: 8}", "sum(x) >= 47", 9 / Math.pow(6, 8)),
        Arguments.of(
            "n: {law: poisson, mean: 3}, x: {law: exponential, mean: 1, count: n}",
            "sum(x) > 30",
            compoundTail(3, 30)),
        Arguments.of(
            "m: {law: normal}, x: {law: normal, mean: m, sd: 1}",
            "x > 8",
            Normals.survival(8 / Math.sqrt(2))),
        Arguments.of(
            "r: {law: gamma, shape: 1, scale: 1}, x: {law: poisson, mean: r}",
            "x >= 25",
            Math.pow(2, -25)),
        Arguments.of("x: {law: geometric, probability: 0.3}", "x >= 60", Math.pow(0.7, 60)),
        Arguments.of(
            "x: {law: negative-binomial, successes: 3, probability: 0.4}",
            "x >= 50",
            1 - binomialTail(52, 0.4, 3)),
        Arguments.of(
            "x: {law: gev, location: 1, scale: 2, shape: 0.25}", "x > 793", -Math.expm1(-1e-8)),
        Arguments.of("x: {law: gpd, location: 1, scale: 2, shape: -0.5}", "x > 4.996", 1e-6),
        Arguments.of(
            "x: {law: gumbel, location: 3, scale: 2}", "x > 43", -Math.expm1(-Math.exp(-20))),
        Arguments.of("x: {law: weibull, mean: 2, sd: 2}", "x > 40", Math.exp(-20)),
        Arguments.of(
            "x: {law: gamma, mean: 4, sd: 2}",
            "x > 30",
            GammaDistribution.of(4, 1).survivalProbability(30)),
        Arguments.of(
            "x: {law: empirical, values: [1, 5], probabilities: [0.99, 0.01], count: 4}",
            "sum(x) > 19",
            1e-8),
        Arguments.of("x: {law: student, df: 3}", "pt(x, 3) < 1e-7 and x < qt(0.5, 3)", 1e-7));
  }

  @ParameterizedTest
  @MethodSource("farTails")
  void aWordReachesItsFarTail(String variables, String event, double truth) {
    Result result =
        Answers.ofFormula(
            "variables: {" + variables + "}, events: ['" + event + "']",
            "estimators: auto, precision: 5%, runs: 1e7");

    Answers.assertFinds(result, truth, 0.05);
    assertThat(result.estimate().basis()).isNotEqualTo(Basis.UNCONFIRMED);
  }

  @Test
  void aWindowCostsOnlyItsStretch() {
    Problem problem =
        Seldom.injector()
            .getInstance(Catalog.class)
            .problem(
                Node.parse(
                    "{type: formula, variables: {x: {law: normal, count: 50000}}, events: ['window_sums(x, 4)[101:110] > 9']}",
                    "keys",
                    folder),
                warning -> {});

    assertThat(Model.of(problem, Goal.of("W > 0")).recordedSet().space().dimension())
        .isLessThan(20);
  }

  @Test
  void aNameTakesEveryRelation() {
    List<Result> rows =
        Answers.run(
                folder,
                "problem: {type: formula, variables: {x: {law: bernoulli, probability: 0.2, count: 300}}, let: {total: sum(x)}},"
                    + " target: ['total = 110', '58 < total <= 61', 'total != 60', 'total in {50, 70}'], estimators: auto, precision: 2%")
            .results();
    BinomialDistribution law = BinomialDistribution.of(300, 0.2);
    double[] truths = {
      law.probability(110),
      law.probability(58, 61),
      1 - law.probability(60),
      law.probability(50) + law.probability(70)
    };

    assertThat(rows).hasSize(truths.length);
    IntStream.range(0, truths.length)
        .forEach(i -> Answers.assertFinds(rows.get(i), truths[i], 0.02));
  }

  /**
   * Two normals with the correlation r are both above 0 with the probability 1/4 + asin(r) / 2π.
   */
  @ParameterizedTest
  @CsvSource({"kendall, 0.7071067812", "spearman, 0.5176380902", "pearson, 0.6201145070"})
  void aCorrelationOfAnyKindIsThatOfSomeNormals(String kind, double ofNormals) {
    Answers.assertFinds(
        Answers.ofFormula(
            "variables: {a: {law: lognormal}, b: {law: lognormal}}, correlation: [[a, b, 0.5]], correlation-kind: "
                + kind
                + ", events: a > 1 and b > 1",
            "estimators: raw, precision: 0.15%"),
        0.25 + Math.asin(ofNormals) / (2 * Math.PI),
        0.0015);
  }

  @Test
  void anImpossiblePearsonValueIsRefusedWithTheRange() {
    assertThatThrownBy(
            () ->
                Answers.ofFormula(
                    "variables: {a: {law: lognormal}, b: {law: lognormal}}, correlation: [[a, b, -0.5]], correlation-kind: pearson, events: a > b",
                    "runs: 10"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("-0.36");
  }

  /** Given their sum, independent normals have shares of it in proportion to their variances. */
  @Test
  void aShortfallIsSplitAmongItsParts() {
    Node split =
        seldom(
                "run",
                write(
                    folder.resolve("s.yaml"),
                    "{problem: {type: formula, variables: {x: {law: normal, sd: [1, 2]}}, let: {total: sum(x)}},"
                        + " target: shortfall 99.9% of total, estimators: auto, rank-components: true, seed: 1}"),
                "-f",
                "json")
            .succeeded()
            .json()
            .require("contributions")
            .items()
            .get(0);
    List<Node> parts = split.require("parts").items();

    assertThat(parts.get(0).require("name").text()).isEqualTo("x[2]");
    assertThat(parts.get(0).require("share").asDouble()).isCloseTo(0.8, within(0.01));
    assertThat(parts.stream().mapToDouble(part -> part.require("contribution").asDouble()).sum())
        .isCloseTo(split.require("total").asDouble(), withinPercentage(1e-6))
        .isCloseTo(3.3671 * Math.sqrt(5), withinPercentage(2));
  }

  @Test
  void aTailOfDataIsToldThatNothingLiesBeyond() {
    String data =
        "problem: {type: formula, variables: {x: {law: empirical, values: "
            + IntStream.range(0, 200).boxed().toList()
            + "}}, events: x > ";

    assertThat(Answers.run(folder, data + "198}").warnings())
        .anyMatch(warning -> warning.contains("nothing lies beyond"));
    assertThat(Answers.run(folder, data + "100}").warnings()).isEmpty();
  }

  static Stream<Arguments> builtIn() {
    return Stream.of(
        Arguments.of(
            "type: independent, probabilities: [0.1, 0.2, 0.3], weights: [2, 0, 1]",
            "T >= 3",
            0.03),
        Arguments.of(
            "type: independent, probabilities: [0.1, 0.2, 0.3], weights: [2, 0, 1]", "T = 0", 0.63),
        // The link from t to a leads nowhere, so only the path through a and the direct link count.
        Arguments.of(
            "type: network, links: [[s, a], [a, t], [t, b], [s, b], [s, t]], terminals: [s, t], failure: 0.2, arcs: one-way",
            "W > 0",
            0.2 * 0.36),
        // The second pair must be the one of six that the first left out.
        Arguments.of("type: coupon-collector, types: 4, pack: 2, draws: 2", "W = 0", 1 / 6.0));
  }

  @ParameterizedTest
  @MethodSource("builtIn")
  void everyEstimatorThatAppliesAgrees(String problem, String target, double truth) {
    List<Result> rows =
        Answers.run(
                folder,
                "problem: {" + problem + "}, target: " + target + ", estimators: all, runs: 100000")
            .results()
            .stream()
            .filter(row -> row.skipped().isEmpty() || row.failed())
            .toList();

    assertThat(rows).extracting(Result::estimator).contains("raw", "cbse", "conditioning", "exact");
    assertThat(rows).allSatisfy(row -> Answers.assertFinds(row, truth, 0.03));
    seldom(
            "verify",
            write(folder.resolve("s.yaml"), "{seed: 1, problem: {" + problem + "}}"),
            "--effort",
            "0.1s")
        .succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {"name,p\n", "p\n", "name;p"})
  void aFileWithOnlyItsHeaderIsToldSo(String text) {
    write(folder.resolve("p.csv"), text);

    for (String keys :
        List.of(
            "independent, probabilities: {file: p.csv, column: p}",
            "cut-sets, components: p.csv, cut-sets: [[a]]")) {
      assertThatThrownBy(() -> Answers.run(folder, "problem: {type: " + keys + "}"))
          .hasMessageContaining("a header but no data");
    }
  }

  @Test
  void theManualHasEveryLawAndFunction() throws IOException {
    String page = Files.readString(DocPage.ROOT.resolve("docs/problems/formula.md"));
    Set<String> words = Set.copyOf(Arrays.asList(page.split("[^\\w-]+", -1)));

    assertThat(words).containsAll(LawFamily.byName().keySet()).containsAll(Functions.names());
    assertThat(seldom("list", "laws").succeeded().out()).contains(LawFamily.byName().keySet());
    assertThat(seldom("list", "functions").succeeded().out()).contains(Functions.names());
  }
}
