package org.seldom.samplers;

import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.Checks;
import org.seldom.samplers.internal.Words;

/**
 * Points of the unit cube that stand in for a random generator. Call {@link #nextPoint} before each
 * run; each draw then takes the point's next coordinate, and increases with it. A point by itself
 * is uniform, and different points may depend on each other. Not thread-safe.
 */
public abstract class PointStream implements RandomGenerator {
  final RandomGenerator padding;

  /** Takes the generator that supplies the draws past the last coordinate. */
  protected PointStream(RandomGenerator padding) {
    this.padding = padding;
  }

  /** Moves to coordinate 0 of the next point. */
  public abstract void nextPoint();

  /** The next coordinate times 2^64, unsigned. */
  @Override
  public abstract long nextLong();

  @Override
  public long nextLong(long bound) {
    Words.checkBound(bound);
    long word = nextLong();
    while (Words.isSurplus(word, bound)) {
      word = padding.nextLong();
    }
    return Words.scale(word, bound);
  }

  @Override
  public long nextLong(long origin, long bound) {
    Words.checkRange(origin, bound);
    if (bound - origin > 0) {
      return origin + nextLong(bound - origin);
    }
    long value = nextLong() + Long.MIN_VALUE;
    return value >= origin && value < bound ? value : padding.nextLong(origin, bound);
  }

  @Override
  public int nextInt(int bound) {
    return (int) nextLong(bound);
  }

  @Override
  public int nextInt(int origin, int bound) {
    return (int) nextLong(origin, bound);
  }

  @Override
  public boolean nextBoolean() {
    return nextLong() < 0;
  }

  /** The coordinate to 53 bits, never 0 or 1. */
  @Override
  public double nextDouble() {
    long top = nextLong() >>> 11;
    return top == 0 ? 0x1p-54 : top * 0x1p-53;
  }

  @Override
  public double nextGaussian() {
    if (isPadding()) {
      return padding.nextGaussian();
    }
    long word = nextLong();
    double lower = Normals.quantile(distanceToNearerEnd(word));
    return word < 0 ? -lower : lower;
  }

  @Override
  public double nextGaussian(double mean, double standardDeviation) {
    return mean + Checks.nonNegative("the standard deviation", standardDeviation) * nextGaussian();
  }

  @Override
  public double nextExponential() {
    if (isPadding()) {
      return padding.nextExponential();
    }
    long word = nextLong();
    double distance = distanceToNearerEnd(word);
    return word < 0 ? -Math.log(distance) : -Math.log1p(-distance);
  }

  /** The generator itself, or the padding of points, whose runs are not independent. */
  static RandomGenerator independent(RandomGenerator random) {
    return random instanceof PointStream points ? points.padding : random;
  }

  /** Whether the point's coordinates are used up. */
  protected abstract boolean isPadding();

  /** The lesser of u and 1 - u, so that both tails keep all 64 bits. */
  private static double distanceToNearerEnd(long word) {
    return ((double) (word ^ (word >> 63)) + 0.5) * 0x1p-64;
  }
}
