package org.seldom.samplers.lanes;

import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.Words;
import org.seldom.samplers.internal.bulk.ExponentialZiggurat;
import org.seldom.samplers.internal.bulk.Ziggurat;

/**
 * Random numbers for a batch of runs, an array at a time. Each lane has a generator of its own,
 * Blackman and Vigna's xoshiro128++, and Java steps many of them with one vector instruction. The
 * numbers are the same on any processor. Not thread-safe.
 */
public final class RandomLanes {
  /** The length of the arrays that are filled. */
  public static final int COUNT = 512;

  private final int[] s0 = new int[COUNT];
  private final int[] s1 = new int[COUNT];
  private final int[] s2 = new int[COUNT];
  private final int[] s3 = new int[COUNT];
  private final int[] bits = new int[COUNT];
  private RandomStream stream;

  /** Lanes that are seeded from a stream. */
  public RandomLanes(RandomStream stream) {
    this.stream = stream;
    reseed(stream);
  }

  /** Starts anew from a stream, at the cost of about two fills. Rare draws go on using it. */
  public void reseed(RandomStream source) {
    stream = source;
    for (int lane = 0; lane < COUNT; lane++) {
      // The lanes' step is linear, as the stream's is, so their seeds are mixed first.
      long first = Words.mix(source.nextLong());
      long second = Words.mix(source.nextLong());
      s0[lane] = (int) first;
      s1[lane] = (int) (first >>> 32);
      s2[lane] = (int) second;
      s3[lane] = (int) (second >>> 32);
    }
  }

  /** The stream for all other draws. */
  public RandomStream stream() {
    return stream;
  }

  /** Puts a standard normal in each of the first {@link #COUNT} places. */
  public void normals(double[] into) {
    step(s0, s1, s2, s3, bits);
    Ziggurat.fill(bits, into, stream);
  }

  /** Puts an exponential of mean 1 in each of the first {@link #COUNT} places. */
  public void exponentials(double[] into) {
    step(s0, s1, s2, s3, bits);
    ExponentialZiggurat.fill(bits, into, stream);
  }

  /** In two loops, since the JIT makes vector code of short ones only. */
  private static void step(int[] s0, int[] s1, int[] s2, int[] s3, int[] bits) {
    for (int i = 0; i < bits.length; i++) {
      bits[i] = Integer.rotateLeft(s0[i] + s3[i], 7) + s0[i];
    }
    for (int i = 0; i < bits.length; i++) {
      int a = s0[i];
      int b = s1[i];
      int c = s2[i] ^ a;
      int d = s3[i] ^ b;
      s0[i] = a ^ d;
      s1[i] = b ^ c;
      s2[i] = c ^ (b << 9);
      s3[i] = Integer.rotateLeft(d, 11);
    }
  }
}
