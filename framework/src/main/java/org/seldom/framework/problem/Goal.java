package org.seldom.framework.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A target made definite for one problem: a set A of whole numbers, and the value of a run that is
 * to lie in it. The value is W, or the total T in a unit that makes every weight whole.
 */
public final class Goal {
  /** The values from {@code first} to {@code last}; {@link Long#MAX_VALUE} stands for no end. */
  public record Range(long first, long last) {}

  /** What is known of a goal from bounds on W alone. */
  public enum Verdict {
    MET,
    MISSED,
    OPEN
  }

  private static final int MASK_BITS = Long.SIZE;

  /** Ascending values at which membership flips, starting from outside. */
  private final long[] flips;

  private final long smallMembers;
  private final long @Nullable [] weights;
  private final long lightest;
  private final long heaviest;
  private final long total;

  Goal(long[] flips, long @Nullable [] weights) {
    this.flips = flips;
    this.weights = weights;
    lightest = weights == null ? 1 : Arrays.stream(weights).min().orElse(1);
    heaviest = weights == null ? 1 : Arrays.stream(weights).max().orElse(1);
    total = weights == null ? Long.MAX_VALUE : Arrays.stream(weights).sum();
    long mask = 0;
    for (int value = 0; value < MASK_BITS; value++) {
      mask |= (long) (flipsUpTo(value) & 1) << value;
    }
    smallMembers = mask;
  }

  /** The goal of a target on W, such as {@code W > 0}. */
  public static Goal of(String target) {
    return Target.parse(target).goal(null);
  }

  /** Whether a run with this value meets the goal. */
  public boolean contains(long value) {
    return ((value < MASK_BITS ? smallMembers >>> value : flipsUpTo(value)) & 1) != 0;
  }

  /** The set, in ascending order, over all values from 0 whether or not a run can have them. */
  public List<Range> ranges() {
    List<Range> ranges = new ArrayList<>();
    for (int i = 0; i < flips.length; i += 2) {
      ranges.add(new Range(flips[i], i + 1 < flips.length ? flips[i + 1] - 1 : Long.MAX_VALUE));
    }
    return ranges;
  }

  /** The least value from which on all are in the set or all are out. A recursion can stop here. */
  public long settledFrom() {
    return flips.length == 0 ? 0 : flips[flips.length - 1];
  }

  /** Whether all that matters is if some event occurs, as for {@code W > 0} and {@code W = 0}. */
  public boolean asksOnlyWhetherAny() {
    return settledFrom() <= lightest;
  }

  /** Whether membership changes at most once as the value grows. */
  public boolean isThreshold() {
    return flips.length - flipsUpTo(0) <= 1;
  }

  /**
   * A goal on the same value that changes its answer at each of these ascending edges. They cut the
   * values into cells: cell 0 lies below the first edge, and cell i starts at the i-th.
   */
  public Goal withEdges(long... edges) {
    return new Goal(edges.clone(), weights);
  }

  /** The values at which the answer changes, ascending. */
  public long[] edges() {
    return flips.clone();
  }

  /** The {@linkplain #withEdges cell} that a value lies in. */
  public int cellOf(long value) {
    return flipsUpTo(value);
  }

  /** The goal met by just the runs that miss this one. */
  public Goal complement() {
    LongStream others = Arrays.stream(flips).filter(flip -> flip > 0);
    return new Goal(
        (contains(0) ? others : LongStream.concat(LongStream.of(0), others)).toArray(), weights);
  }

  /** What follows from knowing that between {@code fewest} and {@code most} events occur. */
  public Verdict verdict(int fewest, int most) {
    long least = leastValue(fewest);
    if (flipsUpTo(least) != flipsUpTo(greatestValue(most))) {
      return Verdict.OPEN;
    }
    return contains(least) ? Verdict.MET : Verdict.MISSED;
  }

  /** A bound from below on the value of a run with this many events. */
  public long leastValue(int events) {
    return events * lightest;
  }

  /** A bound from above on the value of a run with this many events. */
  public long greatestValue(int events) {
    return events > total / heaviest ? total : events * heaviest;
  }

  /** Whether events have unequal weights. If not, the value of a run is W. */
  public boolean weighted() {
    return weights != null;
  }

  /** What an event adds to the value of a run. */
  public long weight(int event) {
    return weights == null ? 1 : weights[event];
  }

  /** A record of events whose {@link Events#value} is this goal's. */
  public Events newEvents() {
    return new Events(weights, false);
  }

  /** As {@link #newEvents}, and it keeps the list too. */
  public Events newListedEvents() {
    return new Events(weights, true);
  }

  /** The probability of the set under a Poisson law, with its relative accuracy however small. */
  public double poissonProbability(double mean) {
    if (mean == 0) {
      return contains(0) ? 1 : 0;
    }
    PoissonDistribution law = PoissonDistribution.of(mean);
    return Math.min(1, ranges().stream().mapToDouble(range -> poissonMass(law, range)).sum());
  }

  /** Sums outward from the largest term: a difference of tails would cancel. */
  private static double poissonMass(PoissonDistribution law, Range range) {
    double mean = law.getMean();
    long peak = Math.min(Math.max((long) mean, range.first()), range.last());
    if (peak > Integer.MAX_VALUE) {
      return 0;
    }
    double sum = 1;
    double term = 1;
    for (long j = peak; j < range.last() && term > 0x1p-70; j++) {
      term *= mean / (double) (j + 1);
      sum += term;
    }
    term = 1;
    for (long j = peak; j > range.first() && term > 0x1p-70; j--) {
      term *= (double) j / mean;
      sum += term;
    }
    return sum * law.probability((int) peak);
  }

  private int flipsUpTo(long value) {
    int found = Arrays.binarySearch(flips, value);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
