package org.seldom.samplers.states;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.bulk.ReadyNormals;

/**
 * Plays a recording to a simulation. Every draw takes one number, and grows with it, so that a
 * small change to the recording is a small change to the run. For one thread.
 */
public final class Replay implements RandomGenerator, ReadyNormals {
  /** The bits of a word that follow its number; the rest are a hash of it. */
  private static final int FAITHFUL_BITS = 32;

  private static final double BELOW_ONE = Math.nextDown(1.0);

  private Recording recording = new Recording(0);
  private RandomGenerator fresh = this;
  private int read;
  private final Memo uniforms =
      new Memo(normal -> Math.min(BELOW_ONE, NormalTable.UNIFORM.at(normal)));
  private final Memo exponentials = new Memo(normal -> NormalTable.EXPONENTIAL.at(normal));
  private final Memo tails = new Memo(normal -> NormalTable.UNIFORM.at(-Math.abs(normal)));

  /** Remembers each draw's last value, since most moves leave most draws as they were. */
  private static final class Memo {
    private final DoubleUnaryOperator function;

    /** For each draw, a normal and then its value. */
    private double[] pairs = {};

    Memo(DoubleUnaryOperator function) {
      this.function = function;
    }

    double at(int draw, double normal) {
      int at = 2 * draw;
      return at < pairs.length && pairs[at] == normal ? pairs[at + 1] : compute(at, normal);
    }

    private double compute(int at, double normal) {
      if (at >= pairs.length) {
        pairs = new double[2 * at + 2];
        Arrays.fill(pairs, Double.NaN);
      }
      pairs[at] = normal;
      pairs[at + 1] = function.applyAsDouble(normal);
      return pairs[at + 1];
    }
  }

  /** A stream that must be started before it is read. */
  public Replay() {}

  /** Starts a run, which gets numbers from {@code fresh} if it reads past the recording's end. */
  public Replay start(Recording recording, RandomGenerator fresh) {
    this.recording = recording;
    this.fresh = fresh;
    read = 0;
    return this;
  }

  /** Ends a run, forgets the surplus numbers that it left unread, and says how many it read. */
  public int finish() {
    recording.length = Math.max(recording.size, read);
    return read;
  }

  @Override
  public double nextGaussian() {
    if (read == recording.length) {
      recording.resize(read + 1);
      recording.normals[read] = fresh.nextGaussian();
    }
    return recording.normals[read++];
  }

  @Override
  public void fill(double[] normals, int count) {
    int ready = Math.min(count, recording.length - read);
    System.arraycopy(recording.normals, read, normals, 0, ready);
    read += ready;
    for (int i = ready; i < count; i++) {
      normals[i] = nextGaussian();
    }
  }

  @Override
  public double nextGaussian(double mean, double standardDeviation) {
    return mean + standardDeviation * nextGaussian();
  }

  @Override
  public double nextDouble() {
    double normal = nextGaussian();
    return uniforms.at(read - 1, normal);
  }

  @Override
  public double nextExponential() {
    double normal = nextGaussian();
    return exponentials.at(read - 1, normal);
  }

  @Override
  public boolean nextBoolean() {
    return nextGaussian() > 0;
  }

  @Override
  public int nextInt(int bound) {
    return bound > 0 ? (int) (nextDouble() * bound) : RandomGenerator.super.nextInt(bound);
  }

  @Override
  public int nextInt(int origin, int bound) {
    return (int) nextLong(origin, bound);
  }

  @Override
  public long nextLong(long bound) {
    return nextLong(0, bound);
  }

  @Override
  public long nextLong(long origin, long bound) {
    long range = bound - origin;
    if (bound <= origin || range >>> FAITHFUL_BITS != 0) {
      return RandomGenerator.super.nextLong(origin, bound);
    }
    return origin + (long) (nextDouble() * (double) range);
  }

  /** Read without its sign, the word grows with the number, and both of its ends are fine. */
  @Override
  public long nextLong() {
    double normal = nextGaussian();
    long fromEnd = (long) (tails.at(read - 1, normal) * 0x1p64);
    long hashed = Long.highestOneBit(fromEnd) >>> FAITHFUL_BITS;
    if (hashed > 0) {
      long hash = Double.doubleToRawLongBits(normal) * 0x9e3779b97f4a7c15L;
      fromEnd ^= (hash >>> FAITHFUL_BITS) & (hashed - 1);
    }
    return normal < 0 ? fromEnd : ~fromEnd;
  }
}
