package org.seldom.framework.estimator;

import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.samplers.PointStream;
import org.seldom.samplers.RandomStream;

/**
 * Hands out the runs of a block or a pilot: {@code while (runs.next())}, draw from {@link #random}.
 * They may end early, when time is up.
 */
public final class Runs {
  private static final int LONGEST_STRIDE = 4096;

  private final RandomGenerator random;
  private final @Nullable PointStream points;
  private final int count;
  private final BooleanSupplier mayGoOn;
  private final long earlier;
  private int granted;
  private int inHand;

  /**
   * Runs on a stream; each gets a point of its own if that is a {@link PointStream}.
   *
   * @param mayGoOn asked now and then, after the same runs every time
   */
  public Runs(RandomGenerator random, int count, BooleanSupplier mayGoOn) {
    this(random, count, 0, mayGoOn);
  }

  /** The same for a block that follows so many earlier runs of its job. */
  public Runs(RandomGenerator random, int count, long earlier, BooleanSupplier mayGoOn) {
    this.earlier = earlier;
    this.random = random;
    this.points = random instanceof PointStream sobol ? sobol : null;
    this.count = count;
    this.mayGoOn = mayGoOn;
  }

  /** The only source of randomness that the runs may use. */
  public RandomGenerator random() {
    return random;
  }

  /** A stream for a run of very many draws: {@link #random}, or one seeded from a Sobol point. */
  public RandomGenerator independentRandom() {
    return points == null ? random : RandomStream.of(points.nextLong());
  }

  /** The runs of the job that come before these. */
  public long earlier() {
    return earlier;
  }

  /** Whether there is time for further work beside the runs. */
  public boolean mayGoOn() {
    return mayGoOn.getAsBoolean();
  }

  /** Starts the next run, if there is one. */
  public boolean next() {
    if (inHand == 0) {
      inHand = grant(Math.min(1 + granted / 8, LONGEST_STRIDE));
      if (inHand == 0) {
        return false;
      }
    }
    inHand--;
    if (points != null) {
      points.nextPoint();
    }
    return true;
  }

  /** Whether runs may share random numbers through {@link #nextBatch}. Sobol points may not. */
  public boolean allowsBatches() {
    return points == null;
  }

  /** Starts up to {@code most} runs at once, and says how many: 0 when none is left. */
  public int nextBatch(int most) {
    if (points != null) {
      throw new IllegalStateException("runs on Sobol points must be made one by one");
    }
    return grant(most);
  }

  /** The number of runs started so far. */
  public int made() {
    return granted - inHand;
  }

  /** The runs that were asked for. */
  int count() {
    return count;
  }

  void skipAll() {
    granted = count;
  }

  private int grant(int most) {
    int size = Math.min(most, count - granted);
    if (size == 0 || !mayGoOn.getAsBoolean()) {
      return 0;
    }
    granted += size;
    return size;
  }
}
