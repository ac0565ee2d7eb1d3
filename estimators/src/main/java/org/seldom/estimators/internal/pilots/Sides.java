package org.seldom.estimators.internal.pilots;

import java.util.function.Function;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Simulation;

/** Tells a goal that is common from one that is rare, or whose complement is. */
public final class Sides {
  private static final double WORK = 1e6;

  private Sides() {}

  /** The share of a few plain runs that meet the goal. */
  public static double plainShare(Model model, Pilot pilot) {
    Simulation simulation = model.problem().newSimulation();
    Events events = model.goal().newEvents();
    Runs runs = pilot.runs(Pilot.size(WORK, model.costs().run(), 20, 100));
    int hits = 0;
    while (runs.next()) {
      events.clear();
      simulation.simulate(runs.random(), events);
      hits += model.goal().contains(events.value()) ? 1 : 0;
    }
    return (double) hits / Math.max(1, runs.made());
  }

  /** Binds to the goal or, if more than half of plain runs meet that, to its complement. */
  public static Plan rarer(Model model, double plainShare, Function<Model, Plan> binding) {
    return plainShare > 0.5
        ? Plans.complement(binding.apply(Model.of(model.problem(), model.goal().complement())))
        : binding.apply(model);
  }
}
