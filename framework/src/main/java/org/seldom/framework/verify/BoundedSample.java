package org.seldom.framework.verify;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Independent values between 0 and a bound, tested for their mean by empirical likelihood. The
 * likelihood may put mass at either bound, so values too rare to be seen raise no false alarm.
 */
record BoundedSample(double[] values, long[] counts, double bound) {
  private static final int STEPS = 60;
  private static final double UNREMARKABLE = 8;

  double size() {
    return (double) Arrays.stream(counts).sum();
  }

  double mean() {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] * (double) counts[i]).sum()
        / size();
  }

  /** The standard error over the mean, with one more value at the bound for what was not seen. */
  double relativeError() {
    double mean = mean();
    if (mean == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      squares += (double) counts[i] * Math.pow(values[i] / mean - 1, 2);
    }
    return Math.max(Math.sqrt(squares), Math.max(bound / mean - 1, 1) * 2) / size();
  }

  /** The {@link Surprise} if the mean is as claimed: the log of the best fixed bet against it. */
  double surprise(double claimed) {
    double mean = mean();
    if (Math.abs(mean - claimed) <= Surprise.ROUNDING * claimed) {
      return 0;
    }
    double stake = mean > claimed ? claimed : claimed - bound;
    if (claimed <= 0 || claimed >= bound) {
      return Double.POSITIVE_INFINITY;
    }
    double low = 0;
    double high = 1;
    for (int step = 0; step < STEPS; step++) {
      double bet = (low + high) / 2;
      double slope = 0;
      for (int i = 0; i < values.length; i++) {
        slope += (double) counts[i] / (stake / (values[i] - claimed) + bet);
      }
      if (slope > 0) {
        low = bet;
      } else {
        high = bet;
      }
    }
    double gain = 0;
    for (int i = 0; i < values.length; i++) {
      gain += (double) counts[i] * Math.log1p(low * (values[i] - claimed) / stake);
    }
    return gain;
  }

  /** The surprise if an independent sample has the same mean, whichever that is. */
  double surprise(BoundedSample other) {
    if (Math.min(surprise(other.mean()), other.surprise(mean())) < UNREMARKABLE) {
      return 0;
    }
    double high = Math.min(Math.max(mean(), other.mean()), Math.min(bound, other.bound));
    double low = Math.min(high, Math.min(mean(), other.mean()));
    // The sum is convex in the common mean.
    for (int step = 0; step < STEPS; step++) {
      double left = low + (high - low) / 3;
      double right = high - (high - low) / 3;
      if (surprise(left) + other.surprise(left) < surprise(right) + other.surprise(right)) {
        high = right;
      } else {
        low = left;
      }
    }
    double common = (low + high) / 2;
    return Surprise.ofSum(surprise(common) + other.surprise(common));
  }
}
