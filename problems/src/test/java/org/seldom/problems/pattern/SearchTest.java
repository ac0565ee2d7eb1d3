package org.seldom.problems.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.input.InputException;
import org.seldom.problems.Outcomes;
import org.seldom.problems.ThreeWays;
import org.seldom.samplers.RandomStream;

/**
 * Classes, mismatches, ways of counting and several records, against Java's regular expressions.
 */
class SearchTest {
  private static final double[][] CHAIN = {{0.5, 0.3, 0.2}, {0.2, 0.5, 0.3}, {0.3, 0.2, 0.5}};
  private static final int LENGTH = 8;

  /** The events are where the expression matches; event i weighs i + 1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          patterns: 'a-{b}-[bc].'; (?=a[^b][bc]); 6
          patterns: ['a-x(0,2)-b(2)', cac]; (?=a.{0,2}bb|cac); 6
          patterns: [abca], mismatches: 1; (?=.bca|a.ca|ab.a|abc.); 5
          patterns: ['a[ab]c', bb], mismatches: 1; (?=.[ab]c|a.c|a[ab].|b.|.b); 7
          patterns: [aba], overlapping: false; aba; 6
          patterns: [abca, bc, aa], overlapping: false; bc|aa; 7
          patterns: [abc, bc], overlapping: false; abc|bc; 7
          run-length: 2, overlapping: false; (.)\\1; 7
          run-length: 3, maximal-runs: true; (.)\\1{2,}; 6
          run-length: 1, maximal-runs: true; (.)\\1*; 8
          """)
  void theLawIsThatOfAScanOfEverySequence(String keys, String expression, int events) {
    for (boolean uniform : new boolean[] {false, true}) {
      Problem problem =
          Patterns.of(
              "alphabet: abc, length: 8, "
                  + keys
                  + (uniform ? "" : ", transitions: " + Arrays.deepToString(CHAIN)));
      double[] counts = new double[LENGTH + 1];
      double heavy = 0;
      Pattern pattern = Pattern.compile(expression);
      for (int code = 0; code < 6561; code++) {
        String text =
            Integer.toString(6561 + code, 3)
                .substring(1)
                .replace('0', 'a')
                .replace('1', 'b')
                .replace('2', 'c');
        double probability = 1.0 / 3;
        for (int i = 1; i < LENGTH; i++) {
          probability *= uniform ? 1.0 / 3 : CHAIN[text.charAt(i - 1) - 'a'][text.charAt(i) - 'a'];
        }
        int[] weights =
            pattern.matcher(text).results().mapToInt(match -> match.start() + 1).toArray();
        counts[weights.length] += probability;
        heavy += Arrays.stream(weights).sum() > 4 ? probability : 0;
      }
      assertThat(problem.eventCount()).isEqualTo(events);
      for (int count = 0; count <= LENGTH; count++) {
        assertThat(Patterns.exact(problem, "W = " + count))
            .as("W = " + count)
            .isCloseTo(counts[count], within(1e-12));
      }
      Goal total = Outcomes.goal("T > 4", LongStream.rangeClosed(1, events).toArray());
      assertThat(Outcomes.solve(problem, total)).isCloseTo(heavy, within(1e-12));
      assertRunsAgree(problem, total, heavy);
      if (problem.eventProbabilities().isPresent()) {
        ThreeWays.assertByProbes(problem, "W = 2", counts[2], 20_000);
      }
    }
  }

  /** Within 4.5 standard errors: one false alarm in 150,000. */
  private static void assertRunsAgree(Problem problem, Goal goal, double exact) {
    Simulation simulation = problem.newSimulation();
    RandomStream random = RandomStream.of(1);
    Events events = goal.newEvents();
    int runs = 40_000;
    double hits = 0;
    for (int run = 0; run < runs; run++) {
      events.clear();
      simulation.simulate(random, events);
      hits += goal.contains(events.value()) ? 1 : 0;
    }
    assertThat(hits / runs)
        .isCloseTo(exact, within(4.5 * Math.sqrt(exact * (1 - exact) / runs) + 1e-9));
  }

  @Test
  void eachRecordIsASequenceOfItsOwn(@TempDir Path folder) throws IOException {
    String unit = "AACAGATCCGCTGGTT";
    Files.writeString(
        folder.resolve("reads.fa"),
        ">1\n"
            + unit.repeat(5)
            + "\n>empty\n>short\nAC\n>3\n"
            + unit
            + "\nAAA\n>4\n"
            + unit
            + "CCC\n>5\nGGG");
    String keys = "fit: {file: reads.fa, order: 1}, patterns: [AAC, GGTT]";
    Problem records = Patterns.of(keys, folder, warning -> {});
    double none = 1;
    double oddsOfOne = 0;
    for (int length : new int[] {80, 19, 19, 3}) {
      Problem alone = Patterns.of(keys + ", length: " + length, folder, warning -> {});
      none *= Patterns.exact(alone, "W = 0");
      oddsOfOne += Patterns.exact(alone, "W = 1") / Patterns.exact(alone, "W = 0");
    }
    assertThat(records.eventCount()).isEqualTo(78 + 17 + 17 + 1);
    assertThat(Patterns.exact(records, "W = 1"))
        .isCloseTo(none * oddsOfOne, withinPercentage(1e-9));
    assertRunsAgree(records, Goal.of("W = 0"), none);
    Goal total = Outcomes.goal("T > 150", LongStream.rangeClosed(1, 113).toArray());
    assertRunsAgree(records, total, Outcomes.solve(records, total));
    ThreeWays.assertByProbes(records, "W > 0", 1 - none, 100_000);
    ThreeWays.assertConforms(records);
    ThreeWays.assertNoAllocation(records);
  }

  /** A word that cannot overlap itself is absent with about exp(−np (1 + (2m − 1) p / 2)). */
  @ParameterizedTest
  @CsvSource({"3e9, 16", "1e18, 30", "4e12, 14"})
  void aSequenceTooLongToRunIsStillSolved(double length, int letters) {
    Problem problem =
        Patterns.of(
            "alphabet: ACGT, length: " + length + ", patterns: 'A-C(" + (letters - 1) + ")'");
    double p = Math.pow(0.25, letters);
    double log = -(length - letters + 1) * p * (1 + (letters - 0.5) * p);
    assertThat(problem.whyUnsimulated())
        .hasValueSatisfying(why -> assertThat(why).contains("100,000,000"));
    assertThat(problem.solver().orElseThrow().solveLog(Goal.of("W = 0"), 1e9))
        .isCloseTo(log, withinPercentage(1e-7));
    assertThat(Patterns.exact(problem, "W > 0"))
        .isCloseTo(-Math.expm1(log), withinPercentage(1e-7));
  }

  @Test
  void signsThatAreLettersStayLetters() {
    assertThat(
            Patterns.firstProbability(Patterns.of("alphabet: 'x-(', length: 5, patterns: 'x-('")))
        .isCloseTo(1.0 / 27, within(1e-15));
    assertThat(
            Patterns.firstProbability(
                Patterns.of(
                    "alphabet: [sun, rain, fog], length: 5, patterns: 'sun-[rain fog](2)-x'")))
        .isCloseTo(4.0 / 27, within(1e-15));
    List<String> warnings = new ArrayList<>();
    Problem dna =
        Patterns.of(
            "alphabet: ACGT, length: 5, both-strands: true, patterns: 'A{R}x(1,9)A'",
            Path.of(""),
            warnings::add);
    assertThat(Patterns.exact(dna, "W > 0"))
        .isEqualTo(
            Patterns.exact(
                Patterns.of("alphabet: ACGT, length: 5, patterns: [AYNA, AYNNA, TNRT, TNNRT]"),
                "W > 0"),
            within(1e-15));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          patterns: 'a[bc'; never closed
          patterns: 'ab]'; closes nothing
          patterns: 'a{abc}'; excludes every letter
          patterns: 'a[]'; is empty
          patterns: '(2)a'; no repeat
          patterns: 'a(bc)'; no repeat
          patterns: 'a(3,1)'; smaller count first
          patterns: 'a(0,2)'; word is empty
          patterns: '<ab'; tied to an end
          patterns: 'a[bd]'; 'd'
          patterns: 'x(1,999)x(1,999)'; 500,000
          patterns: ab, maximal-runs: true; only runs
          run-length: 3, mismatches: 1; a run has none
          """)
  void refusesWithTheCause(String keys, String cause) {
    assertThatThrownBy(() -> Patterns.of("alphabet: abc, length: 9, " + keys))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
