package org.seldom.samplers.population;

import static org.seldom.samplers.internal.SplittingTuning.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.samplers.Budget;
import org.seldom.samplers.states.StateLaw;

/**
 * Fixes the stages of a {@link Multilevel}, by one population that chooses each as it comes to it.
 */
final class LevelSearch<S> {
  private final RareSet<S> set;
  private final StateLaw<S> firstLaw;
  private final int chains;
  private final RandomGenerator random;
  private final Budget budget;
  private final Splitter<S> splitter;
  private final List<Stage<S>> stages = new ArrayList<>();
  private double estimate = 1;
  private double variance;
  private double cost;
  private double lastWork;
  private int mostKept = 1;

  LevelSearch(
      RareSet<S> set, StateLaw<S> firstLaw, int chains, RandomGenerator random, Budget budget) {
    this.set = set;
    this.firstLaw = firstLaw;
    this.chains = chains;
    this.random = random;
    this.budget = budget;
    splitter = new Splitter<>(set, firstLaw, chains);
  }

  /** The chains of a search: many where runs are cheap, and as memory allows. */
  static int chainsFor(RareSet<?> set) {
    double affordable =
        Math.min(MOST_CHAINS, Math.max(FEWEST_CHAINS, TRIFLE / LONGEST_CHAIN / set.runCost()));
    return (int) Math.max(4, Math.min(affordable, MOST_WORDS / set.space().words() / 8));
  }

  /** The route into the set; empty if the population gets stuck, or the budget runs out. */
  Optional<Route<S>> intoSet(String name) {
    return budget.allows(0) && climb(0, (level, probability) -> true, (level, weight) -> {})
        ? Optional.of(route(name, splitter.population().sample(chains, random)))
        : Optional.empty();
  }

  /** See {@link Route#upwards}. */
  Route<S> upwards(BiPredicate<Double, Double> needsMore, Route.Observer<S> observer) {
    climb(Double.POSITIVE_INFINITY, needsMore, observer);
    stages.add(stages.get(0).above(Double.POSITIVE_INFINITY));
    return route(set.levelName(), List.of());
  }

  private Route<S> route(String name, List<S> states) {
    List<Stage<S>> fixed = List.copyOf(stages);
    RareSet<S> sought = set;
    double largest =
        Math.max(chains, Math.min(1e6, MOST_WORDS / set.space().words() / mostKept * chains));
    return new Route<>(
        name,
        size -> new Multilevel<>(sought, fixed, size),
        new FirstPopulation<>(chains, estimate, variance, cost, (int) largest, states));
  }

  /** Adds stages, and says whether they reach the ceiling under the own law. */
  private boolean climb(
      double ceiling, BiPredicate<Double, Double> needsMore, Route.Observer<S> observer) {
    double power = firstLaw.equals(set.space().law()) ? 0 : 1;
    Stage<S> stage =
        new Stage<>(
            firstLaw, power, 0, Double.NEGATIVE_INFINITY, SHORTEST_CHAIN, splitter.tuner.mix());
    do {
      splitter.proceed();
      Population<S> population = advance(stage, null);
      Stage<S> next =
          stage.floor < ceiling ? raised(stage, population, ceiling) : tempered(stage, population);
      double lowest =
          Arrays.stream(population.levels, 0, population.size())
              .filter(level -> level > next.floor)
              .min()
              .orElse(next.floor);
      double share = population.shareAbove(next.floor);
      boolean wanted =
          needsMore.test(next.floor, estimate * (share > 0 ? Math.max(share, KEPT_SHARE) : 1));
      int length = nextLength(stage, next, population);
      Stage<S> planned = stage;
      double plannedWork = lastWork;
      stage =
          wanted && (next.floor > stage.floor || stages.isEmpty())
              ? lengthened(stage, next, ceiling == 0)
              : stage;
      if (!wanted || population.total() == 0) {
        // A stage that led nowhere need not be as long as the wait was.
        add(planned, plannedWork);
        return false;
      }
      add(stage, lastWork);
      estimate *= population.total() / chains / stage.length;
      variance += population.varianceOfChains(chains);
      mostKept = Math.max(mostKept, population.size());
      observer.passed(estimate, population);
      if (next.power == 0 && next.floor == ceiling) {
        return stages.add(next);
      }
      stage = next.moving(needsMore.test(lowest, estimate) ? length : 0, splitter.tuner.mix());
    } while (stage.length > 0 && estimate >= Double.MIN_NORMAL && budget.allows(workOf(stage)));
    return false;
  }

  private void add(Stage<S> stage, double work) {
    stages.add(stage.moving(stage.length, splitter.tuner.snapshot()));
    cost += work / chains;
  }

  /** Weighs a population for the next stage, and sees from its chains how long they must be. */
  private int nextLength(Stage<S> stage, Stage<S> next, Population<S> population) {
    IntToDoubleFunction factor =
        i -> population.levels[i] > next.floor ? stage.weightFor(next, population.scores[i]) : 0;
    double ifIndependent = relativeVariance(population, factor);
    population.reweigh(factor);
    double memory = population.varianceOfChains(chains) * stage.length / ifIndependent;
    double longest = Math.min(LONGEST_CHAIN, 2 * MOST_WORDS / set.space().words() / chains);
    return memory > 0 && ifIndependent < 2 / KEPT_SHARE
        ? (int)
            Math.max(SHORTEST_CHAIN, Math.min(longest, Math.sqrt(stage.length * MEMORIES * memory)))
        : stage.length;
  }

  /** Repeats a stage, three times as long, while too few of its chains pass. */
  private Stage<S> lengthened(Stage<S> stage, Stage<S> next, boolean hasRivals) {
    // Other routes are quicker at finding a first step.
    double patience = stages.isEmpty() && hasRivals ? 2 * TRIFLE : PATIENCE;
    while (splitter.population().varianceOfChains(chains) > MOST_STAGE_VARIANCE
        && 3 * workOf(stage) <= patience
        && budget.allows(3 * workOf(stage))) {
      stage = stage.moving(3 * stage.length, splitter.tuner.mix());
      advance(stage, next);
    }
    return stage;
  }

  private double workOf(Stage<S> stage) {
    return (double) chains * stage.length * set.runCost();
  }

  private Population<S> advance(Stage<S> stage, @Nullable Stage<S> next) {
    long before = splitter.runs;
    Population<S> population = splitter.advance(stage, next, null, random);
    lastWork = (double) (splitter.runs - before) * set.runCost() + 30.0 * chains * stage.length;
    budget.spend(lastWork);
    return population;
  }

  private static double relativeVariance(Population<?> population, IntToDoubleFunction factor) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < population.size(); i++) {
      double value = factor.applyAsDouble(i);
      sum += population.share(i) * value;
      squares += population.share(i) * value * value;
    }
    return squares / sum / sum - 1;
  }

  private Stage<S> raised(Stage<S> stage, Population<S> population, double ceiling) {
    return stage.above(
        population.shareAbove(ceiling) >= KEPT_SHARE / 2
            ? ceiling
            : Math.min(ceiling, population.floorKeeping(KEPT_SHARE)));
  }

  /** The step is limited, as states that the population lacks could gain much from a long one. */
  private Stage<S> tempered(Stage<S> stage, Population<S> population) {
    double least = Arrays.stream(population.scores, 0, population.size()).min().orElseThrow();
    double step = Math.min(stage.power, Math.max(0.02, LONGEST_JUMP / firstLaw.steepestJump()));
    for (int tries = 0; tries < 40; tries++, step *= 0.8) {
      double tried = step;
      if (relativeVariance(population, i -> Math.exp(tried * (least - population.scores[i])))
          <= TEMPERING_VARIANCE) {
        break;
      }
    }
    double power = stage.power - step < step / 5 ? 0 : stage.power - step;
    StateLaw<S> law = power == 0 ? set.space().law() : firstLaw.tempered(power);
    double logScale = power * population.scores[0] - law.logRatio(population.state(0));
    return new Stage<>(law, power, logScale, stage.floor, 0, stage.mix);
  }
}
