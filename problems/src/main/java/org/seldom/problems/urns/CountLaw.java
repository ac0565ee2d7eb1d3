package org.seldom.problems.urns;

import org.seldom.samplers.internal.LogSums;

/** A law on whole numbers whose masses fall away on both sides of one peak. */
interface CountLaw {
  int mode();

  /** No count is above this. */
  int greatest();

  double logMass(int count);

  /** The mass of {@code count + 1} over that of {@code count}. */
  double rise(int count);

  /** The mass of the next count in a direction, +1 or -1, over that of this one; 0 at the ends. */
  default double ratio(int count, int step) {
    if (step > 0) {
      return count < greatest() ? rise(count) : 0;
    }
    return count > 0 ? 1 / rise(count - 1) : 0;
  }

  /** The mass from {@code edge} on, in a direction away from the mode, over that of the edge. */
  default double tailOverEdge(int edge, int step) {
    double sum = 0;
    double term = 1;
    for (int count = edge; term > 0x1p-70; count += step) {
      sum += term;
      term *= ratio(count, step);
    }
    return sum;
  }

  /** The probability of a count below the quota, or else of the rest; accurate however small. */
  default double tail(int quota, boolean below) {
    return StrictMath.exp(logTail(quota, below));
  }

  default double logTail(int quota, boolean below) {
    if (quota == 0 || quota > greatest()) {
      return (quota > 0) == below ? 0 : Double.NEGATIVE_INFINITY;
    }
    boolean peakIsAbove = mode() >= quota;
    int edge = peakIsAbove ? quota - 1 : quota;
    double outer = logMass(edge) + StrictMath.log(tailOverEdge(edge, peakIsAbove ? -1 : 1));
    return peakIsAbove == below ? outer : LogSums.subtract(0, outer);
  }
}
