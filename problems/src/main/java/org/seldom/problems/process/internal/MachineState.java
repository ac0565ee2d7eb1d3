package org.seldom.problems.process.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.process.ProcessState;
import org.seldom.framework.process.StochasticProcess;
import org.seldom.input.InputException;
import org.seldom.input.Numbers;
import org.seldom.problems.formula.internal.model.Formulas;
import org.seldom.problems.formula.internal.model.Marginal;
import org.seldom.problems.internal.Clocks;
import org.seldom.problems.internal.RateTree;

/** A state of a compiled process. */
class MachineState implements ProcessState {
  /** Up to so many rates are added up at each step, and more are kept in a tree. */
  private static final int FEW_RATES = 8;

  final Machine machine;
  final double[] memory;
  private final StochasticProcess process;

  /** Made at the first draw, as a state whose transitions are only listed needs none. */
  private @Nullable RateTree tree;

  private final @Nullable Clocks clocks;

  /**
   * Whether clocks with a law are drawn anew for each transition, given their ages. Copies of such
   * a state have futures of their own.
   */
  private final boolean redraws;

  private int last = -1;

  MachineState(StochasticProcess process, Machine machine, boolean redraws) {
    this.process = process;
    this.machine = machine;
    this.redraws = redraws;
    memory = machine.first.clone();

    clocks = machine.clockCount > 0 ? new Clocks(machine.clockCount) : null;
    refresh(
        IntStream.range(0, machine.table.isPresent() ? 0 : machine.rateCount).toArray(),
        IntStream.range(0, machine.clockCount).toArray());
  }

  MachineState(MachineState other) {
    process = other.process;
    machine = other.machine;
    redraws = other.redraws;
    memory = other.memory.clone();

    clocks = other.clocks == null ? null : other.clocks.copy();
    last = other.last;
  }

  @Override
  public MachineState copy() {
    return new MachineState(this);
  }

  boolean haveAllEvents() {
    return IntStream.range(0, machine.model.events().size()).allMatch(event -> margin(event) > 0);
  }

  double time() {
    return memory[machine.time];
  }

  /** Whether a transition is still to come, after the horizon. */
  boolean outlastsHorizon() {
    return Double.isFinite(machine.model.horizon())
        && (totalRate() > 0
            || (clocks != null
                && IntStream.range(0, machine.clockCount).anyMatch(clocks::isRunning)));
  }

  double totalRate() {
    if (tree != null) {
      return tree.total();
    }
    double total = 0;
    for (int i = machine.firstRate; i < machine.firstRate + machine.rateCount; i++) {
      total += memory[i];
    }
    return total;
  }

  @Override
  public double advance(RandomGenerator random) {
    return advance(random, Double.POSITIVE_INFINITY);
  }

  /** Gives the time that passed, which is infinite if no transition comes by the horizon. */
  double advance(RandomGenerator random, double horizon) {
    if (tree == null && machine.rateCount > FEW_RATES && machine.table.isEmpty()) {
      tree = new RateTree(memory, machine.firstRate, machine.rateCount);
    }
    double now = time();
    double total = totalRate();
    double passed =
        total == 0
            ? Double.POSITIVE_INFINITY
            : machine.model.isDiscrete() ? 1 : random.nextExponential() / total;
    double later = now + passed;
    int clock = clocks == null ? -1 : nextClock(clocks, now, random);
    boolean rings = clocks != null && clocks.due(clock) <= later;
    if (clocks != null && rings) {
      later = Math.max(now, clocks.due(clock));
      passed = later - now;
    }
    if (later > horizon || later == Double.POSITIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    int transition = rings ? machine.rateCount + clock : pick(random.nextDouble() * total);
    if (clocks != null && rings) {
      clocks.stop(clock);
    }
    machine.setTime(later, memory);
    machine.draw(machine.draws[transition], random, memory);
    make(transition);
    return passed;
  }

  private int nextClock(Clocks running, double now, RandomGenerator random) {
    for (int clock = 0; redraws && clock < machine.clockCount; clock++) {
      if (machine.transitions[machine.rateCount + clock].kind() == Transition.Kind.DRAWN) {
        running.forget(clock);
      }
    }
    return running.next(now, this::duration, random);
  }

  private double duration(int clock, double age, RandomGenerator random) {
    Transition own = machine.transitions[machine.rateCount + clock];
    machine.draw(machine.durationDraws[clock], random, memory);
    double duration =
        own.kind() == Transition.Kind.DRAWN
            ? Marginal.drawBeyond(own.law(), age, random)
            : memory[machine.firstDuration + clock];
    if (!(duration >= 0)) {
      throw fault(own, "takes the time " + Numbers.format(duration), "a time must be 0 or more");
    }
    return duration;
  }

  int pick(double point) {
    if (tree != null) {
      return tree.find(point);
    }
    int passed = 0;
    double sum = 0;
    for (int i = machine.firstRate; i < machine.firstRate + machine.rateCount - 1; i++) {
      sum += memory[i];
      // By the sign bit, since a branch here would often be guessed wrong.
      passed += (int) (~Double.doubleToRawLongBits(point - sum) >>> 63);
    }
    // Rounding can bring the point up to the total.
    while (memory[machine.firstRate + passed] == 0) {
      passed--;
    }
    return passed;
  }

  void make(int transition) {
    last = transition;
    machine.updates.make(transition, memory);
    for (int slot : machine.slots[transition]) {
      if (!(memory[slot] >= machine.least[slot] && memory[slot] <= machine.most[slot])) {
        throw outOfRange(transition, slot);
      }
    }
    refresh(machine.rates[transition], machine.clocks[transition]);
  }

  private void refresh(int[] rates, int[] guards) {
    for (int transition : rates) {
      double rate = keptRate(transition);
      if (tree != null) {
        tree.set(transition, rate);
      }
    }
    for (int i = 0; clocks != null && i < guards.length; i++) {
      int clock = guards[i];
      double guard = memory[machine.firstRate + machine.rateCount + clock];
      if (Double.isNaN(guard)) {
        throw fault(
            machine.transitions[machine.rateCount + clock],
            "has a condition that is NaN",
            "guard it with 'and'");
      }
      if (guard > 0 && !clocks.isRunning(clock)) {
        clocks.start(clock, time());
      } else if (guard < 0 && clocks.isRunning(clock)) {
        clocks.stop(clock);
      }
    }
  }

  final double keptRate(int transition) {
    double rate = memory[machine.rateAt[transition]];
    if (!(rate >= 0 && rate < Double.POSITIVE_INFINITY)) {
      throw badRate(machine.transitions[transition], rate);
    }
    return rate;
  }

  private InputException badRate(Transition own, double rate) {
    return Double.isNaN(rate) && !own.whyNoRate().isEmpty()
        ? fault(own, own.whyNoRate(), "correct it")
        : fault(
            own,
            "has the rate " + Numbers.format(rate),
            "a rate must be finite and 0 or more, so give the transition a condition, or use max(..., 0)");
  }

  private InputException outOfRange(int transition, int slot) {
    ProcessModel.Slot own = machine.model.state().get(slot);
    return fault(
        machine.transitions[transition],
        "sets " + own.name() + " to " + Numbers.format(memory[slot]) + ", and ends",
        own.most() < Double.MAX_VALUE
            ? "its range is " + Numbers.format(own.least()) + " to " + Numbers.format(own.most())
            : "a state must stay finite");
  }

  private InputException fault(Transition own, String what, String remedy) {
    return InputException.at(own.place(), own.name() + " " + what + " " + where() + "; " + remedy);
  }

  /** A state that was reached by listing transitions has no time. */
  String where() {
    return process.describe(this, time() == 0 && last >= 0 ? Double.NaN : time());
  }

  @Override
  public double margin(int event) {
    double margin = memory[machine.firstEvent + event];
    if (Double.isNaN(margin)) {
      throw undefined(machine.model.events().get(event));
    }
    return margin;
  }

  InputException undefined(Formulas.Named formula) {
    return InputException.at(
        formula.place(),
        formula.name() + " is NaN (not a number) " + where() + "; guard it with 'and' or if(...)");
  }

  @Override
  public boolean endsRun() {
    if (Double.isNaN(memory[machine.until])) {
      throw new InputException(
          "'until' is NaN (not a number) " + where() + "; guard it with 'and'");
    }
    return memory[machine.until] > 0;
  }

  @Override
  public double[] coordinates() {
    return Arrays.copyOf(memory, machine.time);
  }

  @Override
  public boolean forgets() {
    return !machine.usesTime && (clocks == null || clocks.areAllNew(time()));
  }

  @Override
  public int lastTransition() {
    return last;
  }

  @Override
  public double reward() {
    if (!(memory[machine.reward] >= 0 && memory[machine.reward] < Double.POSITIVE_INFINITY)) {
      throw new InputException(
          "the reward is "
              + Numbers.format(memory[machine.reward])
              + " "
              + where()
              + "; it must be finite and 0 or more");
    }
    return memory[machine.reward];
  }
}
