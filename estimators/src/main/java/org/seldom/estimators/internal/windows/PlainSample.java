package org.seldom.estimators.internal.windows;

import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.course.Particle;
import org.seldom.estimators.internal.course.Stepper;

/**
 * What some plain runs of a course are like.
 *
 * @param share of the runs that met the goal, or spent time in it
 * @param meanTime what a run gathered: its time or reward, or for a share its time in the goal
 * @param timeShare that over the time that it took
 * @param draws the most random numbers that a transition took
 * @param allEnded whether each ended within the limit
 */
record PlainSample(
    double share, double meanTime, double timeShare, double steps, int draws, boolean allEnded) {
  /** The transitions of the longest run that a pilot can afford. */
  static final double LONGEST = 3e6;

  private static final int MOST_RUNS = 400;
  private static final int STEPS = 100_000;

  static PlainSample of(
      Course course, Function<RandomGenerator, Particle> starts, RandomGenerator random) {
    return of(course, starts, random, LONGEST);
  }

  static PlainSample of(
      Course course,
      Function<RandomGenerator, Particle> starts,
      RandomGenerator random,
      double longest) {
    Stepper stepper = new Stepper(course);
    ShockStream counting = new ShockStream();
    int runs = 0;
    int hits = 0;
    int draws = 0;
    double gathered = 0;
    double time = 0;
    Course.Status status = Course.Status.MISSED;
    for (; runs < MOST_RUNS && stepper.steps < STEPS && status != Course.Status.GOING; runs++) {
      Particle particle = starts.apply(random);
      status = stepper.begin(particle);
      double before = gathered;
      for (long first = stepper.steps;
          status == Course.Status.GOING && (double) (stepper.steps - first) < longest; ) {
        status = stepper.step(particle, counting.start(random, 1, -1));
        draws = Math.max(draws, counting.draws);
        gathered += stepper.gathered;
        time += stepper.passed;
      }
      hits +=
          status == Course.Status.MET
                  || (course.kind() == Course.Kind.LONG_RUN_SHARE && gathered > before)
              ? 1
              : 0;
    }
    return new PlainSample(
        (double) hits / runs,
        gathered / runs,
        gathered / time,
        Math.max(1, (double) stepper.steps / runs),
        draws,
        status != Course.Status.GOING);
  }
}
