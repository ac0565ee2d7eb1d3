package org.seldom.cli.internal.questions;

import java.util.Arrays;
import java.util.Optional;
import org.seldom.framework.problem.Problem;

/**
 * A problem whose target is still to be chosen.
 *
 * @param problem the study's {@code problem}, as YAML
 * @param variable W or T
 * @param most a number that the variable is never above
 */
record Draft(String problem, String variable, int most, Oracle oracle, Optional<Problem> blackBox) {

  /** A problem's type and keys, with its weights unless all are 1, and the law of their total. */
  static Draft of(String keys, int[] weights, Oracle oracle) {
    int total = Arrays.stream(weights).sum();
    boolean weighted = total > weights.length;
    return new Draft(
        "{type: " + keys + (weighted ? ", weights: " + Arrays.toString(weights) : "") + "}",
        weighted ? "T" : "W",
        total,
        oracle,
        Optional.empty());
  }

  static Draft counting(String keys, int most, Oracle oracle) {
    return new Draft("{type: " + keys + "}", "W", most, oracle, Optional.empty());
  }

  Draft hiddenBehind(Problem box) {
    return new Draft(problem, variable, most, oracle, Optional.of(box));
  }

  double probability(int least, int greatest) {
    return oracle.probability(this, least, greatest);
  }

  String target(int least, int greatest) {
    if (least == greatest && (least == 0 || greatest < most)) {
      return variable + " = " + least;
    }
    if (greatest == most) {
      return variable + (least == 1 ? " > 0" : " >= " + least);
    }
    return (least == 0 ? "" : least + " <= ") + variable + " <= " + greatest;
  }
}
