package org.seldom.problems.formula;

import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.QuantitySimulation;
import org.seldom.problems.formula.internal.model.Batch;
import org.seldom.problems.formula.internal.model.Run;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.Lazy;
import org.seldom.samplers.lanes.RandomLanes;

/** Runs a formula problem on one thread. A NaN stops the study: it is never "no event". */
class FormulaSimulation implements BatchSimulation, MarginSimulation, QuantitySimulation {
  private static final double LARGEST_MARGIN = 1e300;

  /** Fewer runs would not repay the seeding of the lanes. */
  private static final int FEWEST_IN_BATCHES = 2 * RandomLanes.COUNT;

  private final Routines routines;
  private final int eventCount;
  private final @Nullable Run[] quantities;
  private final Lazy<Optional<Batch>> batch;
  private @Nullable RandomLanes lanes;
  private @Nullable Run margins;
  final Run current;

  FormulaSimulation(Routines routines) {
    this.routines = routines;
    eventCount = routines.eventCount();
    current = routines.conditions();
    batch = new Lazy<>(routines::batch);
    quantities = new Run[routines.quantityCount()];
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    current.draw(random);
    for (int place = 0; place < current.listedCount(); place++) {
      events.add(occurring(current, place));
    }
  }

  @Override
  public int countHits(RandomGenerator random, int runs, Goal goal) {
    int[] counts = new int[1 + (int) Math.min(eventCount, goal.settledFrom())];
    countValues(random, runs, counts);
    return IntStream.range(0, counts.length)
        .filter(goal::contains)
        .map(count -> counts[count])
        .sum();
  }

  @Override
  public void countValues(RandomGenerator random, int runs, int[] counts) {
    int made = 0;
    Batch own = runs >= FEWEST_IN_BATCHES ? batch.get().orElse(null) : null;
    if (own != null && random instanceof RandomStream stream) {
      if (lanes == null) {
        lanes = new RandomLanes(RandomStream.of(0));
      }
      lanes.reseed(stream);
      for (; made < runs; made += RandomLanes.COUNT) {
        tally(own, own.draw(lanes), Math.min(RandomLanes.COUNT, runs - made), counts);
      }
    }
    for (; made < runs; made++) {
      current.draw(random);
      counts[Math.min(counts.length - 1, checkedCount())]++;
    }
  }

  private void tally(Batch own, double[] balances, int runs, int[] counts) {
    int none = runs;
    double least = -eventCount;
    for (int lane = 0; lane < runs; lane++) {
      if (balances[lane] != least) {
        int count = ((int) balances[lane] + eventCount) / 2;
        if (Double.isNaN(balances[lane])) {
          own.repeat(lane, current);
          count = checkedCount();
        }
        counts[Math.min(counts.length - 1, count)]++;
        none--;
      }
    }
    counts[0] += none;
  }

  private int checkedCount() {
    for (int place = 0; place < current.listedCount(); place++) {
      occurring(current, place);
    }
    return current.listedCount();
  }

  /** An event that a run has listed, which occurs unless it is NaN. */
  final int occurring(Run run, int place) {
    int event = run.listed(place);
    if (Double.isNaN(run.output(event))) {
      throw routines.undefinedEvent(event, run);
    }
    return event;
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
    /** Changes a run so that an event occurs. */
    interface Forcer {
      void force(int event, RandomGenerator random, Run run);
    }

    private final Forcer known;
    private final Run forced;

    Forcing(Routines routines, Forcer known) {
      super(routines);
      this.known = known;
      forced = routines.conditions();
    }

    @Override
    public void force(int event, RandomGenerator random, Events events) {
      if (current.output(event) > 0) {
        return;
      }
      forced.copyVariables(current);
      known.force(event, random, forced);
      events.clear();
      // The event is added as such, since rounding may leave its sides a hair the wrong way round.
      events.add(event);
      for (int place = 0; place < forced.listedCount(); place++) {
        if (occurring(forced, place) != event) {
          events.add(forced.listed(place));
        }
      }
    }
  }
}
