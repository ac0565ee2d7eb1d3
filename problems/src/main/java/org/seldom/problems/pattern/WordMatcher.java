package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.samplers.internal.Bits;

/** Matches a few words, by comparing shifted copies of the tape with each of their letters. */
final class WordMatcher implements Matcher {
  /** Enough of a word to rule out most starts, so that stopping there is predictable. */
  private static final int STAGE_BITS = 16;

  /** The comparisons for a stretch of a word, from its last letter to its first. */
  private final class Stage {
    final int offset;

    /**
     * Each letter, repeated through 64 bits. If some are classes, each is instead the four
     * coefficients of a polynomial in a base's two bits, which is 1 for the bases that miss.
     */
    final long[] tests;

    final boolean coded;
    final @Nullable Stage next;

    Stage(Word word, int from, int to, @Nullable Stage next) {
      this.next = next;
      offset = from * letterBits;
      coded = IntStream.range(from, to).anyMatch(position -> word.letters(position).length > 1);
      tests =
          IntStream.range(0, to - from)
              .mapToObj(back -> word.letters(to - 1 - back))
              .flatMapToLong(
                  allowed ->
                      Arrays.stream(coded ? polynomial(allowed) : new long[] {marks * allowed[0]}))
              .toArray();
    }

    // A constant shift is faster, so the usual widths have their own.
    long starts(long window) {
      long misses = 0;
      if (letterBits == 1) {
        for (long letter : tests) {
          misses = misses >>> 1 | (window ^ letter);
        }
        return ~misses;
      }
      if (letterBits == 2 && !coded) {
        for (long letter : tests) {
          misses = misses >>> 2 | (window ^ letter);
        }
        return ~(misses | misses >>> 1) & marks;
      }
      return coded ? startsOfCodes(window) : startsOfWideLetters(window);
    }

    private long startsOfCodes(long window) {
      long high = window >>> 1;
      long misses = 0;
      for (int i = 0; i < tests.length; i += 4) {
        long ifHigh = tests[i + 2] ^ (window & tests[i + 3]);
        misses = misses >>> 2 | (tests[i] ^ (window & tests[i + 1]) ^ (high & ifHigh));
      }
      return ~misses & marks;
    }

    private long startsOfWideLetters(long window) {
      long misses = 0;
      for (long letter : tests) {
        misses = misses >>> letterBits | (window ^ letter);
      }
      return Matcher.zeroLetters(misses, letterBits, marks);
    }
  }

  private final int letterBits;
  private final long marks;
  private final int stride;
  private final Stage[] firstStages;
  private final int[] wordBits;

  WordMatcher(List<Word> words, int letterBits) {
    this.letterBits = letterBits;
    marks = Matcher.letterMarks(letterBits);
    int longest = words.stream().mapToInt(Word::length).max().orElse(1);
    stride = Long.SIZE + letterBits - Math.min(STAGE_BITS, longest * letterBits);
    firstStages = words.stream().map(this::stages).toArray(Stage[]::new);
    wordBits = words.stream().mapToInt(word -> word.length() * letterBits).toArray();
  }

  private Stage stages(Word word) {
    int span = STAGE_BITS / letterBits;
    Stage later = null;
    for (int from = (word.length() - 1) / span * span; from > 0; from -= span) {
      Stage stage = new Stage(word, from, Math.min(word.length(), from + span), later);
      boolean allowsAll = stage.coded && Arrays.stream(stage.tests).allMatch(test -> test == 0);
      later = allowsAll ? later : stage;
    }
    return new Stage(word, 0, Math.min(word.length(), span), later);
  }

  private long[] polynomial(int[] allowed) {
    long[] miss = {marks, marks, marks, marks};
    Arrays.stream(allowed).forEach(letter -> miss[letter] = 0);
    return new long[] {
      miss[0], miss[0] ^ miss[1], miss[0] ^ miss[2], miss[0] ^ miss[1] ^ miss[2] ^ miss[3]
    };
  }

  @Override
  public int stride() {
    return stride;
  }

  @Override
  public long starts(PackedBits tape, int bit, int endBit) {
    long window = tape.read(bit);
    long all = 0;
    for (int word = 0; word < firstStages.length; word++) {
      int room = endBit - wordBits[word] - bit;
      if (room >= 0) {
        Stage stage = firstStages[word];
        long starts = stage.starts(window) & Bits.lowest(Math.min(room + 1, stride));
        for (stage = stage.next; stage != null && starts != 0; stage = stage.next) {
          starts &= stage.starts(tape.read(bit + stage.offset));
        }
        all |= starts;
      }
    }
    return all;
  }

  /** Those of the candidate starts at which a word lies; each has room for any in the window. */
  long startsAmong(long candidates, long window) {
    long all = 0;
    for (Stage first : firstStages) {
      long starts = candidates & first.starts(window);
      for (Stage stage = first.next; stage != null && starts != 0; stage = stage.next) {
        starts &= stage.starts(window >>> stage.offset);
      }
      all |= starts;
    }
    return all;
  }

  @Override
  public double cost() {
    return 2 + Arrays.stream(firstStages).mapToDouble(stage -> 5 + 0.6 * stage.tests.length).sum();
  }
}
