package org.seldom.framework.verify;

import java.util.Arrays;
import java.util.Optional;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.samplers.population.RareSet;
import org.seldom.samplers.states.Recording;

/**
 * A problem with none of its claims, so that splitting sees just one of its ways to make a run.
 *
 * @param byMargins whether that way is {@code margins}, and not {@code simulate}
 */
record Replayed(Subject subject, boolean byMargins) implements Problem {
  @Override
  public int eventCount() {
    return subject.problem().eventCount();
  }

  @Override
  public Optional<Costs> costs() {
    return Optional.of(subject.costs());
  }

  @Override
  @SuppressWarnings("UnnecessaryMethodReference") // It hides the simulation's other abilities.
  public Simulation newSimulation() {
    return byMargins
        ? subject.problem().ability(MarginSimulation.class).orElseThrow()
        : subject.problem().newSimulation()::simulate;
  }

  /** Runs that are made in that way. */
  Simulation newRuns() {
    if (!byMargins) {
      return newSimulation();
    }
    MarginSimulation simulation = (MarginSimulation) newSimulation();
    double[] margins = new double[eventCount()];
    return (random, events) -> {
      Arrays.fill(margins, Double.NaN);
      simulation.margins(random, margins);
      for (int event = 0; event < margins.length; event++) {
        if (Double.isNaN(margins[event])) {
          throw new Fault(
              event,
              "the margin of %s is NaN or was not set; set every margin in every run",
              subject.name(event));
        }
        if (margins[event] > 0) {
          events.add(event);
        }
      }
    };
  }

  /**
   * The recorded runs, with the goal of at least so many events; empty if they cannot be replayed.
   */
  Optional<RareSet<Recording>> atLeast(int least) {
    try {
      return subject.problem().runsAreDependent() || eventCount() < least
          ? Optional.empty()
          : Optional.of(Model.of(this, Goal.of("W >= " + least)).recordedSet());
    } catch (NotApplicableException tooManyDraws) {
      return Optional.empty();
    }
  }
}
