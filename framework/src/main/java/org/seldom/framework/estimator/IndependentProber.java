package org.seldom.framework.estimator;

import java.util.function.LongToDoubleFunction;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;

/** Probes independent events, where forcing one changes no other and I can be averaged out. */
final class IndependentProber implements Prober {
  private final Simulation simulation;
  private final Goal goal;
  private final Probes probes;
  private final Events current;
  private final boolean[] occurred;

  IndependentProber(Problem problem, Goal goal, Probes probes) {
    this.simulation = problem.newSimulation();
    this.goal = goal;
    this.probes = probes;
    current = goal.newListedEvents();
    occurred = new boolean[problem.eventCount()];
  }

  @Override
  public long run(RandomGenerator random) {
    mark(false);
    current.clear();
    simulation.simulate(random, current);
    mark(true);
    return current.value();
  }

  @Override
  public long probe(RandomGenerator random) {
    return valueWith(probes.drawEvent(random));
  }

  @Override
  public double average(LongToDoubleFunction g, int ignored, RandomGenerator random) {
    if (goal.weighted()) {
      double sum = 0;
      for (int event = 0; event < occurred.length; event++) {
        sum += probes.share(event) * g.applyAsDouble(valueWith(event));
      }
      return sum;
    }
    long count = current.value();
    double unchanged = shareUnchanged();
    double raised = g.applyAsDouble(count + 1);
    return count == 0 ? raised : raised + unchanged * (g.applyAsDouble(count) - raised);
  }

  @Override
  public void forEachTerm(int ignored, RandomGenerator random, Terms terms) {
    double unchanged = shareUnchanged();
    if (current.size() > 0) {
      terms.add(current.value(), unchanged);
    }
    if (!goal.weighted()) {
      terms.add(current.value() + 1, 1 - unchanged);
      return;
    }
    for (int event = 0; event < occurred.length; event++) {
      if (!occurred[event]) {
        terms.add(valueWith(event), probes.share(event));
      }
    }
  }

  /** The share of the probes that draw an event which has occurred. */
  private double shareUnchanged() {
    double unchanged = 0;
    for (int k = 0; k < current.size(); k++) {
      unchanged += probes.share(current.get(k));
    }
    return unchanged;
  }

  private long valueWith(int event) {
    return current.value() + (occurred[event] ? 0 : goal.weight(event));
  }

  private void mark(boolean state) {
    for (int k = 0; k < current.size(); k++) {
      occurred[current.get(k)] = state;
    }
  }
}
