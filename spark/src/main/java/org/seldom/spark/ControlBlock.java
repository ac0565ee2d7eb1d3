package org.seldom.spark;

import java.util.stream.IntStream;
import org.seldom.framework.Block;

/** A block that the driver ran and each executor repeats, to show that they have the same job. */
record ControlBlock(Block block, double[] tally, long nanos) {
  private static final double ROUNDING = 1e-9;

  /** Whether only the last digits differ, as between processors that round exp differently. */
  boolean isCloseTo(double[] other) {
    return other.length == tally.length
        && IntStream.range(0, tally.length)
            .allMatch(i -> Math.abs(other[i] - tally[i]) <= ROUNDING * Math.abs(tally[i]));
  }
}
