package org.seldom.estimators.internal.windows;

import java.util.random.RandomGenerator;
import org.seldom.samplers.Normals;

/**
 * A stream that can make one draw of a transition extreme, with its tail probability even in the
 * logarithm. It keeps the density ratio of all draws, so that an ordinary transition and a shocked
 * one can share the weight (Veach and Guibas, "Optimally combining sampling techniques for Monte
 * Carlo rendering"). For one thread.
 */
final class ShockStream implements RandomGenerator {
  /** Shocks lie in either tail, between these probabilities. */
  private static final double NEAREST = 0.003;

  private static final double FARTHEST = 1e-30;

  private static final double SPAN = Math.log(NEAREST / FARTHEST);
  private static final double NEAREST_NORMAL = -Normals.quantile(NEAREST);
  private static final double NEAREST_EXPONENTIAL = -Math.log(NEAREST);

  private RandomGenerator source = this;
  private int candidates;
  private int shocked;

  /** The draws of this transition, and the sum of their density ratios. */
  int draws;

  private double ratios;

  /**
   * Starts a transition.
   *
   * @param first how many of its first draws may be shocked
   * @param draw the one that is, or −1
   */
  RandomGenerator start(RandomGenerator random, int first, int draw) {
    source = random;
    candidates = first;
    shocked = draw;
    draws = 0;
    ratios = 0;
    return this;
  }

  /** The density of the transition's draws if one at random is shocked, over their ordinary one. */
  double ratio() {
    return ratios / candidates;
  }

  private void note(double tail) {
    ratios += draws <= candidates && tail < NEAREST && tail >= FARTHEST ? 1 / (2 * SPAN * tail) : 0;
  }

  private double shock() {
    double tail = FARTHEST * Math.exp(SPAN * source.nextDouble());
    note(tail);
    return tail;
  }

  @Override
  public double nextDouble() {
    if (draws++ == shocked) {
      return source.nextBoolean() ? shock() : Math.min(Math.nextDown(1.0), 1 - shock());
    }
    double uniform = source.nextDouble();
    note(Math.min(uniform, 1 - uniform));
    return uniform;
  }

  @Override
  public double nextGaussian() {
    if (draws++ == shocked) {
      return (source.nextBoolean() ? 1 : -1) * Normals.quantile(shock());
    }
    double normal = source.nextGaussian();
    if (Math.abs(normal) > NEAREST_NORMAL) {
      note(Normals.survival(Math.abs(normal)));
    }
    return normal;
  }

  @Override
  public double nextGaussian(double mean, double deviation) {
    return mean + deviation * nextGaussian();
  }

  @Override
  public double nextExponential() {
    if (draws++ == shocked) {
      return source.nextBoolean() ? -Math.log(shock()) : -Math.log1p(-shock());
    }
    double time = source.nextExponential();
    if (time < 2 * NEAREST || time > NEAREST_EXPONENTIAL) {
      note(time < 1 ? -Math.expm1(-time) : Math.exp(-time));
    }
    return time;
  }

  /** Words and whole numbers are never shocked. */
  @Override
  public long nextLong() {
    return source.nextLong();
  }

  @Override
  public int nextInt(int bound) {
    return source.nextInt(bound);
  }
}
