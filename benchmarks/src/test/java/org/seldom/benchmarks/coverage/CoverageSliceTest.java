package org.seldom.benchmarks.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Module;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.seldom.cli.internal.questions.KnownQuestion;
import org.seldom.cli.internal.questions.KnownQuestions;
import org.seldom.cli.internal.questions.Verdict;
import org.seldom.framework.Seldom;

/**
 * A slice of the coverage benchmark: 45 generated questions down to 1e-8, each answered ten times
 * with a pilot of its own.
 *
 * <p>Of the 450 intervals, 415 must hold. True coverage of 95% falls short of that for one seed in
 * 250. Coverage of 90% is caught 94 times in 100.
 */
class CoverageSliceTest {
  private static final String KEYS = "estimators: auto\nprecision: 20%\nreplications: 10";

  @Test
  void intervalsHoldOnQuestionsThatNobodyChose() {
    List<Verdict> verdicts =
        IntStream.range(0, 45)
            .parallel()
            .boxed()
            .flatMap(index -> ask(KnownQuestions.get(1, index, 8)))
            .toList();
    assertThat(verdicts).hasSize(450);
    assertThat(verdicts.stream().filter(Verdict::holds).count()).isGreaterThanOrEqualTo(415);
    assertThat(verdicts).allSatisfy(one -> assertThat(one.miss()).as(one::describe).isLessThan(3));
    // Intervals that hold by being wide would prove nothing.
    assertThat(verdicts.stream().map(Verdict::basis))
        .contains("bounded", "cross-checked")
        .doesNotContain("unconfirmed");
  }

  private static Stream<Verdict> ask(KnownQuestion question) {
    return Seldom.run(question.modules(KEYS).toArray(Module[]::new))
        .results()
        .get(0)
        .estimation()
        .orElseThrow()
        .replicates()
        .stream()
        .map(estimate -> new Verdict(question, "auto", estimate, 0, 0, true));
  }
}
