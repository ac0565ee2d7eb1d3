package org.seldom.framework.internal.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.internal.replay.Law;
import org.seldom.framework.internal.replay.Space;

/** Fixes the stages of an {@link Ascent}, by one population that chooses each as it comes to it. */
final class AscentSearch<S> {
  private static final double KEPT_SHARE = 0.25;

  /** The relative variance of the weights in a step of cooling. */
  private static final double COOLING_VARIANCE = 1;

  /**
   * A step of cooling changes an input's log odds by at most this, unless that takes many steps.
   */
  private static final double LONGEST_JUMP = 0.8;

  private static final double LEAST_COOLING = 0.02;

  /** A chain is this many times as long as it takes to forget its start. */
  private static final double MEMORIES = 6;

  private static final int SHORTEST_CHAIN = 5;
  private static final int LONGEST_CHAIN = 200;

  /** Above this relative variance between chains, too few pass a stage, and it is made longer. */
  private static final double MOST_CHAIN_VARIANCE = 4;

  /** The most work that waiting for a rare step may take, at the first stage and at later ones. */
  private static final double FIRST_PATIENCE = 2e7;

  private static final double PATIENCE = 1.5e8;

  private final Space<S> space;
  private final Space.Gauge<S> gauge;
  private final Law<S> hottest;
  private final int chains;
  private final Allowance allowance;
  private final Climber<S> climber;
  private final Moves.Tuner tuner;
  private final List<Stage<S>> stages = new ArrayList<>();

  AscentSearch(
      Space<S> space, Space.Gauge<S> gauge, Law<S> hottest, int chains, Allowance allowance) {
    this.space = space;
    this.gauge = gauge;
    this.hottest = hottest;
    this.chains = chains;
    this.allowance = allowance;
    tuner = new Moves.Tuner(hottest.moves().size());
    climber = new Climber<>(space, gauge.levels().get(), hottest, chains);
  }

  /** Empty if the population gets stuck, or the allowance runs out. */
  Optional<Trail<S>> search(String name) {
    double heat = hottest == space.truth() ? 0 : 1;
    Stage<S> stage =
        new Stage<>(hottest, heat, 0, Double.NEGATIVE_INFINITY, SHORTEST_CHAIN, tuner.moves());
    int longest =
        (int)
            Math.max(
                SHORTEST_CHAIN,
                Math.min(LONGEST_CHAIN, 2 * Crowd.MOST_WORDS / space.words() / chains));
    double estimate = 1;
    double variance = 0;
    double cost = 0;
    int mostKept = 1;
    while (estimate >= Double.MIN_NORMAL && allowance.allows(workOf(stage))) {
      double before = allowance.spent();
      Crowd<S> crowd = advance(stage, null);
      Stage<S> next = stage.floor() < 0 ? raised(stage, crowd) : cooled(stage, crowd);
      double independentVariance = weigh(stage, next, crowd);
      double memory = crowd.varianceOfChains(chains) * stage.length() / independentVariance;
      int length = stage.length();
      if (memory > 0 && independentVariance < 2 / KEPT_SHARE) {
        length =
            (int)
                Math.min(longest, Math.max(SHORTEST_CHAIN, Math.sqrt(length * MEMORIES * memory)));
      }
      while (next.floor() > stage.floor() || stages.isEmpty()) {
        if (crowd.varianceOfChains(chains) <= MOST_CHAIN_VARIANCE
            || workOf(stage) > (stages.isEmpty() ? FIRST_PATIENCE : PATIENCE) / 3
            || !allowance.allows(3 * workOf(stage))) {
          break;
        }
        stage = stage.moving(3 * stage.length(), tuner.moves());
        before = allowance.spent();
        crowd = advance(stage, next);
      }
      if (crowd.total() == 0) {
        break;
      }
      estimate *= crowd.total() / chains / stage.length();
      variance += crowd.varianceOfChains(chains);
      cost += (allowance.spent() - before) / chains;
      mostKept = Math.max(mostKept, crowd.size());
      stages.add(stage.moving(stage.length(), tuner.snapshot()));
      if (next.isLast()) {
        stages.add(next);
        int largest =
            (int)
                Math.max(
                    chains, Math.min(1e6, Crowd.MOST_WORDS / space.words() / mostKept * chains));
        Route<S> route = new Ascent<>(name, space, gauge, List.copyOf(stages));
        return Optional.of(
            new Trail<>(
                route,
                chains,
                estimate,
                variance,
                cost,
                largest,
                crowd.sample(chains, allowance.random())));
      }
      climber.proceed();
      stage = next.moving(length, tuner.moves());
    }
    return Optional.empty();
  }

  private double workOf(Stage<S> stage) {
    return (double) chains * stage.length() * space.runCost();
  }

  private Crowd<S> advance(Stage<S> stage, @Nullable Stage<S> next) {
    long before = climber.runs();
    Crowd<S> crowd = climber.advance(stage, next, tuner, stages.isEmpty(), allowance.random());
    allowance.spend(
        (double) (climber.runs() - before) * space.runCost() + 30.0 * chains * stage.length());
    return crowd;
  }

  /** Weighs a crowd for the next stage, and gives the relative variance of one state's weight. */
  private double weigh(Stage<S> stage, Stage<S> next, Crowd<S> crowd) {
    IntToDoubleFunction factor =
        i -> crowd.levels[i] > next.floor() ? stage.weightFor(next, crowd.scores[i]) : 0;
    double variance = relativeVariance(crowd, factor);
    crowd.reweigh(factor);
    return variance;
  }

  private static double relativeVariance(Crowd<?> crowd, IntToDoubleFunction factor) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < crowd.size(); i++) {
      double value = factor.applyAsDouble(i);
      sum += crowd.share(i) * value;
      squares += crowd.share(i) * value * value;
    }
    return squares / sum / sum - 1;
  }

  /** The floor that keeps nearest to the wanted share. Where levels tie, that can be far fewer. */
  private Stage<S> raised(Stage<S> stage, Crowd<S> crowd) {
    double[] levels = Arrays.copyOf(crowd.levels, crowd.size());
    Arrays.sort(levels);
    int low = 0;
    int high = levels.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (shareAbove(crowd, levels[middle]) <= KEPT_SHARE) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    double floor = levels[low];
    if (low > 0
        && shareAbove(crowd, floor) < KEPT_SHARE / 2
        && shareAbove(crowd, levels[low - 1]) < 0.7) {
      floor = levels[low - 1];
    }
    if (floor >= 0 || shareAbove(crowd, 0) >= KEPT_SHARE / 2) {
      floor = 0;
    }
    return new Stage<>(stage.law(), stage.heat(), stage.logScale(), floor, 0, stage.moves());
  }

  private static double shareAbove(Crowd<?> crowd, double floor) {
    double weight = 0;
    for (int i = 0; i < crowd.size(); i++) {
      weight += crowd.levels[i] > floor ? crowd.weights[i] : 0;
    }
    return weight / crowd.total();
  }

  /** The step is limited, as states that the crowd lacks could gain much from a long one. */
  private Stage<S> cooled(Stage<S> stage, Crowd<S> crowd) {
    double least = Arrays.stream(crowd.scores, 0, crowd.size()).min().orElseThrow();
    double step =
        Math.min(stage.heat(), Math.max(LEAST_COOLING, LONGEST_JUMP / hottest.steepestJump()));
    for (int tries = 0; tries < 40; tries++, step *= 0.8) {
      double tried = step;
      if (relativeVariance(crowd, i -> Math.exp(tried * (least - crowd.scores[i])))
          <= COOLING_VARIANCE) {
        break;
      }
    }
    double heat = stage.heat() - step < step / 5 ? 0 : stage.heat() - step;
    Law<S> law = heat == 0 ? space.truth() : hottest.cooled(heat);
    double logScale = heat * crowd.scores[0] - law.logRatio(crowd.state(0));
    return new Stage<>(law, heat, logScale, 0, 0, stage.moves());
  }
}
