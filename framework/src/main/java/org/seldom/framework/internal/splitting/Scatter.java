package org.seldom.framework.internal.splitting;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.seldom.framework.internal.replay.Level;
import org.seldom.framework.internal.replay.Proposal;
import org.seldom.framework.internal.replay.Space;

/**
 * A route in one step: runs with one coordinate far out, weighted back. It finds a single rare
 * shock, to which no level leads, and which heat spread over many coordinates is too mild to bring.
 */
record Scatter<S>(Space<S> space, Proposal<S> spike) implements Route<S> {
  /** Runs for each unit of a population's size. */
  private static final int RUNS = 16;

  /** The share of the runs that follow the true law, so that no way to the goal is left out. */
  private static final double PLAIN = 0.1;

  private static final int RUNS_PER_COORDINATE = 200;

  static <S> Optional<Trail<S>> search(Space<S> space, Allowance allowance) {
    Scatter<S> route = new Scatter<>(space, space.spike());
    double cost = RUNS * space.runCost();
    int size =
        (int) Math.min(allowance.left() / cost, (space.size() + 10.0) * RUNS_PER_COORDINATE / RUNS);
    int largest = (int) Math.max(1, Crowd.MOST_WORDS / space.words() / RUNS);
    size = Math.min(size, 4 * largest);
    if (size < 1 || !allowance.allows(0)) {
      return Optional.empty();
    }
    Population<S> population = route.populations(size);
    double estimate = population.run(allowance.random());
    allowance.spend(size * cost);
    if (estimate < Double.MIN_NORMAL) {
      return Optional.empty();
    }
    double variance = population.survivors().varianceOfChains(size);
    int worth = (int) Math.max(1, Math.min(400, size / (1 + variance)));
    return Optional.of(
        new Trail<>(
            route,
            size,
            estimate,
            variance,
            cost,
            4 * largest,
            population.survivors().sample(worth, allowance.random())));
  }

  @Override
  public String name() {
    return "single shocks";
  }

  @Override
  public Population<S> populations(int size) {
    Level<S> level = space.gauges().get(0).levels().get();
    Crowd<S> hits = new Crowd<>(space);
    return new Population<>() {
      private S state = space.newState();

      @Override
      public double run(RandomGenerator random) {
        hits.clear();
        for (int run = 0; run < RUNS * size; run++) {
          (random.nextDouble() < PLAIN ? space.truth() : spike).draw(random, state);
          level.run(state, random);
          if (level.isAbove(0)) {
            double weight = 1 / (PLAIN + (1 - PLAIN) * Math.exp(spike.logRatio(state)));
            state = hits.take(state, weight, 0, 0, run / RUNS);
          }
        }
        return hits.total() / RUNS / size;
      }

      @Override
      public Crowd<S> survivors() {
        return hits;
      }
    };
  }
}
