package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.seldom.framework.Estimate;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.input.Node;

/** Runs studies that are written in a line. */
final class Answers {
  private Answers() {}

  static Study study(Path folder, String keys) {
    return Study.of(Node.parse("{seed: 1, " + keys + "}", "study", folder));
  }

  static StudyResult run(Path folder, String keys) {
    return Seldom.run(study(folder, keys));
  }

  static Result ofFormula(String problem, String keys) {
    return run(Path.of(""), "problem: {type: formula, " + problem + "}, " + keys).results().get(0);
  }

  static double exact(Path folder, String problem) {
    return run(folder, "estimators: exact, problem: {" + problem + "}")
        .results()
        .get(0)
        .estimate()
        .value();
  }

  /** Four standard errors are a false alarm for one seed in 15,000. A truth has seven digits. */
  static void assertFinds(Result result, double truth, double precision) {
    Estimate estimate = result.estimate();
    assertThat(estimate.value())
        .isCloseTo(truth, within(4 * estimate.standardError() + 1e-6 * truth));
    assertThat(estimate.standardError()).isLessThan(1.1 * precision * truth);
  }
}
