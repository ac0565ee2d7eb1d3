package org.seldom.problems.process.internal;

import java.util.random.RandomGenerator;
import org.seldom.framework.process.MarkovState;
import org.seldom.framework.process.StochasticProcess;

/** A state of a compiled process that has rates only. */
class ChainState extends MachineState implements MarkovState {
  /** Whether it is known that no transition can change the state, though some may fire. */
  private boolean isStuck;

  /**
   * The transitions since that was last looked into, and how many there will be before it is again.
   */
  private int since;

  /** Looking costs a try of each transition that can fire, so it is done ever more seldom. */
  private int patience = 64;

  ChainState(StochasticProcess process, Machine machine) {
    super(process, machine, false);
  }

  ChainState(ChainState other) {
    super(other);
    isStuck = other.isStuck;
    since = other.since;
    patience = other.patience;
  }

  @Override
  public ChainState copy() {
    return new ChainState(this);
  }

  @Override
  public int transitionCount() {
    return machine.rateCount;
  }

  @Override
  public double rate(int transition) {
    double rate = isStuck ? 0 : weight(transition);
    return machine.model.isDiscrete() && rate > 0 ? rate / totalRate() : rate;
  }

  /** The rate before a discrete model's are scaled to add up to 1. */
  double weight(int transition) {
    return memory[machine.firstRate + transition];
  }

  @Override
  public void fire(int transition) {
    make(transition);
  }

  @Override
  double advance(RandomGenerator random, double horizon) {
    return isStuck ? Double.POSITIVE_INFINITY : super.advance(random, horizon);
  }

  @Override
  void make(int transition) {
    boolean mayBeIdle =
        machine.slots[transition].length == 0
            || (transition == lastTransition() && machine.model.isDiscrete());
    super.make(transition);
    if (++since > patience || (mayBeIdle && since > patience / 16)) {
      since = 0;
      patience = Math.min(2 * patience, 1 << 14);
      int each = firstEnabledFrom(0);
      while (each < machine.rateCount && (weight(each) == 0 || changesNothing(each))) {
        each = firstEnabledFrom(each + 1);
      }
      isStuck = each == machine.rateCount;
    }
  }

  private boolean changesNothing(int transition) {
    double[] tried = memory.clone();
    machine.updates.make(transition, tried);
    for (int slot : machine.slots[transition]) {
      if (tried[slot] != memory[slot]) {
        return false;
      }
    }
    return true;
  }
}
