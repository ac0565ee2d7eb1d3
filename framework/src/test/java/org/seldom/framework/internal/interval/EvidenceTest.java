package org.seldom.framework.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.Estimate;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.Summary;
import org.seldom.samplers.RandomStream;

/** Coverage here is summed exactly over the binomial law, so there is no false alarm. */
class EvidenceTest {
  private static Estimate proportion(int hits, int runs, double confidence) {
    MeanPlan plan = MeanPlan.of(0, 1, 1, () -> (block, moments) -> moments.add(1, hits));
    double[] sums = new double[plan.sumCount()];
    plan.newWorker().run(new Runs(RandomStream.of(0), runs, () -> true), sums);
    return Evidence.ofIndependentRuns(runs, plan.summarise(runs, sums)).estimate(confidence);
  }

  @ParameterizedTest
  @CsvSource({
    "5, 0.95, 0.935",
    "30, 0.95, 0.935",
    "200, 0.95, 0.935",
    "1000, 0.95, 0.935",
    "200, 0.99, 0.985",
    "200, 0.8, 0.75"
  })
  void intervalsCoverEveryProportion(int runs, double confidence, double least) {
    List<Estimate> estimates =
        IntStream.rangeClosed(0, runs)
            .mapToObj(hits -> proportion(hits, runs, confidence))
            .toList();
    for (double p = 1e-5; p < 1; p *= 1.02) {
      BinomialDistribution law = BinomialDistribution.of(runs, p);
      double truth = p;
      double coverage =
          IntStream.rangeClosed(0, runs)
              .filter(
                  hits -> estimates.get(hits).low() <= truth && truth <= estimates.get(hits).high())
              .mapToDouble(law::probability)
              .sum();
      assertThat(coverage).as("p = %s", p).isGreaterThan(least);
    }
  }

  @Test
  void aWellBehavedIntervalIsAsWideAsTheNormalOne() {
    Estimate estimate = proportion(2000, 10_000, 0.95);
    assertThat(estimate.standardError()).isCloseTo(0.004, withinPercentage(0.01));
    assertThat(estimate.high() - estimate.low())
        .isCloseTo(2 * 1.959964 * 0.004, withinPercentage(0.03));
  }

  @Test
  void runsThatAgreeAreNotCalledExact() {
    assertThat(proportion(0, 1000, 0.95).standardError()).isPositive();
    assertThat(proportion(1000, 1000, 0.95).low()).isCloseTo(Math.pow(0.025, 1e-3), within(1e-5));
  }

  @Test
  void aSmallVarianceFarInsideItsBoundsDrawsAWarning() {
    Evidence evidence =
        Evidence.ofIndependentRuns(10_000, new Summary(0.5, 1e-4, 0, 3, 0.5, 0.5, 0, List.of()));
    assertThat(evidence.warnings(0.95, "go on"))
        .singleElement()
        .asString()
        .contains("too rare", "go on");
    assertThat(evidence.estimate(0.95).high()).isCloseTo(0.5 + 0.5 * 3.689e-4, within(1e-7));
    assertThat(evidence.estimate(0.95).varianceError()).isOne();
  }

  @Test
  void tinyValuesKeepTheirError() {
    MeanPlan plan = MeanPlan.of(0, 1e-250, 1, () -> (block, moments) -> moments.add(1e-250, 2000));
    double[] sums = new double[plan.sumCount()];
    plan.newWorker().run(new Runs(RandomStream.of(0), 10_000, () -> true), sums);
    Evidence one = Evidence.ofIndependentRuns(10_000, plan.summarise(10_000, sums));
    assertThat(one.estimate(0.95).standardError()).isCloseTo(4e-253, withinPercentage(0.01));
    assertThat(Evidence.ofMean(List.of(one, one, one, one)).estimate(0.95).standardError())
        .isCloseTo(2e-253, withinPercentage(0.01));
  }
}
