package org.seldom.problems.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.samplers.RandomStream;

class PatternInputTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          alphabet: ab, length: 9 | give patterns or run-length
          alphabet: ab, length: 9, patterns: a, run-length: 2 | not both
          length: 9, patterns: a | 'alphabet' is missing
          alphabet: ab, patterns: a | 'length' is missing
          alphabet: aba, length: 9, patterns: a | 'a' is there twice
          alphabet: [], length: 9, patterns: a | no letters
          alphabet: ab, length: 9, patterns: [] | list is empty
          alphabet: ab, length: 9, patterns: [a, ''] | patterns[2]: the word is empty
          alphabet: ab, length: 9, patterns: [a, abya] | 'y'
          alphabet: ACGT, length: 9, patterns: ACZ | 'Z' is neither
          alphabet: ab, length: 9, patterns: a, both-strands: true | second strand
          alphabet: [1, 2, 12], length: 9, patterns: 121 | more than one way
          alphabet: [1, 2, 12], length: 9, patterns: 12 | more than one way
          alphabet: abc, probabilities: [0.5, 0.5], length: 9, patterns: a | give 3
          alphabet: ab, transitions: [[0.5, 0.4], [0.5, 0.5]], length: 9, patterns: a | transitions[1]
          alphabet: abc, transitions: [[0.5, 0.5], [0.5, 0.5]], length: 9, patterns: a | 2 by 2
          alphabet: ab, transitions: [[1, 0], [0, 1]], length: 9, patterns: a | no unique stationary law
          alphabet: abc, transitions: [[1, 0, 0], [0.5, 0, 0.5], [0, 0, 1]], length: 9, patterns: a | from 'c' to 'a'
          alphabet: ab, probabilities: 0.5, transitions: [[0, 1], [1, 0]], length: 9, patterns: a | not both
          alphabet: ab, length: 2e7, run-length: 1e6 | 500,000
          fit: {file: x.fa, order: 6}, patterns: A | at most 5
          """)
  void refusesWithTheCause(String keys, String cause) {
    assertThatThrownBy(() -> Patterns.of(keys))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void longLettersMayBeSpeltInSeveralWays() {
    for (String word :
        List.of("sun rain rain", "'sun, rain,rain'", "sunrainrain", "[[sun, rain, rain]]")) {
      Problem problem =
          Patterns.of(
              "alphabet: [sun, rain], probabilities: [0.7, 0.3], length: 9, patterns: " + word);
      assertThat(problem.eventCount()).isEqualTo(7);
      assertThat(Patterns.firstProbability(problem)).isCloseTo(0.063, within(1e-15));
    }
  }

  @Test
  void aPalindromeCountsOnceOnBothStrands() {
    Problem problem =
        Patterns.of("alphabet: acgu, length: 99, patterns: GAATTC, both-strands: true");
    assertThat(Patterns.firstProbability(problem)).isEqualTo(0x1p-12);
  }

  @Test
  void aLongGapIsNeverExpanded() {
    Problem problem =
        Patterns.of(
            "alphabet: ACGT, length: 999, both-strands: true, patterns: AC"
                + "N".repeat(200)
                + "GG");
    assertThat(Patterns.firstProbability(problem)).isEqualTo(2 * 0x1p-8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          alphabet: ab, length: 3, patterns: abab | longer than the data
          alphabet: ab, length: 0, run-length: 2 | longer than the data
          alphabet: ab, transitions: [[0, 1], [1, 0]], length: 9, patterns: aa | probability 0
          alphabet: ab, transitions: [[0.5, 0.5], [0, 1]], length: 9, patterns: ab | leaves 'a'
          """)
  void anImpossibleWordNeverOccursAndDrawsAWarning(String keys, String warning) {
    List<String> warnings = new ArrayList<>();
    Problem problem = Patterns.of(keys, Path.of(""), warnings::add);
    Events events = Events.counting();
    problem.newSimulation().simulate(RandomStream.of(1), events);
    assertThat(events.value()).isZero();
    assertThat(problem.mostEvents()).isZero();
    assertThat(Patterns.exact(problem, "W = 0")).isOne();
    assertThat(warnings).anyMatch(text -> text.contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          alphabet: a, length: 100, run-length: 3 | 98
          alphabet: abc, probabilities: [0.1, 0.7, 0.2], length: 100, run-length: 1 | 100
          alphabet: ab, transitions: [[0, 1], [1, 0]], length: 100, patterns: [ab, ba] | 99
          """)
  void certainEventsAreKnownToBe(String keys, int count) {
    Problem problem = Patterns.of(keys);
    Events events = Events.counting();
    problem.newSimulation().simulate(RandomStream.of(1), events);
    assertThat(events.value()).isEqualTo(count);
    assertThat(problem.fewestEvents()).isEqualTo(count);
    assertThat(Patterns.firstProbability(problem)).isOne();
  }

  @Test
  void aRareStateKeepsItsRelativeAccuracy() {
    Problem problem =
        Patterns.of(
            "alphabet: abc, transitions: [[0, 1, 0], [1e-90, 0, 1], [0, 1e-90, 1]], length: 9, patterns: a");
    assertThat(Patterns.firstProbability(problem)).isCloseTo(1e-180, withinPercentage(1e-10));
  }
}
