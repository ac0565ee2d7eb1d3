package org.seldom.framework.internal.run;

import java.util.function.LongFunction;
import java.util.random.RandomGenerator;
import org.seldom.samplers.PointStream;

/**
 * Gives each run a stream of its own, so that run i starts from the same numbers under every
 * estimator, however many the runs before it drew. Draws are made by inversion.
 */
final class CommonNumbers extends PointStream {
  private final LongFunction<RandomGenerator> streams;
  private RandomGenerator current;
  private long run;

  CommonNumbers(LongFunction<RandomGenerator> streams, RandomGenerator padding) {
    super(padding);
    this.streams = streams;
    current = padding;
  }

  @Override
  public void nextPoint() {
    current = streams.apply(run++);
  }

  @Override
  public long nextLong() {
    return current.nextLong();
  }

  @Override
  protected boolean isPadding() {
    return false;
  }
}
