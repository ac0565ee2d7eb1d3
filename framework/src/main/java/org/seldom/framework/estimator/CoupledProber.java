package org.seldom.framework.estimator;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;

/** Probes through the problem's own forcing. */
final class CoupledProber implements Prober {
  private final ForcingSimulation simulation;
  private final Probes probes;
  private final Events current;
  private final Events forced;

  CoupledProber(Problem problem, Goal goal, Probes probes) {
    this.simulation = problem.ability(ForcingSimulation.class).orElseThrow();
    this.probes = probes;
    current = goal.newEvents();
    forced = goal.newEvents();
  }

  @Override
  public long run(RandomGenerator random) {
    current.clear();
    simulation.simulate(random, current);
    return current.value();
  }

  @Override
  public long probe(RandomGenerator random) {
    forced.copyFrom(current);
    simulation.force(probes.drawEvent(random), random, forced);
    if (forced.value() < 1) {
      throw new IllegalStateException("forcing an event left no event occurring");
    }
    return forced.value();
  }
}
