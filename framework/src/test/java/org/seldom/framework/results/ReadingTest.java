package org.seldom.framework.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Result;
import org.seldom.framework.Stop;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.internal.results.TableRenderer;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Page;
import org.seldom.input.Node;
import org.seldom.samplers.RandomStream;

/** What a reader is told first, for results that are made up to mislead. */
class ReadingTest {
  private static final Estimate NO_HITS = new Estimate(0, 1.5e-6, 0, 3e-6, 0, 0, 1_000_000);

  private static Estimate normal(double value, double error) {
    return new Estimate(
        value,
        error,
        value - 1.96 * error,
        value + 1.96 * error,
        error * error * 1000,
        0.1,
        error == 0 ? 0 : 1000);
  }

  private static Result row(String estimator, Estimate estimate) {
    return row(Map.of(), estimator, estimate);
  }

  private static Result row(Map<String, Node> point, String estimator, Estimate estimate) {
    Estimation estimation =
        new Estimation(estimate, List.of(), Map.of(), Stop.RUNS, 1, 0, List.of());
    return new Result(
        point,
        "W > 0",
        estimator,
        Map.of(),
        Optional.of(estimation),
        Optional.empty(),
        Optional.empty(),
        List.of());
  }

  private static StudyResult study(Result... rows) {
    return new StudyResult(
        Study.builder().seed(1).build(), List.of(rows), List.of(), List.of(), false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.000912852 | 0     | = 0.000912852, about 1 in 1,100
          0.00043     | 6e-5  | ≈ 0.000430, about 1 in 2,000
          0.2298      | 0.001 | ≈ 0.2298, about 23%
          4.3e-8      | 0     | = 4.3e-8, about 1 in 23 million
          2.5e-16     | 0     | = 2.5e-16, about 1 in 4e15
          0.999       | 0     | = 0.999, all but about 1 in 1,000
          0           | 0     | = 0, impossible
          """)
  void theTableLeadsWithOnePlainLine(double value, double error, String line) {
    assertThat(ResultFormat.TABLE.text(study(row("raw", normal(value, error)))))
        .startsWith("P(W > 0) " + line + "\n");
  }

  @Test
  void aPreciseEstimateThatOthersContradictDoesNotLead() {
    StudyResult result =
        study(
            row("raw", normal(0.01, 1e-3)),
            row("cbse", normal(0.002, 1e-6)),
            row("conditioning", normal(0.0102, 1e-4)));
    assertThat(ResultFormat.TABLE.text(result))
        .startsWith("P(W > 0) ≈ 0.01020")
        .contains("disagree: conditioning is further from cbse");
    assertThat(ResultFormat.REPORT.text(result))
        .contains("\"value\">0.01020<", "dispute\">The estimators disagree");
  }

  @Test
  void ofTwoThatContradictEachOtherPlainSimulationLeads() {
    assertThat(
            ResultFormat.TABLE.text(study(row("cbse", normal(0.002, 1e-6)), row("raw", NO_HITS))))
        .startsWith("P(W > 0) < 3.0e-6")
        .contains("disagree");
  }

  private static Estimate on(Basis basis, double value, double error) {
    return new Estimate(value, error, value - 2 * error, value + 2 * error, 1, 0.1, 1000, basis);
  }

  @Test
  void everyFormatGivesTheBasis() {
    StudyResult result =
        study(
            row("importance", on(Basis.CROSS_CHECKED, 1e-9, 1e-10)),
            row("splitting", on(Basis.UNCONFIRMED, 1e-9, 1e-11)),
            row("raw", NO_HITS));
    for (ResultFormat format : ResultFormat.values()) {
      assertThat(format.text(result)).contains("cross-checked", "unconfirmed", "bounded");
    }
    assertThat(ResultFormat.TABLE.text(result))
        .startsWith("P(W > 0) ≈ 1.00e-9,")
        .contains("blind spots");
  }

  @Test
  void aProvedIntervalOverrulesACrossCheckedOne() {
    StudyResult result =
        study(
            row("importance", on(Basis.CROSS_CHECKED, 1e-9, 1e-11)),
            row("cbse", on(Basis.BOUNDED, 1e-6, 1e-7)));
    assertThat(ResultFormat.TABLE.text(result)).startsWith("P(W > 0) ≈ 1.00e-6,");
  }

  @Test
  void theExactValueLeadsAndChanceIsNoDisagreement() {
    assertThat(
            ResultFormat.TABLE.text(
                study(row("raw", normal(0.013, 1e-3)), row("exact", normal(0.01, 0)))))
        .startsWith("P(W > 0) = 0.01,")
        .doesNotContain("disagree");
  }

  @Test
  void aBoundIsNeverShownAsZero() {
    StudyResult result = study(row("raw", NO_HITS));
    assertThat(ResultFormat.TABLE.text(result))
        .startsWith("P(W > 0) < 3.0e-6, only an upper bound: less than 1 in 330,000")
        .containsPattern("raw +< 3.0e-6");
    assertThat(ResultFormat.REPORT.text(result))
        .contains("\"value\">&lt; 3.0e-6<", "class=\"bound\"")
        .doesNotContain("class=\"mark\"", "<td>0</td><td>1.5e-6");
    assertThat(
            ResultFormat.TABLE.text(study(row("raw", NO_HITS), row("cbse", normal(1e-9, 1e-11)))))
        .startsWith("P(W > 0) ≈ 1.000e-9");
  }

  @Test
  void theExtremesOfASweepAreNamedAsSuch() {
    StudyResult result =
        study(
            row(Map.of("problem.c", Node.of(2)), "raw", normal(0.2, 0.01)),
            row(Map.of("problem.c", Node.of(5)), "raw", NO_HITS));
    assertThat(ResultFormat.TABLE.text(result))
        .contains("lowest found at c 5: < 3.0e-6", "highest found at c 2: 0.200, about 20%");
    assertThat(ResultFormat.REPORT.text(result))
        .contains("Lowest found at c 5", "Highest found at c 2", "class=\"bound\"")
        .doesNotContain(" to 0.2");
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 60, 80, 100})
  void theTableFitsAndLosesNoFigure(int width) {
    Map<String, Node> point = Map.of("problem.patterns", Node.of("ACGT".repeat(9)));
    StudyResult result =
        study(
            row(point, "raw", normal(1.2e-7, 1e-8)),
            row(point, "post-stratification", normal(1.23456e-7, 1e-12)),
            row(Map.of("problem.patterns", Node.of("A")), "raw", NO_HITS));
    String table = new TableRenderer(new Page(false, width)).text(result);
    assertThat(table.lines()).allMatch(line -> line.length() <= width);
    assertThat(table).contains("1.234560e-7", "1.234540e-7", "1,000,000");
  }

  @Test
  void noNumberIsAllZerosBeforeItsExponent() {
    RandomStream random = RandomStream.of(1);
    for (int trial = 0; trial < 2000; trial++) {
      double value = Math.pow(10, -30 * random.nextDouble());
      double error = value * Math.pow(10, 8 * random.nextDouble() - 4);
      double low = value * Math.pow(10, -6 * random.nextDouble());
      double high =
          Math.min(1, value + error * Math.pow(10, 20 * Math.pow(random.nextDouble(), 4)));
      Estimate estimate = new Estimate(value, error, low, high, 1, 0, 10);
      String interval = Digits.interval(estimate);
      assertThat(Digits.value(estimate) + interval)
          .doesNotContainPattern("(?<![.0-9])0(\\.0[0-9]*)?e|0\\.0{12}");
      String[] ends = interval.replaceAll("[\\[\\]]", "").split(", ", -1);
      assertThat(Double.parseDouble(ends[0])).isLessThanOrEqualTo(low);
      assertThat(Double.parseDouble(ends[1])).isGreaterThanOrEqualTo(high);
      assertThat(Double.parseDouble(Digits.value(estimate))).isPositive();
    }
  }
}
