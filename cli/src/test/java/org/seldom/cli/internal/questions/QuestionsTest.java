package org.seldom.cli.internal.questions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Iterables;
import com.google.inject.Module;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.cli.internal.questions.Laws.Bounds;
import org.seldom.framework.Catalog;
import org.seldom.framework.Estimate;
import org.seldom.framework.Seldom;

/** The benchmark is worth no more than its answers, so each is checked by another route. */
class QuestionsTest {
  private static final double PERCENT = 100 * Oracle.QUADRATURE;

  @Test
  void everyProblemTypeIsAskedAbout() {
    Set<String> types = Seldom.injector().getInstance(Catalog.class).problems().keySet();
    assertThat(Iterables.concat(KnownQuestions.types(), TimeQuestions.types())).containsAll(types);
  }

  /** Thirty estimates within 4.5 standard errors: one false alarm in 5,000 seeds. */
  @Test
  void plainSimulationFindsTheLikelyAnswers() {
    for (int index = 0; index < 2 * KnownQuestions.types().size(); index++) {
      KnownQuestion question = KnownQuestions.get(1, index, 2);
      Estimate raw =
          Seldom.run(question.modules("estimators: raw\nprecision: 5%").toArray(Module[]::new))
              .estimate("raw");
      assertThat(raw.value())
          .as(question.text())
          .isCloseTo(question.answer(), within(4.5 * raw.standardError()));
    }
  }

  @Test
  void aQuestionFollowsFromItsSeedAndIndex() {
    assertThat(KnownQuestions.get(1, 15))
        .isEqualTo(KnownQuestions.get(1, 15))
        .isNotEqualTo(KnownQuestions.get(2, 15));
  }

  /** A total's mean is the sum of its events' weighted probabilities, however small they are. */
  @ParameterizedTest
  @CsvSource({"0.01", "2", "12.5"})
  void normalLawsHaveTheRightMean(double threshold) {
    int[] weights = {1, 2, 1, 3, 1, 1, 2, 1};
    double mean = 12 * 2 * Laws.NORMAL.survivalProbability(threshold);
    assertThat(mean(Laws.oneFactor(all(8, 0.85), bounds(8, -threshold, threshold), weights)))
        .isCloseTo(mean, withinPercentage(PERCENT));
    assertThat(mean(Laws.normalChain(all(8, 0.9), bounds(8, -threshold, threshold), weights)))
        .isCloseTo(mean, withinPercentage(PERCENT));
    assertThat(mean(ProcessDrafts.walkLaw(threshold, ones(40))))
        .isCloseTo(mean * 40 / 12, withinPercentage(PERCENT));
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0.01", "0.85, 3", "0.2, 110", "0.85, 600"})
  void theQueueHasTheRightMean(double arrivals, double threshold) {
    assertThat(mean(Laws.queue(arrivals, threshold, ones(50))))
        .isCloseTo(50 * Math.exp((arrivals - 1) * threshold), withinPercentage(PERCENT));
  }

  @ParameterizedTest
  @CsvSource({"-0.7, 4", "0.7, 11", "0.7, -11"})
  void bothNormalMethodsAgreeOnAPairFarOut(double correlation, double threshold) {
    double loading = Math.sqrt(Math.abs(correlation));
    Bounds[] bounds = bounds(2, Double.NEGATIVE_INFINITY, threshold);
    double[] byFactor =
        Laws.oneFactor(
            new double[] {loading, Math.copySign(loading, correlation)}, bounds, ones(2));
    double[] byChain = Laws.normalChain(all(2, correlation), bounds, ones(2));
    for (int count = 0; count <= 2; count++) {
      assertThat(byChain[count]).isCloseTo(byFactor[count], withinPercentage(PERCENT));
    }
  }

  @Test
  void knownValuesComeOut() {
    // With a correlation of 1/2, each of the n + 1 counts of positive variables is as likely.
    assertThat(
            Laws.oneFactor(
                all(30, Math.sqrt(0.5)), bounds(30, Double.NEGATIVE_INFINITY, 0), ones(30)))
        .containsExactly(all(31, 1.0 / 31), within(1e-9));
    assertThat(Laws.normalChain(all(40, 0), bounds(40, Double.NEGATIVE_INFINITY, 3), ones(40))[15])
        .isCloseTo(
            BinomialDistribution.of(40, Laws.NORMAL.survivalProbability(3)).probability(15),
            withinPercentage(PERCENT));
    assertThat(ProcessDrafts.walkLaw(2, ones(20))[0])
        .isCloseTo(0.7701766262, withinPercentage(PERCENT));
    assertThat(Arrays.stream(Laws.queue(0.5, 4, ones(20))).skip(5).sum())
        .isCloseTo(0.21929, withinPercentage(PERCENT));
    assertThat(mean(Sequences.matchLaw(new double[] {0.3, 0.7}, 3, 9, 8)))
        .isCloseTo(7 * 6 * Math.pow(0.58, 3), withinPercentage(1e-9));
  }

  private static double mean(double[] law) {
    return IntStream.range(0, law.length).mapToDouble(total -> total * law[total]).sum();
  }

  private static double[] all(int count, double value) {
    return Dice.each(count, () -> value);
  }

  private static int[] ones(int count) {
    return IntStream.generate(() -> 1).limit(count).toArray();
  }

  private static Bounds[] bounds(int count, double lower, double upper) {
    return IntStream.range(0, count).mapToObj(i -> new Bounds(lower, upper)).toArray(Bounds[]::new);
  }
}
