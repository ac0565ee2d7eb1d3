package org.seldom.cli.internal.questions;

import java.nio.file.Path;
import java.util.Arrays;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.input.Node;

/** Finds a draft's probabilities without simulation. */
interface Oracle {
  double ROUNDING = 1e-9;
  double QUADRATURE = 2e-4;

  /** Seldom's own {@code exact}, where that takes little work. */
  Oracle EXACT =
      (draft, least, greatest) -> {
        String text =
            "problem: %s\ntarget: %s\nestimators: [{name: exact, effort: 0.2s}]"
                .formatted(draft.problem(), draft.target(least, greatest));
        Result result =
            Seldom.run(Study.of(Node.parse(text, "draft", Path.of(".")))).results().get(0);
        return result.skipped().isPresent() ? Double.NaN : result.estimate().value();
      };

  /** The probability that the variable is in a range, or NaN if that is out of reach. */
  double probability(Draft draft, int least, int greatest);

  /** A bound on the relative error of a probability. */
  default double tolerance() {
    return ROUNDING;
  }

  /** From the probability of each value. */
  static Oracle of(double[] law, double tolerance) {
    return new Oracle() {
      @Override
      public double probability(Draft draft, int least, int greatest) {
        return Arrays.stream(law, least, greatest + 1).sum();
      }

      @Override
      public double tolerance() {
        return tolerance;
      }
    };
  }
}
