package org.seldom.framework.process;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.MarginSimulation;

/**
 * Plain runs of a process, from its start to its end. An event's margin is the greatest that it
 * had.
 */
final class WholeRuns implements MarginSimulation {
  private static final double FAR = 1e300;

  private final StochasticProcess process;
  private final Runaway runaway;
  private final double[] greatest;

  WholeRuns(StochasticProcess process) {
    this.process = process;
    runaway = new Runaway(process);
    greatest = new double[process.eventCount()];
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    margins(random, greatest);
    for (int event = 0; event < greatest.length; event++) {
      if (greatest[event] > 0) {
        events.add(event);
      }
    }
  }

  @Override
  public void margins(RandomGenerator random, double[] margins) {
    Arrays.fill(margins, 0, greatest.length, -FAR);
    runaway.restart();
    ProcessState state = process.start();
    double time = 0;
    for (boolean first = true;
        !haveAllOccurred(state, time, margins) && (first || !state.endsRun());
        first = false) {
      time = runaway.after(state, time, state.advance(random));
      if (time > process.horizon() || Double.isInfinite(time)) {
        return;
      }
    }
  }

  private boolean haveAllOccurred(ProcessState state, double time, double[] margins) {
    boolean all = true;
    for (int event = 0; event < greatest.length; event++) {
      margins[event] = Math.min(FAR, Math.max(margins[event], state.margin(event)));
      if (Double.isNaN(margins[event])) {
        throw new IllegalStateException(
            "the margin of "
                + process.eventName(event)
                + " is NaN "
                + process.describe(state, time));
      }
      all &= margins[event] > 0;
    }
    return all;
  }
}
