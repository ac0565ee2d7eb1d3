package org.seldom.framework.internal.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.internal.replay.Level;
import org.seldom.framework.internal.replay.Space;

/**
 * An ascent with no goal. It raises its floor for as long as it is asked to, and tells of all the
 * states that it leaves behind, so one population gives the whole law of the level. Immutable.
 */
public final class Ladder<S> {
  /**
   * Takes a level and a weight. A population's weights add up to 1, and are unbiased for any set.
   */
  @FunctionalInterface
  public interface Sink {
    void add(double level, double weight);
  }

  /** States above a floor, and the probability of that. */
  public record Rung<S>(double probability, List<S> states) {}

  private static final double KEPT_SHARE = 0.25;
  private static final int SHORTEST_CHAIN = 5;

  /** A chain is this many times as long as it takes to forget its start. */
  private static final double MEMORIES = 4;

  /** Above this relative variance between chains, too few pass a stage, and it is made longer. */
  private static final double MOST_CHAIN_VARIANCE = 4;

  /** The most nominal work that waiting for a rare step may take. */
  private static final double PATIENCE = 1e8;

  /** Chains in a population, for each unit of the variance that the search saw. */
  private static final double CHAINS_PER_VARIANCE = 3;

  private final Space<S> space;
  private final Supplier<Level<S>> levels;
  private final List<Stage<S>> stages = new ArrayList<>();
  private final List<Rung<S>> rungs = new ArrayList<>();
  private final int chains;
  private double variance;
  private int longest = 1;

  /**
   * Fixes the floors by one population, within a budget of nominal nanoseconds.
   *
   * @param needsMore whether to go on from a level, given the probability of reaching it
   */
  public Ladder(
      Space<S> space,
      Supplier<Level<S>> levels,
      BiPredicate<Double, Double> needsMore,
      Pilot pilot,
      double budget) {
    this.space = space;
    this.levels = levels;
    chains =
        (int)
            Math.max(
                4,
                Math.min(
                    Math.min(300, Math.max(64, 1e5 / space.runCost())),
                    Crowd.MOST_WORDS / space.words() / 16));
    Allowance allowance = new Allowance(pilot, budget);
    Climber<S> climber = new Climber<>(space, levels.get(), space.truth(), chains);
    Moves.Tuner tuner = new Moves.Tuner(space.truth().moves().size());
    Stage<S> stage =
        new Stage<>(space.truth(), 0, 0, Double.NEGATIVE_INFINITY, SHORTEST_CHAIN, tuner.moves());
    for (double probability = 1; ; ) {
      Crowd<S> crowd = climber.advance(stage, null, tuner, stages.isEmpty(), allowance.random());
      double work = (double) chains * stage.length() * space.runCost();
      allowance.spend(work);
      double all = crowd.total();
      double floor = floorOf(crowd);
      double reached =
          Arrays.stream(crowd.levels, 0, crowd.size())
              .filter(level -> level > floor)
              .min()
              .orElse(floor);
      crowd.reweigh(i -> crowd.levels[i] > floor ? 1 : 0);
      double share = crowd.total() / all;
      double spread = crowd.varianceOfChains(chains);
      boolean wanted =
          needsMore.test(
              floor, share > 0 ? probability * Math.max(share, KEPT_SHARE) : probability);
      if (wanted
          && spread > MOST_CHAIN_VARIANCE
          && 3 * work <= PATIENCE
          && 3.0 * chains * stage.length() * space.words() <= 8 * Crowd.MOST_WORDS
          && allowance.allows(3 * work)) {
        stage = stage.moving(3 * stage.length(), tuner.moves());
        continue;
      }
      // A stage that led nowhere need not be as long as the wait was.
      stages.add(
          stage.moving(
              share > 0 ? stage.length() : Math.min(stage.length(), 4 * SHORTEST_CHAIN),
              tuner.snapshot()));
      longest = Math.max(longest, stages.get(stages.size() - 1).length());
      if (!wanted || share == 0) {
        return;
      }
      variance += spread;
      probability *= share;
      rungs.add(new Rung<>(probability, crowd.sample(chains, allowance.random())));
      double memory = spread * stage.length() * share / (1 - share);
      int length =
          (int)
              Math.max(
                  SHORTEST_CHAIN,
                  Math.min(
                      Math.min(200, 2 * Crowd.MOST_WORDS / space.words() / chains),
                      Math.sqrt(stage.length() * MEMORIES * memory)));
      if (!needsMore.test(reached, probability)
          || probability < 1e-250
          || !allowance.allows((double) chains * length * space.runCost())) {
        return;
      }
      climber.proceed();
      stage = new Stage<>(space.truth(), 0, 0, floor, length, tuner.moves());
    }
  }

  /**
   * The floor that keeps nearest to the wanted share. Where levels tie, that can be far from it.
   */
  private static double floorOf(Crowd<?> crowd) {
    int[] falling =
        IntStream.range(0, crowd.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -crowd.levels[i]))
            .mapToInt(i -> i)
            .toArray();
    double floor = crowd.levels[falling[0]];
    double kept = 0;
    double above = 0;
    for (int i : falling) {
      if (crowd.levels[i] < floor) {
        if (above > KEPT_SHARE && !(kept < KEPT_SHARE / 2 && (above < 0.7 || kept == 0))) {
          break;
        }
        floor = crowd.levels[i];
        kept = above;
      }
      above += crowd.share(i);
    }
    return floor;
  }

  /** Those of the search, from the lowest floor up. */
  public List<Rung<S>> rungs() {
    return rungs;
  }

  /** The chains in a population, which give it a relative variance below 1 at the top. */
  public int size() {
    return (int)
        Math.max(
            4,
            Math.min(
                CHAINS_PER_VARIANCE * variance, 2 * Crowd.MOST_WORDS / space.words() / longest));
  }

  /** The nominal work of a population. */
  public double populationCost() {
    return size()
        * stages.stream().mapToDouble(stage -> stage.length() + 1).sum()
        * space.runCost();
  }

  /** The relative variance of a population's estimate at the top, roughly. */
  public double relativeVariance() {
    return 1.5 * variance / size();
  }

  /** Runs one population after another, on one thread. */
  public BiConsumer<RandomGenerator, Sink> newPopulations() {
    Climber<S> climber = new Climber<>(space, levels.get(), space.truth(), size());
    return (random, sink) -> climb(climber, random, sink, crowd -> {});
  }

  /** States above each of the floors, from a further population; fewer rungs if that dies out. */
  public List<List<S>> furtherStates(RandomGenerator random) {
    List<List<S>> states = new ArrayList<>();
    climb(
        new Climber<>(space, levels.get(), space.truth(), chains),
        random,
        (level, weight) -> {},
        crowd -> states.add(crowd.sample(chains, random)));
    return states;
  }

  private void climb(
      Climber<S> climber, RandomGenerator random, Sink sink, Consumer<Crowd<S>> survivors) {
    double probability = 1;
    for (int k = 0; k < stages.size(); k++) {
      Crowd<S> crowd = climber.advance(stages.get(k), null, null, k == 0, random);
      double floor = k + 1 < stages.size() ? stages.get(k + 1).floor() : Double.POSITIVE_INFINITY;
      for (int i = 0; i < crowd.size(); i++) {
        if (crowd.levels[i] <= floor) {
          sink.add(crowd.levels[i], probability * crowd.share(i));
        }
      }
      double all = crowd.total();
      crowd.reweigh(i -> crowd.levels[i] > floor ? 1 : 0);
      if (crowd.total() == 0) {
        return;
      }
      probability *= crowd.total() / all;
      survivors.accept(crowd);
      climber.proceed();
    }
  }
}
