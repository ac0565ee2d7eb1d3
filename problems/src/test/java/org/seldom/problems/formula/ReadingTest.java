package org.seldom.problems.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.seldom.problems.formula.Models.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.samplers.RandomStream;

/** How formulas and keys are read, and how bad ones are refused. */
class ReadingTest {
  private static final String VARIABLES =
      "variables: {load: {law: normal}, x: {law: normal, count: 3}, y: {law: normal, count: 4}}\n";

  private static Problem event(String formula) {
    return model(VARIABLES + "events: ['" + formula.replace("'", "''") + "']");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-load^2; -9",
        "2^-1; 0.5",
        "2^load^2; 512",
        "2**load; 8",
        "12 / load × 2; 8",
        "1 − load − 1; -3",
        "load² + 5%; 9.05",
        "1_000 + .5e1; 1005",
        "1 < load < 2; 0",
        "1 < load ≤ 3; 1",
        "load == 3 && !(load <> 3); 1",
        "load > 0 || load < 0 AND load < 0; 1",
        "not load > 4; 1",
        "mod(-1, load); 2",
        "round(-2.5) + round(load / 2); -1",
        "log2(load + 5); 3",
        "atan2(load, 0) / pi; 0.5",
        "qnorm(pnorm(load)); 3",
        "erf(load) + erfc(load); 1",
        "Gamma(load + 1); 6",
        "mean(x) + length(y); 6",
        "sum(x[2:1 + 2]); 5",
        "sum(x > 1); 2",
        "pow(load, 4); 81"
      })
  void signsAndFunctionsMeanWhatPeopleMean(String formula, double expected) {
    Problem problem = model(VARIABLES + "let: {f: '" + formula + "'}");
    assertThat(Models.quantity(problem, "f", 3, 1, 2, 3, 0, 0, 0, 0))
        .isCloseTo(expected, within(1e-12));
  }

  @Test
  void aSyntaxErrorHasACaretUnderItsPlace() {
    assertThatThrownBy(() -> event("load + * 2 > 1"))
        .hasMessage(
            "study:2: events[1]: expected a number, a name or '(', but found '*'\n    load + * 2 > 1\n           ^");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "laod > 1; did you mean 'load'?",
        "sqr(load) > 1; did you mean 'sqrt'?",
        "x + y > 1; 'x' has 3 elements, but 'y' has 4",
        "load + 1; 'load + 1' is a number, but a condition is needed",
        "2 load > 1; a product needs its *",
        "x[0] > 1; from 1 to 3",
        "x[3:2] > 1; from 3 to 3",
        "x[load] > 1; one fixed number",
        "x(1) > 0; 'x' is no function",
        "(load > 1; expected ')'",
        "load > 1); closes nothing",
        "sqrt(1, 2) > load; takes 1 argument",
        "java.lang.System.exit(1) > 0; '.' has no meaning",
        "exec(load) > 0; unknown function 'exec'"
      })
  void aBadFormulaIsRefusedWithItsCause(String formula, String message) {
    assertThatThrownBy(() -> event(formula))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message)
        .hasMessageEndingWith("^");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "normal, sd: -1 | variables.v.sd: -1 is not positive",
        "normal, sd: [1, 0] | v.sd: in element 2, 0 is not positive",
        "normal, count: 3, mean: [1, 2] | v.mean: there are 2 values",
        "norml | did you mean 'normal'?",
        "normal, stdev: 1 | unknown key 'stdev'",
        "lognormal, mean: 1, log-sd: 1 | not both",
        "gumbel, mean: 1 | 'sd' is missing",
        "uniform, min: 2, max: 1 | v.max: 1 is not above 'min'",
        "triangular, min: 0, mode: 5, max: 1 | v.mode: 5 is out of range",
        "exponential, mean: 1, max: -1 | no probability",
        "bernoulli, probability: 2 | v.probability",
        "binomial, trials: 2.5, probability: 0.1 | not a whole number",
        "poisson, mean: 2, min: 1 | unknown key 'min'",
        "normal, count: 1e9 | the limit is 100,000",
        "normal, mean: v | cannot be used here"
      })
  void anImpossibleParameterIsRefusedByName(String law, String message) {
    assertThatThrownBy(() -> model("{variables: {v: {law: " + law + "}}, events: v > 1}"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "[[load, 'y[2]', 0.9], [load, 'x[3]', 0.9], ['x[1]', 'x[2]', 0.1]] | among load, x[3], y[2]: their matrix is indefinite",
        "[[load, x, 1.5]] | 'load' with 'x[1]' is 1.5",
        "[[lod, x, 0.1]] | did you mean 'load'?",
        "[[x, y, 0.1]] | 'x' has 3 elements",
        "[[load, x, 0.1], [x, load, 0.2]] | given twice",
        "[[1, 0], [0, 1]] | there are 8 variables",
        "0.5 | give pairs"
      })
  void aBadCorrelationIsRefusedByName(String correlation, String message) {
    assertThatThrownBy(() -> model(VARIABLES + "events: load > 1\ncorrelation: " + correlation))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void sizeAndNestingHaveLimits() {
    assertThatThrownBy(() -> event("(".repeat(40_000)))
        .hasMessageContaining("nesting in a formula; the limit is 100");
    assertThatThrownBy(() -> event("-".repeat(40_000))).hasMessageContaining("nesting");
    assertThatThrownBy(() -> event("load+".repeat(5000)))
        .hasMessageContaining("in a row; the limit is 1,000");
    assertThatThrownBy(() -> event("1".repeat(200_000)))
        .hasMessageContaining("characters in a formula");
    assertThatThrownBy(
            () ->
                model(
                    "{variables: {x: {law: normal, count: 1e5}}, events: "
                        + "x+".repeat(200)
                        + "x > 0}"))
        .hasMessageContaining("elements in a run");
  }

  @Test
  void theLongestChainsAndTheMostSharingStayWithinStackAndTime() {
    assertThat(Models.margins(event("load*load+".repeat(990) + "1 > 0"), new double[8])[0])
        .isPositive();
    assertThat(event("load > 0 and ".repeat(990) + "load > 0").eventProbabilities()).isPresent();
    String doubling =
        IntStream.range(0, 100)
            .mapToObj(
                k ->
                    "  c%2$s: c%1$s and c%1$s\n  y%2$s: if(c%1$s, y%1$s, -y%1$s) + max(y%1$s, y%1$s)\n"
                        .formatted(k, k + 1))
            .collect(Collectors.joining());
    Problem problem =
        model(
            VARIABLES
                + "let:\n  c0: load > 0\n  y0: load\n"
                + doubling
                + "events: [c100, y100 > 1]");
    assertThat(Models.margins(problem, 1, 0, 0, 0, 0, 0, 0, 0)[1]).isPositive();
  }

  @Test
  void anyTextIsReadOrRefusedAsBadInput() {
    String[] pieces =
        "load x y pi 1 0 2.5 1e999 1e- . _ % + - * / ^ ** < <= = != and or not ! ( ( ) ) [ ] : , if( min( sum( all( sqrt( × ² é 😀 \" \\ $ ;"
            .split(" ", -1);
    RandomGenerator random = RandomStream.of(1);
    int accepted = 0;
    for (int round = 0; round < 3000; round++) {
      StringBuilder text =
          new StringBuilder(round % 2 == 0 ? "" : "if(x[1] > 0, sum(x), min(load, 2)) < 3");
      for (int edits = 1 + random.nextInt(round % 2 == 0 ? 8 : 2); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(
            at,
            Math.min(text.length(), at + random.nextInt(2)),
            pieces[random.nextInt(pieces.length)]);
      }
      try {
        event(text.toString()).newSimulation().simulate(random, Events.counting());
        accepted++;
      } catch (InputException refused) {
        assertThat(refused.place()).isPresent();
      }
    }
    assertThat(accepted).isBetween(30, 1500);
  }

  @Test
  void aNanStopsTheRunAndShowsItsVariables() {
    Problem problem =
        model(VARIABLES + "let: {root: sqrt(load + x)}\nevents: [y > 0, not root > 1]");
    assertThatThrownBy(
            () ->
                problem
                    .newSimulation()
                    .simulate(Models.normals(1, 3, -2, 0, 0, 0, 0, 0), Events.counting()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "events[2]: element 2 of 'not root > 1' is NaN",
            "load = 1",
            "x[2] = -2",
            "root[2] = NaN");
  }

  @Test
  void commasThatYamlTakesForItsOwnAreRestored() {
    Problem problem =
        model(
            VARIABLES
                + "let: {top: max(load, 2, 1), low: 1}\nevents: [min(top, 5) > low, load > 0]");
    assertThat(problem.eventCount()).isEqualTo(2);
    assertThat(Models.quantity(problem, "top", new double[8])).isEqualTo(2);
  }

  @Test
  void constantsAndParametersComeFromFilesAndFromEachOther(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("loans.csv"), "name,size\na,1\nb,2\nc,4\n");
    Problem problem =
        model(
            "{constants: {size: {file: loans.csv, column: size}, share: 1 / sum(size)}, variables: {x: {law: normal, mean: size, sd: size / 2}}, let: {y: share * sum(x)}}",
            folder,
            warning -> {});
    assertThat(Models.quantity(problem, "y", 2, 2, 2)).isCloseTo(2, within(1e-15));
  }
}
