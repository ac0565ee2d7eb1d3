package org.seldom.problems.pattern;

import java.util.List;

/**
 * What is looked for.
 *
 * @param words distinct ones, none longer than the longest sequence
 * @param run the length of a run, if the words are each letter so many times; else 0
 */
record SoughtWords(List<Word> words, int run, int mismatches, Counting counting, int shortest) {
  SoughtWords(List<Word> words, int run, int mismatches, Counting counting) {
    this(words, run, mismatches, counting, words.stream().mapToInt(Word::length).min().orElse(1));
  }

  static SoughtWords of(List<Word> words) {
    return new SoughtWords(words, 0, 0, Counting.ALL);
  }

  /** The positions of a sequence at which some word has room to start. */
  long events(long length) {
    return words.isEmpty() ? 0 : Math.max(0, length - shortest() + 1);
  }

  int longest() {
    return words.stream().mapToInt(Word::length).max().orElse(1);
  }

  /** The quickest matcher that can do the job. */
  Matcher matcher(PrefixAutomaton prefixes, int letterBits) {
    Matcher byPrefix = new PrefixMatcher(prefixes, words.size(), mismatches, letterBits);
    if (mismatches > 0 || (letterBits != 2 && words.stream().anyMatch(Word::hasClasses))) {
      return byPrefix;
    }
    Matcher bitParallel =
        run > 0 ? new RunMatcher(run, letterBits) : new WordMatcher(words, letterBits);
    return byPrefix.cost() < bitParallel.cost() ? byPrefix : bitParallel;
  }
}
