package org.seldom.samplers;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.random.AbstractRandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A run's stream as a commons-math3 generator and a Commons RNG provider, so that the distributions
 * of commons-math3, Commons RNG and Commons Statistics work in a problem.
 *
 * <p>Those libraries keep the generator that they are made with, while each run has its own stream.
 * So make one of these for each simulation, make the distributions with it, and call {@link #use}
 * at the start of each run. It keeps no spare number between runs, and is not thread-safe.
 */
public final class CommonsRandom extends AbstractRandomGenerator implements UniformRandomProvider {
  private @Nullable RandomGenerator stream;

  /** A generator with no stream yet. */
  public CommonsRandom() {}

  /** Draws from this stream until the next call, and returns this generator. */
  @SuppressWarnings("CanIgnoreReturnValueSuggester") // The annotation would become a dependency.
  public CommonsRandom use(RandomGenerator random) {
    stream = random;
    return this;
  }

  private RandomGenerator stream() {
    if (stream == null) {
      throw new IllegalStateException("call use(random) at the start of each run, before any draw");
    }
    return stream;
  }

  @Override
  public double nextDouble() {
    return stream().nextDouble();
  }

  @Override
  public double nextGaussian() {
    return stream().nextGaussian();
  }

  @Override
  public long nextLong() {
    return stream().nextLong();
  }

  @Override
  public long nextLong(long bound) {
    return stream().nextLong(bound);
  }

  @Override
  public int nextInt() {
    return stream().nextInt();
  }

  @Override
  public int nextInt(int bound) {
    return stream().nextInt(bound);
  }

  /** Refuses, since the study's seed decides every stream. */
  @Override
  public void setSeed(long seed) {
    throw new UnsupportedOperationException(
        "a problem draws from its run's stream; set the study's seed");
  }
}
