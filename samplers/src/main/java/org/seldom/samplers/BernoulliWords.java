package org.seldom.samplers;

import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.Checks;

/**
 * Draws 64 independent Bernoulli(p) bits at once. Immutable.
 *
 * <p>For p near 0 or 1 it draws how many bits are rare, to 63 binary places, and then places them:
 * one or two random words. Otherwise it compares 64 uniforms with p digit by digit: about seven.
 */
public final class BernoulliWords {
  private static final double COUNT_BELOW = 1.0 / 16;

  /** All ones when the rare bits are the zeros. */
  private final long flip;

  /** The binary digits of the rare bits' probability; 0 when they are counted instead. */
  private final long digits;

  /** 2^63 × P(more than k rare bits). */
  private final long[] moreThan;

  private BernoulliWords(double p) {
    double rare = Math.min(p, 1 - p);
    flip = p > 0.5 ? -1 : 0;
    digits = rare < COUNT_BELOW ? 0 : (long) (rare * 0x1p63) << 1;
    moreThan = rare < COUNT_BELOW ? countTails(rare) : new long[0];
  }

  public static BernoulliWords of(double p) {
    return new BernoulliWords(Checks.probability("the probability", p));
  }

  private static long[] countTails(double p) {
    double[] mass = new double[65];
    mass[0] = StrictMath.exp(64 * StrictMath.log1p(-p));
    for (int k = 1; k <= 64; k++) {
      mass[k] = mass[k - 1] * p / (1 - p) * (65 - k) / k;
    }
    long[] tails = new long[65];
    double tail = 0;
    for (int k = 63; k >= 0; k--) {
      tail += mass[k + 1];
      tails[k] = Math.round(tail * 0x1p63);
    }
    return tails;
  }

  /** A word whose bits are each 1 with probability p. */
  public long next(RandomGenerator random) {
    return flip ^ (digits == 0 ? countAndPlace(random) : compareDigits(random));
  }

  private long countAndPlace(RandomGenerator random) {
    long uniform = random.nextLong() >>> 1;
    if (uniform >= moreThan[0]) {
      return 0;
    }
    long word = 0;
    // Ten places of six bits each, under a marker bit that shows when they run out.
    long places = 1;
    do {
      if (places == 1) {
        places = (random.nextLong() >>> 4) | (1L << 60);
      }
      word |= 1L << places;
      places >>>= 6;
    } while (uniform < moreThan[Long.bitCount(word)]);
    return word;
  }

  private long compareDigits(RandomGenerator random) {
    long below = 0;
    long tied = -1;
    for (long rest = digits; rest != 0 && tied != 0; rest <<= 1) {
      long digit = rest >> 63;
      long differs = random.nextLong();
      below |= tied & differs & digit;
      tied &= ~differs;
    }
    return below;
  }
}
