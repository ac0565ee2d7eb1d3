package org.seldom.problems.pattern;

import org.seldom.samplers.internal.Bits;

/** A sequence of bits, the earliest lowest, with slack at the end so that reads need no check. */
final class PackedBits {
  private static final int SLACK_WORDS = 6;

  final long[] words;

  PackedBits(int bits) {
    words = new long[Bits.wordOf(bits) + SLACK_WORDS];
  }

  /** The 64 bits that start {@code shift} bits, modulo 64, into a pair of words. */
  static long across(long low, long high, int shift) {
    return low >>> shift | high << 1 << ~shift;
  }

  /** The 64 bits from this one on. */
  long read(int bit) {
    int word = Bits.wordOf(bit);
    return across(words[word], words[word + 1], bit);
  }

  /** A few bits from this one on. */
  int read(int bit, int count) {
    return (int) read(bit) & ((1 << count) - 1);
  }

  /** Overwrites 1 to 64 bits with a value that has no higher ones. */
  void write(int bit, int count, long value) {
    int word = Bits.wordOf(bit);
    long mask = Bits.lowest(count);
    words[word] = (words[word] & ~(mask << bit)) | value << bit;
    words[word + 1] = (words[word + 1] & ~(mask >>> 1 >>> ~bit)) | value >>> 1 >>> ~bit;
  }

  /** Makes a range of bits equal to those of another tape, and with them a few on either side. */
  void copy(PackedBits source, int fromBit, int toBit) {
    int first = Bits.wordOf(fromBit);
    words[first] = source.words[first];
    words[first + 1] = source.words[first + 1];
    int more = Bits.wordOf(toBit) - first - 1;
    if (more > 0) {
      System.arraycopy(source.words, first + 2, words, first + 2, more);
    }
  }
}
