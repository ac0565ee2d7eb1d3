package org.seldom.estimators.internal.windows;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The importance of a score: minus the logarithm of the probability that a run ever reaches it. It
 * is a broken line, 0 below its first rung and flat above its last. Immutable.
 */
record Ladder(double[] scores, double[] depths) {
  static final Ladder NONE = new Ladder(new double[] {Double.NEGATIVE_INFINITY}, new double[] {0});

  /** How far a pilot trusts the last slope beyond the last rung. */
  private static final double OVERHANG = Math.log(100);

  double top() {
    return scores[scores.length - 1];
  }

  double depth() {
    return depths[depths.length - 1];
  }

  double at(double score) {
    if (score <= scores[0]) {
      return depths[0];
    }
    int found = Arrays.binarySearch(scores, score);
    int above = found >= 0 ? found : -found - 1;
    if (above == scores.length) {
      return depth();
    }
    double share = (scores[above] - score) / (scores[above] - scores[above - 1]);
    return depths[above] - (share > 0 ? share * (depths[above] - depths[above - 1]) : 0);
  }

  /** The same with one more rung, a little less steep than the last few. */
  Ladder extended() {
    int last = scores.length - 1;
    int from = Math.max(0, last - 4);
    double further = top() + OVERHANG * (top() - scores[from]) / (0.9 * (depth() - depths[from]));
    return Double.isFinite(further) && further > top() ? with(further, depth() + OVERHANG) : this;
  }

  /**
   * The same, deeper by a constant. A rise is led down to 0 along the first slope, so that copies
   * are made during an excursion, and few of them go on through all the usual transitions of a long
   * run.
   */
  Ladder raised(double rise) {
    int first =
        IntStream.range(0, depths.length)
            .filter(rung -> depths[rung] >= 1)
            .findFirst()
            .orElse(depths.length);
    if (rise <= 0 || first == depths.length || first == 0) {
      return new Ladder(
          scores,
          Arrays.stream(depths).map(depth -> Math.max(0, depth + Math.min(0, rise))).toArray());
    }
    int later =
        IntStream.range(first, depths.length)
            .filter(rung -> depths[rung] >= depths[first] + 4)
            .findFirst()
            .orElse(depths.length - 1);
    int earlier = later > first ? first : first - 1;
    double foot =
        scores[first]
            - (depths[first] + rise)
                * (scores[later] - scores[earlier])
                / Math.max(0.5, depths[later] - depths[earlier]);
    return new Ladder(
        DoubleStream.concat(DoubleStream.of(foot), Arrays.stream(scores).skip(first)).toArray(),
        DoubleStream.concat(
                DoubleStream.of(0), Arrays.stream(depths).skip(first).map(depth -> depth + rise))
            .toArray());
  }

  /** The depth of a score, with the last slope carried on. */
  double guessAt(double score) {
    int from = Math.max(0, scores.length - 8);
    return score <= top() || from == scores.length - 1
        ? at(score)
        : depth() + (score - top()) * (depth() - depths[from]) / (top() - scores[from]);
  }

  /** The same with a further rung at its top. */
  Ladder with(double score, double depth) {
    int kept = Double.isInfinite(top()) ? 0 : scores.length;
    return new Ladder(
        DoubleStream.concat(Arrays.stream(scores, 0, kept), DoubleStream.of(score)).toArray(),
        DoubleStream.concat(Arrays.stream(depths, 0, kept), DoubleStream.of(depth)).toArray());
  }
}
