package org.seldom.problems.process.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.QuantitySimulation;
import org.seldom.framework.process.Runaway;
import org.seldom.framework.process.StochasticProcess;
import org.seldom.problems.formula.internal.code.Program;
import org.seldom.samplers.internal.Lazy;

/**
 * Plain runs of a compiled process on one thread. After a transition, only the events that it
 * affects are looked at.
 */
final class ProcessRuns implements MarginSimulation, QuantitySimulation {
  private static final double FAR = 1e300;

  private final Lazy<MachineState> plain;
  private final Lazy<MachineState> withMargins;
  private final Lazy<Program> quantities;
  private final Runaway runaway;
  private final double horizon;
  private final double[] greatest;
  private final int[] allEvents;
  private int occurred;
  private long steps;

  ProcessRuns(
      StochasticProcess process,
      Lazy<MachineState> plain,
      Lazy<MachineState> withMargins,
      Lazy<Program> quantities) {
    this.plain = plain;
    this.withMargins = withMargins;
    this.quantities = quantities;
    runaway = new Runaway(process);
    horizon = process.horizon();
    greatest = new double[process.eventCount()];
    allEvents = IntStream.range(0, greatest.length).toArray();
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    run(plain.get(), random, true, Long.MAX_VALUE);
    for (int event = 0; event < greatest.length && occurred > 0; event++) {
      if (greatest[event] > 0) {
        events.add(event);
      }
    }
  }

  @Override
  public void margins(RandomGenerator random, double[] margins) {
    run(withMargins.get(), random, true, Long.MAX_VALUE);
    for (int event = 0; event < greatest.length; event++) {
      margins[event] = Math.min(FAR, greatest[event]);
    }
  }

  @Override
  public double quantity(int quantity, RandomGenerator random) {
    MachineState end = run(plain.get(), random, false, Long.MAX_VALUE);
    Program program = quantities.get();
    double[] memory = program.newMemory();
    System.arraycopy(end.memory, 0, memory, 0, program.firstOutput());
    program.run(memory, program.newList());
    double value = memory[program.firstOutput() + quantity];
    if (Double.isNaN(value)) {
      throw end.undefined(end.machine.model.quantities().get(quantity));
    }
    return value;
  }

  /** The transitions of a run, up to a limit. */
  long countSteps(RandomGenerator random, long most) {
    run(plain.get(), random, true, most);
    return steps;
  }

  /**
   * @param stopsEarly whether only the events matter, so that the run may end once all have
   *     occurred
   */
  private MachineState run(
      MachineState first, RandomGenerator random, boolean stopsEarly, long most) {
    MachineState state = first.copy();
    int[][] affected = state.machine.events;
    Arrays.fill(greatest, -FAR);
    occurred = 0;
    runaway.restart();
    look(state, allEvents);
    for (steps = 0; steps < most && (occurred < greatest.length || !stopsEarly); steps++) {
      double before = state.time();
      double passed = state.advance(random, horizon);
      if (passed == Double.POSITIVE_INFINITY) {
        state.memory[state.machine.time] = state.outlastsHorizon() ? horizon : before;
        break;
      }
      runaway.after(state, before, passed);
      look(state, affected[state.lastTransition()]);
      if (state.endsRun()) {
        break;
      }
    }
    return state;
  }

  private void look(MachineState state, int[] events) {
    for (int event : events) {
      double margin = state.margin(event);
      if (margin > greatest[event]) {
        occurred += margin > 0 && greatest[event] <= 0 ? 1 : 0;
        greatest[event] = margin;
      }
    }
  }
}
