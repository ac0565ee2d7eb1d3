package org.seldom.samplers.population;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.seldom.samplers.states.Recording;
import org.seldom.samplers.states.Replay;

/**
 * The level that events' margins give. An event occurs when its margin is above 0, and T is the
 * total weight of those that do. For T ≥ t it is the margin at which the weights, taken in order of
 * falling margin, reach t; for T ≤ t, minus that at which they pass t; for a range the smaller of
 * the two; and for several ranges the largest.
 */
public final class MarginLevel implements Level<Recording> {
  private final BiConsumer<RandomGenerator, double[]> simulation;
  private final Replay replay = new Replay();
  private final double[] margins;
  private final double[] sortedMargins;
  private final long[] sortedWeights;
  final Range[] ranges;
  final long[] weights;
  final long total;

  record Range(long first, long last) {}

  /**
   * A level for one thread.
   *
   * @param simulation makes a run from a stream, and sets every margin
   * @param weights one for each event
   * @param edges the ascending values of T at which the set begins, ends, begins again, and so on
   */
  public MarginLevel(
      BiConsumer<RandomGenerator, double[]> simulation, long[] weights, long... edges) {
    this.simulation = simulation;
    this.weights = weights.clone();
    ranges = new Range[(edges.length + 1) / 2];
    Arrays.setAll(
        ranges,
        k ->
            new Range(
                edges[2 * k], 2 * k + 1 < edges.length ? edges[2 * k + 1] - 1 : Long.MAX_VALUE));
    margins = new double[weights.length];
    total = Arrays.stream(weights).sum();
    sortedMargins = new double[margins.length];
    sortedWeights = new long[margins.length];
  }

  @Override
  public void run(Recording recording, RandomGenerator random) {
    simulation.accept(replay.start(recording, random), margins);
    replay.finish();
  }

  /** Those of the last run; not to be changed. */
  public double[] margins() {
    return margins;
  }

  @Override
  public boolean isAbove(double floor) {
    double ceiling = floor == 0 ? 0 : Math.nextDown(-floor);
    for (Range range : ranges) {
      if ((range.first() == 0 || weightAbove(floor) >= range.first())
          && (range.last() >= total || weightAbove(ceiling) <= range.last())) {
        return true;
      }
    }
    return false;
  }

  /** Without a branch, which would be mispredicted half of the time. */
  private long weightAbove(double bound) {
    double finite = Math.max(bound, -Double.MAX_VALUE) + 0.0;
    long sum = 0;
    for (int i = 0; i < margins.length; i++) {
      sum += weights[i] & (Double.doubleToRawLongBits(finite - margins[i]) >> 63);
    }
    return sum;
  }

  @Override
  public double value() {
    double level = Double.NEGATIVE_INFINITY;
    for (Range range : ranges) {
      double inRange = marginAt(range.first());
      if (range.last() < total) {
        double surplus = marginAt(range.last() + 1);
        inRange = Math.min(inRange, surplus == 0 ? Double.MIN_VALUE : -surplus);
      }
      level = Math.max(level, inRange);
    }
    return level;
  }

  /** The margin at which the weights reach a sum, by Hoare's selection. */
  private double marginAt(long sum) {
    if (sum <= 0 || sum > total) {
      return sum <= 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    if (sum == 1 || sum == total) {
      double sign = sum == 1 ? 1 : -1;
      double extreme = Double.NEGATIVE_INFINITY;
      for (double margin : margins) {
        extreme = sign * margin > extreme ? sign * margin : extreme;
      }
      return sign * extreme;
    }
    System.arraycopy(margins, 0, sortedMargins, 0, margins.length);
    System.arraycopy(weights, 0, sortedWeights, 0, margins.length);
    int from = 0;
    int to = margins.length;
    for (long wanted = sum; ; ) {
      double pivot = sortedMargins[(from + to) >>> 1];
      int larger = from;
      int smaller = to;
      long above = 0;
      long equal = 0;
      for (int i = from; i < smaller; ) {
        if (sortedMargins[i] > pivot) {
          above += sortedWeights[i];
          swap(i++, larger++);
        } else if (sortedMargins[i] < pivot) {
          swap(i, --smaller);
        } else {
          equal += sortedWeights[i++];
        }
      }
      if (wanted <= above) {
        to = larger;
      } else if (wanted <= above + equal) {
        return pivot;
      } else {
        wanted -= above + equal;
        from = smaller;
      }
    }
  }

  private void swap(int i, int j) {
    double margin = sortedMargins[i];
    sortedMargins[i] = sortedMargins[j];
    sortedMargins[j] = margin;
    long weight = sortedWeights[i];
    sortedWeights[i] = sortedWeights[j];
    sortedWeights[j] = weight;
  }
}
