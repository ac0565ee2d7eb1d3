package org.seldom.estimators.internal.windows;

import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.course.Particle;
import org.seldom.estimators.internal.course.Stepper;

/**
 * The importance of a score: minus the logarithm of the probability that a run ever reaches it. It
 * is a broken line, 0 below its first rung and flat above its last. Immutable.
 */
record Ladder(double[] scores, double[] depths) {
  static final Ladder NONE = new Ladder(new double[] {Double.NEGATIVE_INFINITY}, new double[] {0});

  /** How far a pilot trusts the last slope beyond the last rung. */
  private static final double OVERHANG = Math.log(100);

  private static final int LEAST_SEEN = 20;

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
   * The ladder of the share of all transitions that plain runs make at each score or above. In a
   * long run that is far below the probability of ever getting there.
   */
  static Ladder ofOccupancy(Scheme scheme, Score way, RandomGenerator random) {
    Stepper stepper = new Stepper(scheme.course());
    Function<RandomGenerator, Particle> starts = scheme.starts().get();
    DoubleStream.Builder seen = DoubleStream.builder();
    while ((double) stepper.steps < Math.min(5e5, Math.max(2e4, 25 * scheme.steps()))) {
      Particle particle = starts.apply(random);
      stepper.steps++;
      for (Course.Status status = stepper.begin(particle);
          status == Course.Status.GOING && stepper.steps < 1e6;
          status = stepper.step(particle, random)) {
        seen.add(way.of(particle, stepper.margins));
      }
    }
    double[] sorted = seen.build().sorted().toArray();
    Ladder ladder = NONE;
    for (int i = 0; i + LEAST_SEEN <= sorted.length; i++) {
      double depth = Math.log((double) sorted.length / (sorted.length - i));
      if (i == 0 || (sorted[i] > sorted[i - 1] && depth > ladder.depth() + 0.3)) {
        ladder =
            i > 0 && sorted[i - 1] > ladder.top() && depth > ladder.depth() + 1
                ? ladder.with(sorted[i - 1], ladder.depth()).with(sorted[i], depth)
                : ladder.with(sorted[i], depth);
      }
    }
    return ladder;
  }

  /**
   * This ladder set upon one of occupancy, and lowered by a constant. Copies are then made during
   * an excursion, and few of them go on through all the usual transitions of a long run.
   */
  Ladder upon(Ladder occupancy, double lowering) {
    Ladder joined = occupancy;
    for (int rung = 0; rung < scores.length; rung++) {
      joined =
          scores[rung] > occupancy.top()
              ? joined.with(scores[rung], depths[rung] + rise(occupancy))
              : joined;
    }
    return joined.lowered(lowering);
  }

  /** By how much that raises its upper rungs. */
  double rise(Ladder occupancy) {
    return occupancy.depth() - at(occupancy.top());
  }

  Ladder lowered(double by) {
    return new Ladder(
        scores, Arrays.stream(depths).map(depth -> Math.max(0, depth - by)).toArray());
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
