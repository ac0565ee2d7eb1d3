package org.seldom.problems.formula.internal.analysis;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seldom.samplers.Normals;

/**
 * The runs in which one standard normal, a linear form in those behind the variables, lies in some
 * intervals.
 *
 * @param axis that form; its first factor is positive
 * @param push its covariances with the normals: how far each moves when it grows by 1
 * @param cuts the ascending ends of the intervals
 * @param startsInside whether the line is inside before the first cut
 */
record Region(Form axis, Form push, double[] cuts, boolean startsInside) {
  static final Region NEVER = new Region(Form.of(0), Form.of(0), new double[0], false);

  Region complement() {
    return new Region(axis, push, cuts, !startsInside);
  }

  boolean isParallelTo(Region other) {
    return Arrays.equals(axis.slots(), other.axis.slots())
        && IntStream.range(0, axis.slots().length)
            .allMatch(
                i ->
                    Math.abs(axis.factors()[i] - other.axis.factors()[i])
                        <= 1e-14 * Math.abs(axis.factors()[i]));
  }

  boolean isIndependentOf(Region other) {
    return Math.abs(axis.dot(other.push)) < 1e-15;
  }

  /** What this region shares with a parallel one. */
  Region and(Region other) {
    double[] all =
        DoubleStream.concat(Arrays.stream(cuts), Arrays.stream(other.cuts))
            .sorted()
            .distinct()
            .toArray();
    DoubleStream.Builder kept = DoubleStream.builder();
    boolean inside = startsInside && other.startsInside;
    for (double cut : all) {
      if (inside != (holdsAfter(cut) && other.holdsAfter(cut))) {
        kept.add(cut);
        inside = !inside;
      }
    }
    return new Region(axis, push, kept.build().toArray(), startsInside && other.startsInside);
  }

  private boolean holdsAfter(double point) {
    return startsInside == (Arrays.stream(cuts).filter(cut -> cut <= point).count() % 2 == 0);
  }

  double probability() {
    double sum = 0;
    for (int end = startsInside ? 0 : 1; end <= cuts.length; end += 2) {
      sum += mass(end);
    }
    return Math.min(1, sum);
  }

  /** Draws the axis given that the run is inside. */
  double draw(RandomGenerator random) {
    int end = startsInside ? 0 : 1;
    if (end + 2 <= cuts.length) {
      double rest = random.nextDouble() * probability() - mass(end);
      for (; rest >= 0 && end + 2 <= cuts.length; rest -= mass(end)) {
        end += 2;
      }
    }
    double from = cut(end - 1);
    double to = cut(end);
    return Normals.within(from, to, random);
  }

  /** The probability of the interval that ends at a cut. */
  private double mass(int end) {
    return Normals.between(cut(end - 1), cut(end));
  }

  private double cut(int place) {
    return place < 0
        ? Double.NEGATIVE_INFINITY
        : place < cuts.length ? cuts[place] : Double.POSITIVE_INFINITY;
  }
}
