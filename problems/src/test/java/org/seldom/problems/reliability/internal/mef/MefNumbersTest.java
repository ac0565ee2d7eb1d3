package org.seldom.problems.reliability.internal.mef;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.input.InputException;
import org.seldom.problems.Outcomes;
import org.seldom.problems.reliability.Models;

class MefNumbersTest {
  private static double value(String expression, Object... keys) {
    return Models.failure(
        Models.tree(
            Models.gate("top", Models.references("a")) + Models.event("a", expression), keys));
  }

  private static String call(String tag, String numbers) {
    return "<" + tag + ">" + Models.numbers(numbers) + "</" + tag + ">";
  }

  /** The values follow from the formulas of the format, worked out by hand. */
  @ParameterizedTest
  @CsvSource({
    "exponential, 1e-20 100, 1e-18",
    "exponential, 0.001 1000, 0.632120558829",
    "GLM, 0.5 0.25 0.75 1, 0.341969860293",
    "GLM, 0.1 0 0 5, 0.1",
    "Weibull, 100 2 50 100, 0.221199216929",
    "Weibull, 100 2 50 40, 0",
    "periodic-test, 0.01 100 30 20, 0.181269246922",
    "periodic-test, 0.01 100 30 250, 0.181269246922",
    "periodic-test, 0.01 100 30 230, 0.632120558829",
    "periodic-test, 0.01 1e12 100 30 250, 0.181269246922",
    "periodic-test, 0.01 0 100 30 100, 0.632120558829",
    "periodic-test, 0.01 0.01 1e12 100 30 0 5 1 0 0 100, 0.632120558829",
    "periodic-test, 0 0 0 100 30 0.25 5 1 1 0 140, 0.4375",
    "periodic-test, 0.01 0.01 1 100 30 0 5 0 1 0 133, 1",
    "uniform-deviate, 0.1 0.3, 0.2",
    "normal-deviate, 0.1 0.01, 0.1",
    "lognormal-deviate, 0.1 3 0.95, 0.1",
    "lognormal-deviate, -3 2, 0.367879441171",
    "gamma-deviate, 2 0.1, 0.2",
    "beta-deviate, 1 3, 0.25",
    "sub, 1 0.5 0.25, 0.25",
    "div, 1 2 4, 0.125",
    "pow, 0.5 3, 0.125",
    "mod, 7 3, 1",
    "mean, 0.1 0.2 0.6, 0.3",
    "ite, 0 0.1 0.2, 0.2"
  })
  void expressionsHaveTheirValues(String tag, String arguments, double expected) {
    Outcomes.assertClose(value(call(tag, arguments)), expected, 1e-9);
  }

  @Test
  void repairAfterTestsFollowsItsMarkovChain() {
    double step = 1e-3;
    double unnoticed = 0;
    double inRepair = 0;
    for (int tick = 0; tick < 245_000; tick++) {
      if (tick % 100_000 == 30_000) {
        inRepair += unnoticed;
        unnoticed = 0;
      }
      unnoticed += (1 - unnoticed - inRepair) * 0.004 * step;
      inRepair -= inRepair * 0.02 * step;
    }
    Outcomes.assertClose(
        value(call("periodic-test", "0.004 0.02 100 30 245")), unnoticed + inRepair, 1e-4);
  }

  @Test
  void missionTimeCasesAndHistograms() {
    String share = "<div><system-mission-time/><int value='87600'/></div>";
    Outcomes.assertClose(value(share), 0.1, 1e-12);
    Outcomes.assertClose(value(share, "mission-time", 876), 0.01, 1e-12);
    Outcomes.assertClose(
        value(
            "<switch><case><bool value='false'/>"
                + call("div", "1 0")
                + "</case>"
                + call("case", "1 0.3")
                + Models.numbers("0.4")
                + "</switch>"),
        0.3,
        1e-12);
    Outcomes.assertClose(
        value(
            "<histogram>"
                + Models.numbers("0")
                + call("bin", "3 0.1")
                + call("bin", "4 0.3")
                + "</histogram>"),
        0.15,
        1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "div, 1 0, not a number",
    "add, 0.7 0.7, is 1.4",
    "exponential, -1 5, failure rate",
    "exponential, 1, takes 2 or 4 arguments",
    "extern-function, 1, <extern-function> is not supported",
    "neg, half, half"
  })
  void badExpressionsAreRefused(String tag, String arguments, String message) {
    assertThatThrownBy(() -> value(call(tag, arguments)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /** Of three members with the total 0.1: the probability of a cause of one, of two and of all. */
  @ParameterizedTest
  @CsvSource({
    "beta-factor, 0.2, 0.08, 0, 0.02",
    "MGL, 0.2 0.25, 0.08, 0.0075, 0.005",
    "MGL, 0.2, 0.08, 0.01, 0",
    "alpha-factor, 0.8 0.15 0.05, 0.064, 0.012, 0.012",
    "phi-factor, 0.7 0.2 0.1, 0.07, 0.02, 0.01"
  })
  void commonCausesAreSharedOut(String law, String factors, double one, double two, double three) {
    String group =
        "<define-CCF-group name='pumps' model='"
            + law
            + "'><members>"
            + Models.references("a", "b", "c")
            + "</members>"
            + call("distribution", "0.1")
            + Arrays.stream(factors.split(" ", -1))
                .map(factor -> call("factor", factor))
                .collect(Collectors.joining("", "<factors>", "</factors>"))
            + "</define-CCF-group>";
    String model =
        group + Models.gate("top", "<and>" + Models.references("a", "b", "c") + "</and>");
    // Cause k fails the members whose bits are set in k + 1.
    double exact =
        Models.mass(
            new double[] {one, one, two, one, two, two, three},
            causes ->
                IntStream.range(0, 7)
                        .map(k -> (causes >> k & 1) * (k + 1))
                        .reduce(0, (x, y) -> x | y)
                    == 7);
    Outcomes.assertClose(Models.failure(Models.tree(model)), exact, 1e-12);
    assertThat(Models.failure(Models.tree(model, "components", Map.of("a", 0, "b", 0, "c", 0))))
        .isZero();
    assertThatThrownBy(() -> Models.tree(model, "components", Map.of("a", 0.5)))
        .hasMessageContaining("share one probability");
  }
}
