package org.seldom.problems.formula.internal.law;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.seldom.samplers.lanes.RandomLanes;

/** The law of a variable, as a rising function of a standard normal. Thread-safe. */
public sealed interface Law permits Continuous, Discrete {
  /** Beyond this many standard deviations a tail underflows, and a variable is at its end. */
  double REACH = 37.5;

  /** The value that has as much probability below it as z has. */
  double at(double z);

  /** Whether its values are too small or too large for a double more than once in 1e12 draws. */
  default boolean escapesDoubles() {
    return false;
  }

  default Optional<Untabled> untabled() {
    return Optional.empty();
  }

  /** The probability of 1, if the law has just the values 0 and 1; otherwise NaN. */
  default double chanceOfOne() {
    return Double.NaN;
  }

  default boolean isDiscrete() {
    return this instanceof Discrete;
  }

  /** Whether {@link #draw} is quicker than drawing a normal for {@link #at}. */
  boolean hasShortcut();

  /**
   * Draws into a range without normals. Only for a law that {@link #hasShortcut}, or can be {@link
   * #untabled}.
   */
  void draw(RandomGenerator random, double[] into, int from, int to);

  /** The numbers that its tables hold, or come to hold in a usual study. */
  int tableSize();

  /** Draws a value for each lane, as {@link #draw} does. */
  default void fill(RandomLanes lanes, double[] into) {
    draw(lanes.stream(), into, 0, into.length);
  }
}
