package org.seldom.estimators.internal.windows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.estimators.internal.course.Particle;

/**
 * The importance of a particle: the greatest that any way gives it, in logarithms. A weight times
 * its importance is about 1 for a particle that is worth as much as a new run.
 *
 * @param deepest the importance of the goal; infinite until a pilot has reached it
 */
record Guide(List<Score> ways, List<Ladder> ladders, double deepest) {
  private static final double MOST_NEGLECT = 3;

  static final Guide NONE = new Guide(List.of(), List.of(), Double.POSITIVE_INFINITY);

  boolean reachesGoal() {
    return Double.isFinite(deepest);
  }

  /** The importance of the rarest score that it knows. */
  double depth() {
    return ladders.stream().mapToDouble(Ladder::depth).max().orElse(0);
  }

  /**
   * The guide that runs follow, with each ladder {@linkplain Ladder#raised raised}. That of an
   * event which is much rarer than the goal is raised less, and so takes little of the work.
   */
  Guide raised(double rise) {
    return new Guide(
        ways,
        IntStream.range(0, ways.size())
            .mapToObj(
                way ->
                    ladders
                        .get(way)
                        .raised(
                            rise
                                - (ways.get(way) instanceof Score.OfEvent && reachesGoal()
                                    ? Math.min(
                                        MOST_NEGLECT,
                                        Math.max(0, ladders.get(way).guessAt(0) - deepest - 1))
                                    : 0)))
            .toList(),
        deepest + rise);
  }

  /** The same, with all depths in proportion to a better estimate of the goal's. */
  Guide scaledTo(double depth) {
    return new Guide(
        ways,
        ladders.stream()
            .map(
                ladder ->
                    new Ladder(
                        ladder.scores(),
                        Arrays.stream(ladder.depths()).map(own -> own * depth / deepest).toArray()))
            .toList(),
        depth);
  }

  Guide extended() {
    return new Guide(ways, ladders.stream().map(Ladder::extended).toList(), deepest);
  }

  /** The same with one more way, by which the goal has this importance. */
  Guide with(Score way, Ladder ladder, double goal) {
    return new Guide(
        Stream.concat(ways.stream(), Stream.of(way)).toList(),
        Stream.concat(ladders.stream(), Stream.of(ladder)).toList(),
        Math.min(deepest, goal));
  }

  double importance(Particle particle, double[] margins) {
    double importance = 0;
    for (int way = 0; way < ways.size(); way++) {
      importance = Math.max(importance, ladders.get(way).at(ways.get(way).of(particle, margins)));
    }
    return Math.min(importance, deepest);
  }
}
