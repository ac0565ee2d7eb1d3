package org.seldom.problems.pattern;

import org.seldom.samplers.internal.Bits;

/** Matches runs of equal letters, by comparing the tape with shifted copies of itself. */
final class RunMatcher implements Matcher {
  private final int letterBits;
  private final long marks;
  private final int runBits;

  RunMatcher(int run, int letterBits) {
    this.letterBits = letterBits;
    marks = Matcher.letterMarks(letterBits);
    runBits = run * letterBits;
  }

  @Override
  public long starts(PackedBits tape, int bit, int endBit) {
    int lastStart = endBit - runBits;
    if (bit > lastStart) {
      return 0;
    }
    long first = tape.read(bit);
    long starts = marks;
    for (int offset = 0; offset < runBits && starts != 0; offset += Long.SIZE) {
      long low = tape.read(bit + offset);
      long high = tape.read(bit + offset + Long.SIZE);
      long misses = 0;
      for (int shift = 0; shift < Math.min(Long.SIZE, runBits - offset); shift += letterBits) {
        misses |= PackedBits.across(low, high, shift) ^ first;
      }
      starts &= Matcher.zeroLetters(misses, letterBits, marks);
    }
    return starts & Bits.lowest(lastStart - bit + 1);
  }

  @Override
  public double cost() {
    return 4 + 0.6 * Math.min(Long.SIZE, runBits) / letterBits;
  }
}
