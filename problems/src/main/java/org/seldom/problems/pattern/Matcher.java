package org.seldom.problems.pattern;

import org.seldom.samplers.internal.Bits;

/** Finds where words start on a tape, for many letters at once. */
interface Matcher {
  /**
   * For each letter within a {@link #stride} from {@code bit} at which a word starts and fits into
   * the sequence that ends at {@code endBit}, the lowest bit of that letter.
   */
  long starts(PackedBits tape, int bit, int endBit);

  /** The number of bits that one call covers: a whole number of letters. */
  default int stride() {
    return Long.SIZE;
  }

  /** The cost of {@link #starts}, in nanoseconds. */
  double cost();

  /** The lowest bit of every letter in 64 bits. */
  static long letterMarks(int letterBits) {
    return Long.divideUnsigned(-1L, Bits.lowest(letterBits));
  }

  /** The marks of the letters whose bits are all 0. */
  static long zeroLetters(long bits, int letterBits, long marks) {
    long highest = marks << (letterBits - 1);
    return (~(((bits & ~highest) + ~highest) | bits) & highest) >>> (letterBits - 1);
  }
}
