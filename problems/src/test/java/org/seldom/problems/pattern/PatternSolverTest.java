package org.seldom.problems.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Node;
import org.seldom.samplers.internal.Arithmetic;

class PatternSolverTest {
  /** The values come from a separate dynamic program. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          alphabet: 01, transitions: [[0.3, 0.7], [0.2, 0.8]], length: 5009, patterns: 0000011111 | W = 0 | 0.0747681348519
          alphabet: 01, transitions: [[0.5, 0.5], [0.6, 0.4]], length: 5009, patterns: 1111111111 | W = 0 | 0.699224905158
          alphabet: 12345, length: 1005, run-length: 6 | W = 0 | 0.773813551224
          alphabet: ACGT, length: 48502, patterns: GCTGG, both-strands: true | W >= 210 | 2.09088546828e-24
          alphabet: ACGT, length: 48502, patterns: GCTGG, both-strands: true | W = 0 | 9.69856521476e-42
          """)
  void givesKnownValues(String keys, String target, double expected) {
    assertThat(Patterns.exact(Patterns.of(keys), target))
        .isCloseTo(expected, withinPercentage(1e-7));
  }

  @Test
  void oneLetterInFiveMillionIsBinomialInBothTails() {
    Problem problem =
        Patterns.of("alphabet: ab, probabilities: [2e-5, 0.99998], length: 5e6, patterns: a");
    BinomialDistribution law = BinomialDistribution.of(5_000_000, 2e-5);
    assertThat(Patterns.exact(problem, "W <= 3"))
        .isCloseTo(law.cumulativeProbability(3), withinPercentage(1e-6));
    assertThat(Patterns.exact(problem, "W > 400"))
        .isCloseTo(law.survivalProbability(400), withinPercentage(1e-6));
  }

  @Test
  void aVeryRareWordKeepsItsDigits() {
    Problem problem =
        Patterns.of("alphabet: ab, probabilities: [1e-100, 1], length: 1000, patterns: aab");
    assertThat(Patterns.exact(problem, "W > 0")).isCloseTo(998e-200, withinPercentage(1e-9));
  }

  @Test
  void steppingAndPoweringAgree() {
    List<Word> words =
        Stream.of("RGW", "CG", "ACG")
            .map(word -> Prosite.words(Alphabet.DNA, Node.of(word)).get(0))
            .toList();
    Automaton automaton =
        new Automaton(
            SmallCase.randomDna(2),
            new PrefixAutomaton(SoughtWords.of(words), 4),
            Counting.ALL,
            (states, steps, work) -> {});
    for (int levels : new int[] {1, 2, 30}) {
      double[] stepped = Stepping.law(automaton, 777, levels, event -> 1, Arithmetic.PLAIN);
      double total = Arrays.stream(stepped).sum();
      double[] powered = Passage.law(automaton, 777, levels, Arithmetic.PLAIN);
      for (int count = 0; count <= levels; count++) {
        assertThat(powered[count]).isCloseTo(stepped[count] / total, withinPercentage(1e-8));
      }
    }
  }

  @Test
  void refusesWhatIsTooLarge() {
    Problem gapped = Patterns.of("alphabet: ACGT, length: 1e6, patterns: A" + "N".repeat(30) + "C");
    assertThatThrownBy(() -> Patterns.exact(gapped, "W > 0"))
        .isInstanceOf(NotApplicableException.class)
        .hasMessageContaining("states");
    Problem frequent = Patterns.of("alphabet: ACGT, length: 5e7, patterns: AC");
    assertThatThrownBy(() -> Patterns.exact(frequent, "W > 3000000"))
        .isInstanceOf(NotApplicableException.class)
        .hasMessageContaining("3,000,001 values of W");
  }
}
