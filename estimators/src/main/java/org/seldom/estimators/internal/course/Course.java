package org.seldom.estimators.internal.course;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.TimeQuestion;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.process.MarkovState;
import org.seldom.framework.process.StochasticProcess;

/**
 * A question as a run of a process meets it, one transition at a time.
 *
 * @param ending where a cycle ends, if the runs are cycles
 */
public record Course(StochasticProcess process, Goal goal, Kind kind, Optional<Ending> ending) {
  /** What is asked. */
  public enum Kind {
    PROBABILITY,
    MEAN_TIME,
    LONG_RUN_SHARE
  }

  /** How a run stands after a transition. */
  public enum Status {
    GOING,
    MET,
    MISSED
  }

  /**
   * Where a cycle ends: at a state with these coordinates, or without any, on falling to this
   * margin.
   */
  public record Ending(double[] coordinates, double margin) {
    public boolean isOneState() {
      return coordinates.length > 0;
    }
  }

  /** Empty unless the question is one probability of a process, or is about time. */
  public static Optional<Course> of(Question question) {
    return question
        .variable()
        .problem()
        .ability(StochasticProcess.class)
        .flatMap(
            process ->
                question instanceof TimeQuestion asked
                    ? Optional.of(
                        new Course(
                            process,
                            asked.model().goal(),
                            Kind.valueOf(asked.kind().name()),
                            Optional.empty()))
                    : question.conditions().size() == 1
                        ? Optional.of(
                            new Course(
                                process,
                                question.conditions().get(0).goal(),
                                Kind.PROBABILITY,
                                Optional.empty()))
                        : Optional.empty());
  }

  public Course in(Ending cycles) {
    return new Course(process, goal, kind, Optional.of(cycles));
  }

  public Course opposite() {
    return new Course(process, goal.complement(), kind, ending);
  }

  public boolean isMarkov() {
    return process.start() instanceof MarkovState;
  }

  public double horizon() {
    return kind == Kind.PROBABILITY ? process.horizon() : Double.POSITIVE_INFINITY;
  }

  public double[] newMargins() {
    return new double[process.eventCount()];
  }

  /**
   * Reads the margins of a particle, and brings its events up to date.
   *
   * @param hasMoved false at the start, where nothing ends a run but its events
   */
  public Status look(Particle particle, double[] margins, boolean hasMoved) {
    boolean holding = kind == Kind.LONG_RUN_SHARE;
    particle.value = holding ? 0 : particle.value;
    for (int event = 0; event < margins.length; event++) {
      double margin = particle.state.margin(event);
      margins[event] = margin;

      if (!(margin <= 0) && !particle.occurred.get(event)) {
        occur(particle, event, margin, holding);
      }
    }
    if (kind == Kind.PROBABILITY) {
      return particle.value >= goal.settledFrom() || (hasMoved && particle.state.endsRun())
          ? atEnd(particle)
          : Status.GOING;
    }
    if (kind == Kind.MEAN_TIME
        && (goal.contains(particle.value) || particle.value >= goal.settledFrom())) {
      return atEnd(particle);
    }
    return hasMoved && ending.isPresent() && endsCycle(ending.get(), particle, margins)
        ? Status.MISSED
        : Status.GOING;
  }

  private void occur(Particle particle, int event, double margin, boolean holding) {
    if (Double.isNaN(margin)) {
      throw new IllegalStateException(
          "the margin of "
              + process.eventName(event)
              + " is NaN "
              + process.describe(particle.state, particle.time));
    }
    particle.value += goal.weight(event);
    if (!holding) {
      particle.occurred = (BitSet) particle.occurred.clone();
      particle.occurred.set(event);
    }
  }

  private static boolean endsCycle(Ending cycles, Particle particle, double[] margins) {
    if (cycles.isOneState()) {
      return total(margins) == cycles.margin
          && particle.state.forgets()
          && Arrays.equals(particle.state.coordinates(), cycles.coordinates);
    }
    boolean wasAway = particle.isAway;
    particle.isAway = total(margins) > cycles.margin;
    return wasAway && !particle.isAway;
  }

  /** The one margin that cycles go by. */
  static double total(double[] margins) {
    double total = 0;
    for (double margin : margins) {
      total += margin;
    }
    return total;
  }

  /** How a run stands that can go no further. */
  public Status atEnd(Particle particle) {
    return goal.contains(particle.value) ? Status.MET : Status.MISSED;
  }

  /** Why a question about time cannot be simulated, once a run has stopped for good. */
  public String whyStopped(Particle particle) {
    return (kind == Kind.MEAN_TIME
            ? "the mean time is infinite, as a run can come to where it never meets the target, "
            : "a long-run share cannot be simulated, as a run can stop for good, ")
        + process.describe(particle.state, particle.time)
        + "; ask for a probability within a horizon";
  }
}
