package org.seldom.samplers.internal;

/** Bit sets held in arrays of words: bit i is bit {@code i % 64} of word {@code i / 64}. */
public final class Bits {
  private Bits() {}

  /** The word that holds a bit. */
  public static int wordOf(int index) {
    return index >>> 6;
  }

  public static int wordsFor(int size) {
    return wordOf(size + 63);
  }

  /** An empty set with room for {@code size} bits, and at least one word. */
  public static long[] empty(int size) {
    return new long[Math.max(1, wordsFor(size))];
  }

  public static long[] of(int size, int[] members) {
    long[] bits = new long[wordsFor(size)];
    for (int member : members) {
      set(bits, member);
    }
    return bits;
  }

  public static boolean get(long[] bits, int index) {
    return bit(bits, index) != 0;
  }

  /** A bit as 0 or 1, for arithmetic without a branch. */
  public static int bit(long[] bits, int index) {
    return (int) (bits[wordOf(index)] >>> index) & 1;
  }

  public static void set(long[] bits, int index) {
    or(bits, index, 1);
  }

  /** Sets a bit if {@code value} is 1, and leaves it if 0, without a branch. */
  public static void or(long[] bits, int index, long value) {
    bits[wordOf(index)] |= value << index;
  }

  public static void clear(long[] bits, int index) {
    bits[wordOf(index)] &= ~(1L << index);
  }

  public static void flip(long[] bits, int index) {
    bits[wordOf(index)] ^= 1L << index;
  }

  /** A word whose lowest {@code count} bits are ones, or all of them from 64 on. */
  public static long lowest(int count) {
    return count >= Long.SIZE ? -1L : (1L << count) - 1;
  }

  /** The up to 64 bits from {@code first}, a multiple of 64, that lie below {@code size}. */
  public static long wordFrom(long[] bits, int first, int size) {
    return bits[wordOf(first)] & lowest(size - first);
  }

  /** The index of the lowest one in {@code rest}, which is what remains of word {@code word}. */
  public static int firstIn(int word, long rest) {
    return word * Long.SIZE + Long.numberOfTrailingZeros(rest);
  }

  /** The number of ones among the first {@code size} bits. */
  public static int count(long[] bits, int size) {
    int count = 0;
    for (int first = 0; first < size; first += Long.SIZE) {
      count += Long.bitCount(wordFrom(bits, first, size));
    }
    return count;
  }

  /** Writes the members in ascending order, empties the set, and gives their number. */
  public static int drain(long[] bits, int[] members) {
    int count = 0;
    for (int word = 0; word < bits.length; word++) {
      for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
        members[count++] = firstIn(word, rest);
      }
      bits[word] = 0;
    }
    return count;
  }

  /** Writes the first {@code count} distinct values in ascending order, through an empty set. */
  public static void sortPrefix(int[] values, int count, long[] empty, int[] sorted) {
    for (int i = 0; i < count; i++) {
      flip(empty, values[i]);
    }
    drain(empty, sorted);
  }
}
