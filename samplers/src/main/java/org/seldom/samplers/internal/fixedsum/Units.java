package org.seldom.samplers.internal.fixedsum;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.seldom.samplers.internal.Checks;

/** Bernoulli variables split into the certain, the impossible and the free ones between. */
public final class Units {
  public final int size;

  /** Positions, ascending. */
  public final int[] certain;

  public final int[] impossible;
  public final int[] free;

  /** The probabilities of the free units. */
  public final double[] p;

  public Units(double[] probabilities) {
    Checks.probabilities(probabilities);
    size = probabilities.length;
    certain = IntStream.range(0, size).filter(i -> probabilities[i] == 1).toArray();
    impossible = IntStream.range(0, size).filter(i -> probabilities[i] == 0).toArray();
    free =
        IntStream.range(0, size)
            .filter(i -> probabilities[i] > 0 && probabilities[i] < 1)
            .toArray();
    p = Arrays.stream(free).mapToDouble(i -> probabilities[i]).toArray();
  }

  public boolean allFreeEqual() {
    return Arrays.stream(p).allMatch(value -> value == p[0]);
  }

  public double[] logOdds() {
    return Arrays.stream(p).map(value -> Math.log(value / (1 - value))).toArray();
  }

  /** The odds times 2^500, which leaves room above and below for the odds of any double. */
  public double[] scaledOdds() {
    return Arrays.stream(p).map(value -> value * 0x1p500 / (1 - value)).toArray();
  }

  /** How many free units must be 1 to reach the sum; refuses a sum out of reach. */
  public int needed(int sum) {
    if (sum >= certain.length && sum <= certain.length + free.length) {
      return sum - certain.length;
    }
    String cause;
    if (sum < 0) {
      cause = "it is negative";
    } else if (sum > size) {
      cause = "there are only " + size + " variables";
    } else if (sum < certain.length) {
      cause = "the probability is 1 for " + certain.length + " of the variables";
    } else {
      cause =
          "the probability is above 0 for only " + (size - impossible.length) + " of the variables";
    }
    throw new IllegalArgumentException(
        "the sum %s cannot be reached: %s; choose a sum from %s to %s"
            .formatted(sum, cause, certain.length, certain.length + free.length));
  }

  /** Turns ascending indexes of free units into positions, and merges the certain units in. */
  public void complete(int[] chosen, int freeCount) {
    if (free.length == size) {
      return;
    }
    int i = freeCount - 1;
    int j = certain.length - 1;
    for (int at = freeCount + j; at >= 0; at--) {
      boolean freeIsLater = j < 0 || (i >= 0 && free[chosen[i]] > certain[j]);
      chosen[at] = freeIsLater ? free[chosen[i--]] : certain[j--];
    }
  }

  /** Puts the certain units first and the impossible ones last, leaving the middle to the free. */
  public void placeFixed(int[] order) {
    Checks.room("order", order.length, size);
    System.arraycopy(certain, 0, order, 0, certain.length);
    System.arraycopy(impossible, 0, order, size - impossible.length, impossible.length);
  }
}
