package org.seldom.estimators.internal.course;

import java.util.random.RandomGenerator;
import org.seldom.framework.process.Runaway;
import org.seldom.input.InputException;

/** Makes the plain transitions of a course on one thread. */
public final class Stepper {
  public final double[] margins;
  private final Course course;
  private final Runaway runaway;
  private final double horizon;
  private final boolean isDiscrete;

  /** The last transition's time in the goal for a share, and otherwise its time or reward. */
  public double gathered;

  /** The time that it took, which the clock of a long run would round. */
  public double passed;

  public long steps;

  /** Whether the margins are those of the last transition, as they are unless it came too late. */
  public boolean hasLooked;

  public Stepper(Course course) {
    this.course = course;
    margins = course.newMargins();
    runaway = new Runaway(course.process());
    horizon = course.horizon();
    isDiscrete = course.process().isDiscrete();
  }

  /** Takes up a copy, whose transitions are counted anew. */
  public void restart() {
    runaway.restart();
  }

  /** Starts a run or a cycle. */
  public Course.Status begin(Particle particle) {
    runaway.restart();
    hasLooked = true;
    return course.look(particle, margins, false);
  }

  public Course.Status step(Particle particle, RandomGenerator random) {
    double worth = worth(particle);
    return arrive(particle, particle.state.advance(random), worth);
  }

  /**
   * Takes a particle to the end of its run or cycle. Gives the time that this took, as a mean time
   * counts it.
   */
  public double finish(Particle particle, RandomGenerator random) {
    double time = 0;
    for (Course.Status status = begin(particle); status == Course.Status.GOING; ) {
      status = step(particle, random);
      time += course.kind() == Course.Kind.MEAN_TIME ? gathered : passed;
    }
    return time;
  }

  /** What a unit of time in a particle's state counts for. */
  public double worth(Particle particle) {
    return course.kind() == Course.Kind.MEAN_TIME
        ? particle.state.reward()
        : course.kind() == Course.Kind.LONG_RUN_SHARE && course.goal().contains(particle.value)
            ? 1
            : 0;
  }

  /** Completes a transition that the state has made after this time. */
  public Course.Status arrive(Particle particle, double time, double worth) {
    steps++;
    double later = runaway.after(particle.state, particle.time, time);
    boolean ends = later > horizon || later == Double.POSITIVE_INFINITY;
    if (ends && course.kind() != Course.Kind.PROBABILITY) {
      throw new InputException(course.whyStopped(particle));
    }
    passed = ends ? 0 : isDiscrete ? 1 : time;
    gathered = worth * passed;
    hasLooked = !ends;
    if (ends) {
      return course.atEnd(particle);
    }
    particle.time = later;
    Course.Status status = course.look(particle, margins, true);
    if (status == Course.Status.MISSED
        && course.kind() == Course.Kind.MEAN_TIME
        && particle.value >= course.goal().settledFrom()) {
      throw new InputException(course.whyStopped(particle));
    }
    return status;
  }
}
