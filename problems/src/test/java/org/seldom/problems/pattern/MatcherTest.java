package org.seldom.problems.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.seldom.samplers.RandomStream;

class MatcherTest {
  @Property(tries = 400, seed = "1")
  void matchersAgreeWithAScan(@ForAll long seed) {
    RandomGenerator random = RandomStream.of(seed);
    int letters = new int[] {1, 2, 4, 4, 11, 200, 60_000}[random.nextInt(7)];
    int letterBits = new Contexts(letters, 0).letterBits;
    int[] sequence = new int[random.nextInt(1, 300)];
    PackedBits tape = new PackedBits(sequence.length * letterBits);
    Arrays.setAll(tape.words, word -> random.nextLong());
    for (int i = 0; i < sequence.length; i++) {
      sequence[i] = i > 0 && random.nextInt(12) > 0 ? sequence[i - 1] : random.nextInt(letters);
      tape.write(i * letterBits, letterBits, sequence[i]);
    }
    List<Word> words = Stream.generate(() -> excerpt(sequence, letters, random)).limit(3).toList();
    Matcher byWord = new WordMatcher(words, letterBits);
    check(byWord, words, sequence, tape, letterBits);
    check(
        new PrefixMatcher(new PrefixAutomaton(SoughtWords.of(words), letters), 3, 0, letterBits),
        words,
        sequence,
        tape,
        letterBits);
    int run = random.nextInt(1, 1 + Math.min(70, sequence.length));
    List<Word> runs =
        Arrays.stream(sequence).distinct().mapToObj(letter -> Word.repeating(letter, run)).toList();
    check(new RunMatcher(run, letterBits), runs, sequence, tape, letterBits);
  }

  /** A piece of the sequence, over four letters with some of them widened to sets. */
  private static Word excerpt(int[] sequence, int letters, RandomGenerator random) {
    int from = random.nextInt(sequence.length);
    int to = Math.min(sequence.length, from + 1 + random.nextInt(random.nextBoolean() ? 6 : 90));
    return new Word(
        Arrays.stream(sequence, from, to)
            .mapToObj(
                letter ->
                    letters == 4
                        ? BitSet.valueOf(new long[] {1L << letter | random.nextInt(16)}).stream()
                            .toArray()
                        : new int[] {letter})
            .toArray(int[][]::new));
  }

  private static void check(
      Matcher matcher, List<Word> words, int[] sequence, PackedBits tape, int letterBits) {
    BitSet expected = new BitSet();
    for (int start = 0; start < sequence.length; start++) {
      for (Word word : words) {
        int agreeing = 0;
        while (agreeing < word.length()
            && start + agreeing < sequence.length
            && word.allows(agreeing, sequence[start + agreeing])) {
          agreeing++;
        }
        if (agreeing == word.length()) {
          expected.set(start * letterBits);
        }
      }
    }
    for (int bit = 0; bit < sequence.length * letterBits; bit += 7 * letterBits) {
      assertThat(
              BitSet.valueOf(new long[] {matcher.starts(tape, bit, sequence.length * letterBits)}))
          .isEqualTo(expected.get(bit, bit + matcher.stride()));
    }
  }
}
