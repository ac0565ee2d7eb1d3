package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.Assessment;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.SeldomModule;
import org.seldom.framework.StudyResult;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Expectation;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.results.ResultFormat;
import org.seldom.input.InputException;

/** Means under the textbook methods, and the figures by which a study judges itself. */
class VarianceStudyTest {
  private static final String SUM =
      "variables: {x: {law: exponential, mean: 1, count: 5}}, let: {total: sum(x), excess: 'max(total - 6, 0)'}, events: total > 9";

  /** E max(G - 6, 0) = 5 P(Poisson(6) <= 5) - 6 P(Poisson(6) <= 4), for a gamma of shape 5. */
  private static final double EXCESS = Math.exp(-6) * (5 * 179.8 - 6 * 115);

  private static final String COIN = "problem: {type: independent, probabilities: [0.3, 0.4]}, ";

  private static StudyResult run(String keys) {
    return Answers.run(Path.of(""), keys);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "antithetic",
        "latin-hypercube",
        "conditioning",
        "auto",
        "{name: control-variates, controls: {total: 5}}"
      })
  void findsAnUnboundedMeanAndAProbability(String estimator) {
    String keys = "precision: 0.5%, estimators: [" + estimator + "], target: ";
    Answers.assertFinds(Answers.ofFormula(SUM, keys + "mean of excess"), EXCESS, 0.005);
    // P(Poisson(9) <= 4).
    Answers.assertFinds(Answers.ofFormula(SUM, keys + "total > 9"), Math.exp(-9) * 445.375, 0.005);
  }

  @ParameterizedTest
  @ValueSource(strings = {"antithetic", "latin-hypercube", "conditioning"})
  void leavesOpenAMeanThatDoesNotExistAndCoversOneThatIsHidden(String estimator) {
    String keys = "runs: 5000, target: mean of y, estimators: " + estimator;
    assertThat(
            Answers.ofFormula(
                    "variables: {x: {law: pareto, shape: 0.9, scale: 1}}, let: {y: x}", keys)
                .estimate()
                .high())
        .isInfinite();
    assertThat(
            Answers.ofFormula(
                    "variables: {x: {law: normal}, z: {law: normal}}, let: {y: 1 + 0.1 * x + 1e12 * (abs(z + 5) < 0.001)}",
                    keys)
                .estimate()
                .high())
        .isGreaterThan(2974);
  }

  /** For exp(U), Var = 0.24204, a pair's covariance is -0.23421, and U explains all but 0.00394. */
  @Test
  void variancesAreThoseOfTheTextbook() {
    StudyResult result =
        run(
            "problem: {type: formula, variables: {x: {law: uniform, min: 0, max: 1}}, let: {u: x, y: exp(x)}}, target: mean of y, runs: 1e5, estimators: [antithetic, {name: control-variates, controls: {u: 0.5}}, latin-hypercube]");
    assertThat(result.estimate("antithetic").variancePerRun())
        .isCloseTo(0.007825, withinPercentage(3));
    assertThat(result.estimate("control-variates").variancePerRun())
        .isCloseTo(0.003940, withinPercentage(3));
    assertThat(result.estimate("latin-hypercube").variancePerRun()).isLessThan(0.001);
  }

  @Test
  void aWrongMeanOfAControlIsNotTrusted() {
    Result result =
        Answers.ofFormula(
            SUM,
            "runs: 1e5, target: mean of excess, estimators: [{name: control-variates, controls: {total: 5.2}}]");
    assertThat(result.estimate().basis()).isEqualTo(Basis.UNCONFIRMED);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("'total'"));
    assertThat(EXCESS).isBetween(result.estimate().low(), result.estimate().high());
  }

  /** Each bound is over four standard errors from its true value. */
  @Test
  void replicationsAreAssessedAgainstTheReference() {
    Result raw = run(COIN + "estimators: raw, runs: 400, replications: 1000").results().get(0);
    Assessment right = Assessment.of(raw, 0.58, 0.95).orElseThrow();
    assertThat(right.rmse().value()).isCloseTo(Math.sqrt(0.58 * 0.42 / 400), withinPercentage(10));
    assertThat(right.coverage().value()).isBetween(0.92, 0.98);
    Assessment wrong = Assessment.of(raw, 0.63, 0.95).orElseThrow();
    assertThat(wrong.bias().value()).isCloseTo(-0.05, within(0.0035));
    assertThat(wrong.coverage().high()).isLessThan(0.6);
  }

  @Test
  void casesCombineWithASweepAndCarryTheirReference() {
    StudyResult result =
        run(
            COIN
                + "estimators: [raw, antithetic], baseline: antithetic, replications: 5, sweep: {runs: [500, 600]}, cases: {a: {reference: 0.58}, b: {problem.probabilities: [0.5, 0.5], reference: 0.75}}");
    assertThat(result.results()).hasSize(8);
    assertThat(result.results().get(7).estimate().value()).isCloseTo(0.75, within(0.04));
    assertThat(ResultFormat.JSON.text(result))
        .contains(
            "\"case\": \"b\"",
            "\"reference\": 0.75",
            "variance_gain_interval",
            "coverage_interval");
    assertThat(ResultFormat.CSV.text(result).lines().findFirst().orElseThrow())
        .contains(",case", "variance_gain_low", "rmse");
    assertThat(ResultFormat.TABLE.text(result)).contains("over antithetic", "RMSE");
  }

  @Test
  void commonRandomNumbersGiveEqualMethodsEqualRuns() {
    StudyResult result =
        Seldom.run(
            Answers.study(
                Path.of(""),
                COIN
                    + "estimators: [raw, twin], runs: 999, replications: 4, common-random-numbers: true"),
            new SeldomModule() {
              @Override
              protected void configure() {
                estimator("twin", Twin.class);
              }
            });
    assertThat(result.estimate("twin").value())
        .isCloseTo(result.estimate("raw").value(), within(1e-12));
    assertThat(ResultFormat.JSON.text(result)).contains("\"estimates_differ\": false");
  }

  /** Plain runs whose stated cost cuts them into other blocks. */
  public record Twin() implements Estimator {
    @Override
    public Plan bind(Model model, Pilot pilot) {
      return Expectation.of(model).plainPlan(3e5);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "reference: 1.5 | cannot be the answer",
        "reference: {W > 1: 0.1} | none of the targets",
        "target: [W = 0, W = 1], reference: 0.1 | several rows",
        "baseline: cbse | one of the study's estimators",
        "cases: [a] | a name",
        "cases: {a: {runs: 5}}, sweep: {runs: [1]} | swept too",
        "cases: {a: {run: 5}} | run"
      })
  void refusesBadKeys(String keys, String cause) {
    assertThatThrownBy(() -> run(COIN + "estimators: raw, " + keys))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void usersTextIsEscaped() {
    StudyResult result =
        run(COIN + "runs: 100, title: '# 5% of a_b & <i>', cases: {'x|y [z](w)': {}}");
    assertThat(ResultFormat.LATEX.text(result))
        .contains("\\# 5\\% of a\\_b \\& $<$i$>$", "x$|$y {[}z{]}");
    assertThat(ResultFormat.MARKDOWN.text(result))
        .contains("## \\# 5% of a\\_b \\& \\<i>", "x\\|y [z\\](w)");
  }

  @Test
  void everyChartIsSavedAsWellFormedSvg() throws Exception {
    String page =
        ResultFormat.REPORT.text(
            run(
                COIN
                    + "estimators: [raw, cbse, exact], runs: 900, replications: 9, cases: {'<&>': {}}"));
    List<MatchResult> links =
        Pattern.compile("svg\\+xml;base64,([^\"]+)").matcher(page).results().toList();
    assertThat(links)
        .hasSize(
            (int) Pattern.compile("<div class=\"(rows|lines )").matcher(page).results().count())
        .hasSizeGreaterThan(4);
    for (MatchResult link : links) {
      assertThat(
              DocumentBuilderFactory.newInstance()
                  .newDocumentBuilder()
                  .parse(new ByteArrayInputStream(Base64.getDecoder().decode(link.group(1))))
                  .getDocumentElement()
                  .getTagName())
          .isEqualTo("svg");
    }
  }
}
