package org.seldom.estimators.internal.windows;

import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.course.Particle;

/**
 * A way to make the runs of a course. Each is unbiased, whatever the guide.
 *
 * @param isSteered whether each transition is taken in proportion to its rate × the importance it
 *     leads to
 * @param explores whether a few unlikely steps are followed although no score rises, as the step
 *     may show its worth only later
 * @param temper the power of the importance that is used; below 1, more of the work goes to low
 *     scores
 * @param steps about how many transitions a plain run makes
 * @param draws how many draws of a transition may be shocked; 0 for none
 * @param starts gives each thread the first particles of its runs
 */
record Scheme(
    Course course,
    Guide guide,
    boolean isSteered,
    boolean explores,
    double temper,
    double steps,
    int draws,
    Supplier<Function<RandomGenerator, Particle>> starts) {
  Scheme by(Guide other) {
    return new Scheme(course, other, isSteered, explores, temper, steps, draws, starts);
  }

  Scheme steered(boolean steers) {
    return new Scheme(course, guide, steers, explores, temper, steps, draws, starts);
  }

  Scheme exploring() {
    return new Scheme(course, guide, isSteered, true, temper, steps, draws, starts);
  }

  Scheme tempered() {
    return new Scheme(
        course,
        guide,
        isSteered,
        explores,
        1 - Math.min(0.3, 2.5 / Math.min(guide.deepest(), guide.depth())),
        steps,
        draws,
        starts);
  }

  /** The guide as runs follow it. Where a plain run is long, each has many more copies. */
  Guide followed() {
    return guide.followed(!isSteered);
  }

  String name() {
    return (temper < 1 ? "tempered " : explores ? "exploring " : "")
        + (isSteered ? "rates" : "copies");
  }
}
