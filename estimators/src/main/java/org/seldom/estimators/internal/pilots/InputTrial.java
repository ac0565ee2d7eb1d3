package org.seldom.estimators.internal.pilots;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.InputSimulation;

/** Says whether a run from given binary inputs meets a goal. For one thread. */
public final class InputTrial {
  private final InputSimulation simulation;
  private final Goal goal;
  private final Events events;

  public InputTrial(BinaryInputs inputs, Goal goal) {
    this.simulation = inputs.newSimulation();
    this.goal = goal;
    this.events = goal.newEvents();
  }

  public InputSimulation simulation() {
    return simulation;
  }

  public boolean meetsGoal(long[] bits, RandomGenerator random) {
    events.clear();
    simulation.simulate(bits, random, events);
    return goal.contains(events.value());
  }
}
