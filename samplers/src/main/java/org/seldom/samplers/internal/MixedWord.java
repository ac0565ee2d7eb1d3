package org.seldom.samplers.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Draws up to 64 independent bits of unlike probabilities, by comparing as many uniforms with them
 * digit by digit. That takes about seven random words. Immutable.
 */
public final class MixedWord {
  private final long certain;
  private final long uncertain;

  /** Bit b of {@code digits[d]} is a binary digit of bit b's probability. */
  private final long[] digits;

  /** The word for the probabilities from {@code first} on. */
  public MixedWord(double[] probabilities, int first) {
    long ones = 0;
    long open = 0;
    long[] all = new long[63];
    int depth = 0;
    for (int bit = 0; bit < Math.min(Long.SIZE, probabilities.length - first); bit++) {
      double p = probabilities[first + bit];
      if (p == 1) {
        ones |= 1L << bit;
      } else if (p > 0) {
        open |= 1L << bit;
        for (long rest = (long) (p * 0x1p63); rest != 0; rest &= rest - 1) {
          int place = 62 - Long.numberOfTrailingZeros(rest);
          all[place] |= 1L << bit;
          depth = Math.max(depth, place + 1);
        }
      }
    }
    certain = ones;
    uncertain = open;
    digits = Arrays.copyOf(all, depth);
  }

  public long draw(RandomGenerator random) {
    long below = certain;
    long tied = uncertain;
    for (int place = 0; place < digits.length && tied != 0; place++) {
      long differs = random.nextLong();
      below |= tied & differs & digits[place];
      tied &= ~differs;
    }
    return below;
  }
}
