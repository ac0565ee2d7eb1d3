package org.seldom.problems.reliability.internal.circuit;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.SlicedSimulation;

/** Runs a circuit from given inputs, with its top as the one event. */
public class TopOnly implements SlicedSimulation {
  private final SlicedRuns sliced;

  public TopOnly(SlicedRuns sliced) {
    this.sliced = sliced;
  }

  @Override
  public void simulate(long[] inputs, RandomGenerator random, Events events) {
    events.addBits(0, sliced.isDown(inputs) ? 1 : 0);
  }

  @Override
  public long anyEvent(long[] inputs) {
    return sliced.down(inputs);
  }
}
