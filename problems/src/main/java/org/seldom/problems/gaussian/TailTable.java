package org.seldom.problems.gaussian;

import java.util.random.RandomGenerator;
import org.seldom.samplers.Normals;

/**
 * Draws a standard normal Z given |Z| &gt; c, mostly from one random word. The tail is cut into
 * strips of equal probability, and each strip into a rectangle and the small cap above it.
 */
final class TailTable {
  private static final int STRIPS = 256;

  /** Beyond this bound the strips' probabilities come near underflow. */
  private static final double GREATEST_BOUND = 36;

  private final double bound;
  private final double[] edges = new double[STRIPS];

  /** The rectangle's share of each strip; 0 for the last, which has no end. */
  private final double[] shares = new double[STRIPS];

  /** Each strip's width over its share. */
  private final double[] stretches = new double[STRIPS];

  TailTable(double bound) {
    this.bound = bound;
    double mass = Normals.survival(bound) / STRIPS;
    edges[0] = bound;
    for (int strip = 0; strip < STRIPS - 1 && bound <= GREATEST_BOUND; strip++) {
      double end = -Normals.quantile(mass * (STRIPS - 1 - strip));
      edges[strip + 1] = end;
      stretches[strip] = mass * Math.sqrt(2 * Math.PI) * StrictMath.exp(end * end / 2);
      shares[strip] = (end - edges[strip]) / stretches[strip];
    }
  }

  double draw(RandomGenerator random) {
    return draw(random.nextLong(), random);
  }

  /**
   * The draw moves outwards with the word's size, so evenly spread words give evenly spread draws.
   */
  double draw(long word, RandomGenerator random) {
    double side = 1 | (int) (word >> 63);
    if (bound > GREATEST_BOUND) {
      return side * Normals.tail(bound, random);
    }
    long size = word ^ (word >> 63);
    int strip = (int) (size >>> 55) & (STRIPS - 1);
    double uniform = (double) (size << 9 >>> 11) * 0x1p-53;
    return side
        * (uniform < shares[strip]
            ? edges[strip] + uniform * stretches[strip]
            : drawFromCap(strip, random));
  }

  private double drawFromCap(int strip, RandomGenerator random) {
    double start = edges[strip];
    if (strip == STRIPS - 1) {
      return Normals.tail(start, random);
    }
    double end = edges[strip + 1];
    double widest = (end - start) * (end + start) / 2;
    while (true) {
      double z = start + random.nextDouble() * (end - start);
      // The density at z, over that at the end, is exp(t). As t is below 1, t + t² bounds exp(t) −
      // 1.
      double t = (end - z) * (end + z) / 2;
      double rise = random.nextDouble() * (widest + widest * widest);
      if (rise < t || (rise < t + t * t && rise < StrictMath.expm1(t))) {
        return z;
      }
    }
  }
}
