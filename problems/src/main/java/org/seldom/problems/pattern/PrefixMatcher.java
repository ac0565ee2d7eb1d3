package org.seldom.problems.pattern;

/** Matches many words, by reading on from each letter through their shared beginnings. */
final class PrefixMatcher implements Matcher {
  private final PrefixAutomaton prefixes;
  private final int letterBits;

  private final double cost;

  PrefixMatcher(PrefixAutomaton prefixes, int words, int mismatches, int letterBits) {
    this.prefixes = prefixes;
    this.letterBits = letterBits;

    // The search goes on until it has singled out a word: an unpredictable branch for each bit.
    cost =
        (10 + 10 * mismatches + 5 * Math.log(words + 1.0) / Math.log(2)) * Long.SIZE / letterBits;
  }

  @Override
  public long starts(PackedBits tape, int bit, int endBit) {
    long starts = 0;
    for (int offset = 0; offset < Long.SIZE; offset += letterBits) {
      starts |= prefixes.matchEnd(tape, bit + offset, endBit, letterBits) >= 0 ? 1L << offset : 0;
    }
    return starts;
  }

  @Override
  public double cost() {
    return cost;
  }
}
