package org.seldom.estimators.internal.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.seldom.estimators.internal.course.Particle;

/**
 * The importance of a particle: the greatest that any way gives it, in logarithms. A weight times
 * its importance is about 1 for a particle that is worth as much as a new run.
 *
 * @param occupancies for each way, where plain runs spend their transitions
 * @param deepest the importance of the goal; infinite until a pilot has reached it
 */
record Guide(List<Score> ways, List<Ladder> ladders, List<Ladder> occupancies, double deepest) {
  static final Guide NONE = new Guide(List.of(), List.of(), List.of(), Double.POSITIVE_INFINITY);

  private static final double MOST_NEGLECT = 3;

  /** The copies of a run are to take about this many times its own work. */
  private static final double COPIES_WORK = 4;

  boolean reachesGoal() {
    return Double.isFinite(deepest);
  }

  /** The importance of the rarest score that it knows. */
  double depth() {
    return ladders.stream().mapToDouble(Ladder::depth).max().orElse(0);
  }

  /**
   * The guide that runs follow. The way of an event that is much rarer than the goal is lowered,
   * and so takes little of the work.
   *
   * @param raises whether to set each ladder {@linkplain Ladder#upon upon} its occupancy, where
   *     that raises it
   */
  Guide followed(boolean raises) {
    double lowering = Math.log(Math.max(1, ways.size() * Math.min(deepest, depth()) / COPIES_WORK));
    List<Ladder> made = new ArrayList<>();
    double highest = 0;
    for (int way = 0; way < ways.size(); way++) {
      Ladder own = ladders.get(way);
      double neglect =
          ways.get(way) instanceof Score.OfEvent && reachesGoal()
              ? Math.min(MOST_NEGLECT, Math.max(0, own.guessAt(0) - deepest - 1))
              : 0;
      double rise = raises ? own.rise(occupancies.get(way)) - lowering : 0;
      made.add(
          rise > 0 ? own.upon(occupancies.get(way), lowering + neglect) : own.lowered(neglect));
      highest = Math.max(highest, rise);
    }
    return new Guide(ways, made, occupancies, deepest + highest);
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
        occupancies,
        depth);
  }

  Guide extended() {
    return new Guide(ways, ladders.stream().map(Ladder::extended).toList(), occupancies, deepest);
  }

  /** The same with one more way, by which the goal has this importance. */
  Guide with(Score way, Ladder ladder, Ladder occupancy, double goal) {
    return new Guide(
        plus(ways, way),
        plus(ladders, ladder),
        plus(occupancies, occupancy),
        Math.min(deepest, goal));
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  double importance(Particle particle, double[] margins) {
    double importance = 0;
    for (int way = 0; way < ways.size(); way++) {
      importance = Math.max(importance, ladders.get(way).at(ways.get(way).of(particle, margins)));
    }
    return Math.min(importance, deepest);
  }
}
