package org.seldom.samplers.internal;

/** Arithmetic on 64-bit random words. */
public final class Words {
  /** 2^64 over the golden ratio: the step between the inputs of {@link #mix}. */
  public static final long GOLDEN_STEP = 0x9e3779b97f4a7c15L;

  private Words() {}

  /** A bijection in which every input bit affects every output bit (Stafford's variant 13). */
  public static long mix(long word) {
    long mixed = (word ^ (word >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  /** The whole part of bound × word / 2^64, reading the word as unsigned. */
  public static long scale(long word, long bound) {
    return Math.multiplyHigh(word, bound) + ((word >> 63) & bound);
  }

  /** Whether the word is one of the 2^64 mod bound that would make {@link #scale} uneven. */
  public static boolean isSurplus(long word, long bound) {
    long fraction = word * bound;
    return Long.compareUnsigned(fraction, bound) < 0
        && Long.compareUnsigned(fraction, Long.remainderUnsigned(-bound, bound)) < 0;
  }

  public static void checkBound(long bound) {
    if (bound <= 0) {
      throw new IllegalArgumentException("the bound must be positive, but is " + bound);
    }
  }

  public static void checkRange(long origin, long bound) {
    if (origin >= bound) {
      throw new IllegalArgumentException(
          "the bound " + bound + " must be above the origin " + origin);
    }
  }
}
