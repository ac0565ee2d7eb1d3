package org.seldom.framework.internal.sample;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.seldom.framework.section.Section;

/** The textbook intervals of a small sample. */
public final class Intervals {
  private Intervals() {}

  /** The mean of two values or more, with Student's interval. */
  public static Section.WithInterval ofMean(double[] values, double confidence) {
    int count = values.length;
    double mean = Arrays.stream(values).sum() / count;
    double spread =
        Arrays.stream(values).reduce(0, (norm, value) -> Math.hypot(norm, value - mean));
    double half =
        TDistribution.of(count - 1).inverseSurvivalProbability((1 - confidence) / 2)
            * spread
            / Math.sqrt(count * (count - 1.0));
    return new Section.WithInterval(mean, mean - half, mean + half);
  }

  /** A share, with Clopper and Pearson's interval. */
  public static Section.WithInterval ofShare(long hits, long count, double confidence) {
    double tail = (1 - confidence) / 2;
    double misses = (double) (count - hits);
    return new Section.WithInterval(
        (double) hits / (double) count,
        hits == 0
            ? 0
            : BetaDistribution.of((double) hits, misses + 1).inverseCumulativeProbability(tail),
        hits == count
            ? 1
            : BetaDistribution.of((double) hits + 1, misses).inverseSurvivalProbability(tail));
  }
}
