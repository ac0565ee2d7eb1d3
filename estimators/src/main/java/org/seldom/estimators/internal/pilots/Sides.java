package org.seldom.estimators.internal.pilots;

import java.util.function.BiFunction;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Simulation;

/** Tells a goal that is common from one that is rare, or whose complement is. */
public final class Sides {

  private Sides() {}

  /** The share of a few plain runs that meet the goal. */
  private static double plainShare(Model model, Pilot pilot) {
    Simulation simulation = model.problem().newSimulation();
    Events events = model.goal().newEvents();
    Runs runs = pilot.runs(Pilot.size(AutoTuning.TRIAL_WORK / 4, model.costs().run(), 20, 100));
    int hits = 0;
    while (runs.next()) {
      events.clear();
      simulation.simulate(runs.random(), events);
      hits += model.goal().contains(events.value()) ? 1 : 0;
    }
    return (double) hits / Math.max(1, runs.made());
  }

  /**
   * Answers a question or, if more than half of plain runs meet its goal, the complement of that.
   *
   * @param answering takes that question and the share of plain runs that meet it, which is 0 for a
   *     law
   */
  public static Plan rarer(
      Question question, Pilot pilot, BiFunction<Question, Double, Plan> answering) {
    if (question.conditions().isEmpty()) {
      question.variable().beyond(0, true).requireIndependentRuns();
      return answering.apply(question, 0.0);
    }
    Model model = question.conditions().get(0);
    model.requireIndependentRuns();
    double share = plainShare(model, pilot);
    return share > 0.5
        ? Plans.complement(
            answering.apply(
                Question.of(Model.of(model.problem(), model.goal().complement())), 1 - share))
        : answering.apply(question, share);
  }
}
