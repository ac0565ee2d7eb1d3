package org.seldom.problems.formula;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.QuantitySimulation;
import org.seldom.problems.formula.internal.analysis.KnownEvents;
import org.seldom.problems.formula.internal.model.Run;
import org.seldom.samplers.internal.Bits;

/** Runs a formula problem on one thread. A NaN stops the study: it is never "no event". */
class FormulaSimulation implements MarginSimulation, QuantitySimulation {
  private static final double LARGEST_MARGIN = 1e300;

  private final Routines routines;
  private final int eventCount;
  private final @Nullable Run[] quantities;
  private @Nullable Run margins;
  final Run current;

  FormulaSimulation(Routines routines) {
    this.routines = routines;
    eventCount = routines.eventCount();
    current = routines.conditions();
    quantities = new Run[routines.quantityCount()];
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    current.draw(random);
    for (int first = 0; first < eventCount; first += Long.SIZE) {
      events.addBits(first, occurring(current, first));
    }
  }

  /** A bit for each of up to 64 events. */
  final long occurring(Run run, int first) {
    long bits = 0;
    for (int event = Math.min(eventCount, first + Long.SIZE) - 1; event >= first; event--) {
      double condition = run.output(event);
      if (Double.isNaN(condition)) {
        throw routines.undefinedEvent(event, run);
      }
      bits = bits << 1 | ~Double.doubleToRawLongBits(condition) >>> 63;
    }
    return bits;
  }

  @Override
  public void margins(RandomGenerator random, double[] into) {
    if (margins == null) {
      margins = routines.margins();
    }
    Run run = margins;
    run.drawEachNormal(random);
    for (int event = 0; event < eventCount; event++) {
      double margin = run.output(event);
      if (!(Math.abs(margin) <= LARGEST_MARGIN)) {
        if (Double.isNaN(margin)) {
          throw routines.undefinedEvent(event, run);
        }
        margin = Math.copySign(LARGEST_MARGIN, margin);
      }
      into[event] = margin;
    }
  }

  @Override
  public double quantity(int quantity, RandomGenerator random) {
    Run run = quantities[quantity];
    if (run == null) {
      run = routines.quantity(quantity);
      quantities[quantity] = run;
    }
    run.draw(random);
    if (Double.isNaN(run.output(0))) {
      throw routines.undefinedQuantity(quantity, run);
    }
    return run.output(0);
  }

  /** For events that can all be forced. */
  static final class Forcing extends FormulaSimulation implements ForcingSimulation {
    private final KnownEvents known;
    private final Run forced;
    private final int count;

    Forcing(Routines routines, KnownEvents known) {
      super(routines);
      this.known = known;
      forced = routines.conditions();
      count = routines.eventCount();
    }

    @Override
    public void force(int event, RandomGenerator random, Events events) {
      if (current.output(event) > 0) {
        return;
      }
      forced.copyVariables(current);
      known.force(event, random, forced);
      events.clear();
      for (int first = 0; first < count; first += Long.SIZE) {
        // The event itself is set, since rounding may leave its sides a hair the wrong way round.
        long own = Bits.wordOf(event) == Bits.wordOf(first) ? 1L << event : 0;
        events.addBits(first, occurring(forced, first) | own);
      }
    }
  }
}
