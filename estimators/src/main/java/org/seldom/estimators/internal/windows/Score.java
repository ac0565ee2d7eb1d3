package org.seldom.estimators.internal.windows;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.course.Particle;
import org.seldom.estimators.internal.course.Stepper;
import org.seldom.framework.problem.Goal;

/**
 * One measure of how near a particle is to its goal. Only its order matters, since a {@link Ladder}
 * gives its scale.
 */
@FunctionalInterface
interface Score {
  /** With more events, one score serves them all. */
  int MOST_APART = 16;

  double of(Particle particle, double[] margins);

  /** The margin of one event. */
  record OfEvent(int event) implements Score {
    @Override
    public double of(Particle particle, double[] margins) {
      return margins[event];
    }
  }

  /**
   * The ways to a course's goal: each event by itself where one is enough, and else the nearest
   * together.
   */
  static List<Score> ways(
      Course course, Function<RandomGenerator, Particle> starts, RandomGenerator random) {
    Particle first = starts.apply(random);
    Goal goal = course.goal();
    double[] margins = course.newMargins();
    course.look(first, margins, false);
    if (goal.contains(first.value)
        || goal.ranges().stream().noneMatch(range -> range.first() > first.value)) {
      // The goal is to keep clear of the events.
      Score clear = (particle, now) -> -Arrays.stream(now).max().orElse(0);
      return Double.isFinite(course.horizon())
          ? List.of((particle, now) -> particle.time)
          : List.of(clear);
    }
    long edge =
        goal.ranges().stream()
            .mapToLong(Goal.Range::first)
            .filter(from -> from > first.value)
            .findFirst()
            .orElseThrow();
    long[] weights = IntStream.range(0, margins.length).mapToLong(goal::weight).sorted().toArray();
    if (margins.length <= MOST_APART && weights[0] >= edge) {
      return IntStream.range(0, margins.length).<Score>mapToObj(OfEvent::new).toList();
    }
    int needed = 0;
    for (long total = 0; total < edge && needed < weights.length; needed++) {
      total += weights[weights.length - 1 - needed];
    }
    return List.of(
        nearest(
            needed,
            Arrays.stream(margins)
                .map(
                    margin ->
                        Math.abs(margin) > 1e-100 && Double.isFinite(margin)
                            ? 1 / Math.abs(margin)
                            : 1)
                .toArray(),
            usualPeaks(course, starts, random)));
  }

  /** How near each event comes in most plain runs anyway. Below that, its margin is only noise. */
  private static double[] usualPeaks(
      Course course, Function<RandomGenerator, Particle> starts, RandomGenerator random) {
    Stepper stepper = new Stepper(course);
    double[] usual = course.newMargins();
    Arrays.fill(usual, course.kind() == Course.Kind.PROBABILITY ? 0 : Double.NEGATIVE_INFINITY);
    for (int run = 0; run < 3 && course.kind() == Course.Kind.PROBABILITY; run++) {
      Particle particle = starts.apply(random);
      Course.Status status = stepper.begin(particle);
      double[] peaks = stepper.margins.clone();
      while (status == Course.Status.GOING) {
        status = stepper.step(particle, random);
        Arrays.setAll(peaks, event -> Math.max(peaks[event], stepper.margins[event]));
      }
      Arrays.setAll(
          usual,
          event ->
              Math.min(usual[event], peaks[event] > 0 ? Double.NEGATIVE_INFINITY : peaks[event]));
    }
    return usual;
  }

  /**
   * The sum of the greatest margins, each as a share of its distance at the start. An event that
   * has occurred stays at its best.
   */
  private static Score nearest(int count, double[] scales, double[] floors) {
    double occurred = 0.02;
    return (particle, margins) -> {
      double[] best = new double[count];
      Arrays.fill(best, -Double.MAX_VALUE / (2.0 * count));
      boolean anyOccurred = !particle.occurred.isEmpty();
      for (int event = 0; event < margins.length; event++) {
        double margin = margins[event];
        // Math.max, with its care for NaN and −0, would take a large share of a transition.
        double score =
            margin > 0 || (anyOccurred && particle.occurred.get(event))
                ? occurred
                : (margin > floors[event] ? margin : floors[event]) * scales[event];
        if (score > best[0]) {
          int place = 0;
          for (; place + 1 < count && best[place + 1] < score; place++) {
            best[place] = best[place + 1];
          }
          best[place] = score;
        }
      }
      double sum = 0;
      for (double score : best) {
        sum += score;
      }
      return sum;
    };
  }
}
