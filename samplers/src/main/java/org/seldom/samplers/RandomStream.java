package org.seldom.samplers;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.seldom.samplers.internal.Checks;
import org.seldom.samplers.internal.Words;

/**
 * Blackman and Vigna's xoshiro256++, with a stream for every seed and identity.
 *
 * <p>Normal and exponential variates come from Commons RNG's ziggurats, so they do not change with
 * the JDK. A draw allocates nothing. Not thread-safe: give each thread its own identity.
 */
public final class RandomStream implements RandomGenerator {
  private long s0;
  private long s1;
  private long s2;
  private long s3;
  private final ZigguratSampler.NormalizedGaussian gaussian;
  private final ZigguratSampler.Exponential exponential;

  RandomStream(long s0, long s1, long s2, long s3) {
    this.s0 = (s0 | s1 | s2 | s3) == 0 ? Words.GOLDEN_STEP : s0;
    this.s1 = s1;
    this.s2 = s2;
    this.s3 = s3;
    UniformRandomProvider words = this::nextLong;
    gaussian = ZigguratSampler.NormalizedGaussian.of(words);
    exponential = ZigguratSampler.Exponential.of(words);
  }

  /**
   * The stream named by a seed and a path, such as (estimator, replication, block). Paths that
   * differ in any entry, or in length, give independent streams.
   */
  public static RandomStream of(long seed, long... identity) {
    return new RandomStream(
        hash(1, seed, identity),
        hash(2, seed, identity),
        hash(3, seed, identity),
        hash(4, seed, identity));
  }

  /** Each word of state hashes the whole path, so two paths collide only if four hashes do. */
  private static long hash(int lane, long seed, long[] identity) {
    long salt = Words.mix(lane * Words.GOLDEN_STEP);
    long hash = Words.mix(seed + salt);
    for (long entry : identity) {
      hash = Words.mix((hash + Words.GOLDEN_STEP) ^ Words.mix(entry - salt));
    }
    return Words.mix(hash + identity.length);
  }

  @Override
  public long nextLong() {
    long a = s0;
    long b = s1;
    long c = s2 ^ a;
    long d = s3;
    long result = Long.rotateLeft(a + d, 23) + a;
    d ^= b;
    s0 = a ^ d;
    s1 = b ^ c;
    s2 = c ^ (b << 17);
    s3 = Long.rotateLeft(d, 45);
    return result;
  }

  @Override
  public long nextLong(long bound) {
    Words.checkBound(bound);
    long word = nextLong();
    while (Words.isSurplus(word, bound)) {
      word = nextLong();
    }
    return Words.scale(word, bound);
  }

  @Override
  public int nextInt(int bound) {
    Words.checkBound(bound);
    long product = (nextLong() >>> 32) * bound;
    if ((product & 0xffffffffL) < bound) {
      long surplus = (1L << 32) % bound;
      while ((product & 0xffffffffL) < surplus) {
        product = (nextLong() >>> 32) * bound;
      }
    }
    return (int) (product >>> 32);
  }

  @Override
  public int nextInt(int origin, int bound) {
    Words.checkRange(origin, bound);
    return (int) (origin + nextLong((long) bound - origin));
  }

  @Override
  public boolean nextBoolean() {
    return nextLong() < 0;
  }

  @Override
  public double nextDouble() {
    return (nextLong() >>> 11) * 0x1p-53;
  }

  @Override
  public double nextGaussian() {
    return gaussian.sample();
  }

  @Override
  public double nextGaussian(double mean, double standardDeviation) {
    return mean + Checks.nonNegative("the standard deviation", standardDeviation) * nextGaussian();
  }

  @Override
  public double nextExponential() {
    return exponential.sample();
  }
}
