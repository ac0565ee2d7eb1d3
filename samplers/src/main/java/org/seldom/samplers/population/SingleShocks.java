package org.seldom.samplers.population;

import static org.seldom.samplers.internal.SplittingTuning.*;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.seldom.samplers.Budget;
import org.seldom.samplers.states.Proposal;
import org.seldom.samplers.states.StateLaw;

/**
 * A route in one step: runs with one coordinate far out, weighted back. It finds a single rare
 * shock, to which no level leads, and which tempering all coordinates is too mild to bring. For one
 * thread.
 */
final class SingleShocks<S> implements Route.Runner<S> {
  /** Runs for each unit of a population's size. */
  private static final int RUNS = 16;

  /** The share of the runs that follow the own law, so that no way to the set is left out. */
  private static final double PLAIN = 0.1;

  /** Enough to meet a shock that needs the far end of its range. */
  private static final int RUNS_PER_COORDINATE = 200;

  private final StateLaw<S> law;
  private final Proposal<S> spike;
  private final Level<S> level;
  private final int size;
  private final Population<S> hits;
  private S state;

  private SingleShocks(RareSet<S> set, int size) {
    this.size = size;
    law = set.space().law();
    spike = set.space().spike();
    level = set.newLevel();
    hits = new Population<>(set.space());
    state = set.space().newState();
  }

  static <S> Optional<Route<S>> search(RareSet<S> set, RandomGenerator random, Budget budget) {
    double cost = RUNS * set.runCost();
    int largest = 4 * (int) Math.max(1, MOST_WORDS / set.space().words() / RUNS);
    int size =
        (int)
            Math.min(
                Math.min(largest, budget.left() / cost),
                (set.space().dimension() + 10.0) * RUNS_PER_COORDINATE / RUNS);
    if (size < 1 || !budget.allows(0)) {
      return Optional.empty();
    }
    SingleShocks<S> runner = new SingleShocks<>(set, size);
    double estimate = runner.run(random);
    budget.spend(size * cost);
    if (estimate < Double.MIN_NORMAL) {
      return Optional.empty();
    }
    double variance = runner.hits.varianceOfChains(size);
    List<S> states =
        runner.hits.sample((int) Math.max(1, Math.min(MOST_CHAINS, size / (1 + variance))), random);
    return Optional.of(
        new Route<>(
            "single shocks",
            ofSize -> new SingleShocks<>(set, ofSize),
            new FirstPopulation<>(size, estimate, variance, cost, largest, states)));
  }

  @Override
  public double run(RandomGenerator random, Route.Observer<S> observer) {
    hits.clear();
    for (int run = 0; run < RUNS * size; run++) {
      (random.nextDouble() < PLAIN ? law : spike).draw(random, state);
      level.run(state, random);
      if (level.isAbove(0)) {
        double weight = 1 / (PLAIN + (1 - PLAIN) * Math.exp(spike.logRatio(state)));
        state = hits.take(state, weight, 0, 0, run / RUNS);
      }
    }
    return hits.total() / RUNS / size;
  }

  @Override
  public Population<S> survivors() {
    return hits;
  }
}
