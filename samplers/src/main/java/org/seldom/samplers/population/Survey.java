package org.seldom.samplers.population;

import static org.seldom.samplers.internal.SplittingTuning.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.seldom.samplers.Budget;
import org.seldom.samplers.states.StateLaw;
import org.seldom.samplers.states.StateSpace;
import org.seldom.samplers.states.WeightedStates;

/**
 * A pilot that looks for a rare set along several routes with unlike blind spots. A route that
 * misses a way into the set errs low, so those well below the highest are set aside.
 */
public final class Survey<S> {
  /** The nominal work that suffices for nearly any set that a survey can reach. */
  public static final double FULL_WORK = 3e9;

  private final RareSet<S> set;
  private final RandomGenerator random;
  private final Budget budget;
  private final int chains;
  private final List<Route<S>> routes = new ArrayList<>();

  /** The set, with the level that has served best. */
  private RareSet<S> guided;

  private Survey(RareSet<S> set, RandomGenerator random, Budget budget) {
    this.set = set;
    this.random = random;
    this.budget = budget;
    guided = set;
    chains = LevelSearch.chainsFor(set);
  }

  /** Surveys within a budget, whose work must be finite. It may find nothing. */
  public static <S> Survey<S> of(RareSet<S> set, RandomGenerator random, Budget budget) {
    Survey<S> survey = new Survey<>(set, random, budget);
    survey.explore();
    survey.repeat();
    return survey;
  }

  private void explore() {
    SingleShocks.search(set, random, budget.part(TRIFLE)).ifPresent(routes::add);
    GrowthSearch.search(set, 3 * chains, random, budget.part(budget.left() / 6))
        .ifPresent(routes::add);
    climb(set.levelName());
    // Margins that come in steps, as an urn's do, can be a blunter level than the count.
    boolean stepped =
        Arrays.stream(scout(set.space().law(), budget)).distinct().count() < SCOUTS / 2;
    if (stepped) {
      set.levels().keySet().stream().skip(1).forEach(this::climb);
    }
    guided =
        routes().stream()
            .map(Route::name)
            .filter(set.levels()::containsKey)
            .findFirst()
            .map(set::by)
            .orElse(set);
    List<StateSpace.Tempering<S>> temperings = set.space().temperings();
    for (int k = 0; k < temperings.size(); k++) {
      StateSpace.Tempering<S> tempering = temperings.get(k);
      temper(tempering, tempering.paths().size() == 1 && (k == 0 || !hasTwoRoutes()), share())
          .ifPresent(routes::add);
    }
    if (!stepped && !hasTwoRoutes()) {
      set.levels().keySet().stream().skip(1).forEach(this::climb);
    }
  }

  /** Once two routes agree, another may add only a little to the work. */
  private Budget share() {
    return budget.part(
        !hasTwoRoutes() ? 0.4 * budget.left() : Math.max(3 * TRIFLE, budget.spent() / 3));
  }

  /**
   * Whether two routes may yet agree. One small population can be too low by far more than its
   * error.
   */
  private boolean hasTwoRoutes() {
    double atLeast = atLeast();
    return routes.stream()
            .filter(route -> route.reaches(atLeast * Math.exp(-2 * route.error())))
            .count()
        >= 2;
  }

  private void climb(String level) {
    new LevelSearch<>(set.by(level), set.space().law(), chains, random, share())
        .intoSet(level)
        .ifPresent(routes::add);
  }

  private Optional<Route<S>> temper(
      StateSpace.Tempering<S> tempering, boolean insist, Budget part) {
    List<TwoSided.Side<S>> sides = new ArrayList<>();
    BiFunction<StateLaw<S>, Budget, Optional<TwoSided.Side<S>>> from =
        (law, within) ->
            new LevelSearch<>(guided, law, chains, random, within)
                .intoSet(tempering.name())
                .map(route -> new TwoSided.Side<>(law, route));
    for (List<Supplier<StateLaw<S>>> path : tempering.paths()) {
      Optional<StateLaw<S>> start = startOn(path, insist, part);
      // Beside a route that works, a law that only seemed to help must not use up the budget.
      double work = routes.isEmpty() ? part.left() : Math.max(5 * TRIFLE, 2 * budget.spent());
      Optional<TwoSided.Side<S>> side = start.flatMap(law -> from.apply(law, part.part(work)));
      if (side.isEmpty() && insist && !routes.isEmpty()) {
        side = from.apply(path.get(0).get(), part);
      }
      if (side.isEmpty() && start.isPresent()) {
        // The other side alone would be known to be half blind.
        return Optional.empty();
      }
      side.ifPresent(sides::add);
    }
    return sides.size() == 2
        ? Optional.of(new TwoSided<>(set.space(), sides.get(0), sides.get(1)).route())
        : sides.stream().findAny().map(TwoSided.Side::route);
  }

  /**
   * The mildest law under which the set is common, or else that under which runs come nearest to
   * it.
   *
   * @param insist whether a law under which no scout is in the set will do
   */
  private Optional<StateLaw<S>> startOn(
      List<Supplier<StateLaw<S>>> path, boolean insist, Budget part) {
    StateLaw<S> best = null;
    double nearest = nearness(scout(set.space().law(), part));
    for (Supplier<StateLaw<S>> step : path) {
      if ((best != null && nearest >= SCOUTS / 10.0) || !part.allows(SCOUTS * set.runCost())) {
        break;
      }
      StateLaw<S> law = step.get();
      double nearness = nearness(scout(law, part));
      if (nearness > nearest) {
        best = law;
        nearest = nearness;
      }
    }
    return Optional.ofNullable(insist || nearest > 0 ? best : null);
  }

  /** The number of scouts in the set; if that is none, the level of the best few. */
  private static double nearness(double[] levels) {
    long hits = Arrays.stream(levels).filter(value -> value > 0).count();
    return hits > 0
        ? (double) hits
        : Arrays.stream(levels, SCOUTS - SCOUTS / 10, SCOUTS).average().orElseThrow();
  }

  /** The levels of some runs under a law, ascending. */
  private double[] scout(StateLaw<S> law, Budget part) {
    Level<S> level = guided.newLevel();
    S state = set.space().newState();
    double[] levels = new double[SCOUTS];
    for (int i = 0; i < SCOUTS && (i % 10 > 0 || part.mayGoOn()); i++) {
      law.draw(random, state);
      level.run(state, random);
      levels[i] = level.value();
    }
    part.spend(SCOUTS * set.runCost());
    Arrays.sort(levels);
    return levels;
  }

  /** A search is one population, and a slightly biased one. More show how a route really varies. */
  private void repeat() {
    double work = 0;
    for (Route<S> route : sound()) {
      // The best route gets what it needs, and the others no more than that.
      if (work == 0) {
        work =
            Math.max(
                TRIFLE,
                Math.min(Math.min(budget.left() / 3, MOST_REPEATING), 8 * route.populationCost()));
      }
      int count = (int) Math.min(32, work / route.populationCost());
      route.repeat(count, random, budget);
      if (route.values().isEmpty() && count > 0) {
        route.repeat((int) Math.min(8, 2 * work / route.populationCost()), random, budget);
      }
    }
  }

  /** All routes that reached the set, the most efficient first. */
  public List<Route<S>> routes() {
    return routes.stream().sorted(Comparator.comparingDouble(Route::effort)).toList();
  }

  /**
   * Those that are not clearly below another, the best first. One that is somewhat low may owe that
   * to rare large populations, which its variance does not show yet.
   */
  public List<Route<S>> sound() {
    double atLeast = atLeast();
    List<Route<S>> sound = routes.stream().filter(route -> route.reaches(atLeast)).toList();
    double mean = sound.stream().mapToDouble(Route::estimate).average().orElse(0);
    return sound.stream()
        .sorted(
            Comparator.comparingDouble(
                route -> route.effort() * Math.pow(Math.max(1, mean / route.estimate()), 2)))
        .toList();
  }

  /**
   * The routes to check an estimate by: those that could come to agree with it or to exceed it, the
   * most efficient first. For want of any, two that saw less.
   *
   * @param alike picks the routes that share the blind spots of the estimate's own method
   */
  public List<Route<S>> witnessesOf(double estimate, Predicate<Route<S>> alike) {
    List<Route<S>> others = routes().stream().filter(alike.negate()).toList();
    List<Route<S>> able = others.stream().filter(other -> other.reaches(estimate)).toList();
    return able.isEmpty()
        ? others.stream()
            .sorted(Comparator.comparingDouble(other -> -other.estimate()))
            .limit(2)
            .toList()
        : able;
  }

  /** A probability that the set very likely has; 0 if it was not reached. */
  public double atLeast() {
    return routes.stream()
        .mapToDouble(route -> route.estimate() * Math.exp(-2.5 * route.error()))
        .max()
        .orElse(0);
  }

  /** That of the sound route with the least error; 0 if the set was not reached. */
  public double estimate() {
    return sound().stream()
        .min(Comparator.comparingDouble(Route::error))
        .map(Route::estimate)
        .orElse(0.0);
  }

  /** States given the set from the searches. A route counts by the share of the set that it saw. */
  public WeightedStates<S> firstStates() {
    return states(Route::firstStates);
  }

  /** The same from later populations, which are independent of the searches. */
  public WeightedStates<S> laterStates() {
    return states(Route::laterStates);
  }

  private WeightedStates<S> states(Function<Route<S>, WeightedStates<S>> source) {
    double estimate = estimate();
    return WeightedStates.pool(
        routes.stream()
            .filter(route -> route.estimate() > estimate / 1000)
            .map(route -> source.apply(route).times(Math.min(1, route.estimate() / estimate)))
            .toList());
  }

  /** Runs more populations of the best route, for up to so many states or so much of the budget. */
  public WeightedStates<S> furtherStates(int count, double work) {
    Route<S> best = sound().get(0);
    Route.Runner<S> runner = best.newRunner(best.size());
    Budget part = budget.part(work);
    List<WeightedStates<S>> samples = new ArrayList<>();
    for (int drawn = 0; drawn < count && part.allows(best.populationCost()); drawn += best.size()) {
      double value = runner.run(random);
      part.spend(best.populationCost());
      if (value > 0) {
        samples.add(
            WeightedStates.of(
                runner.survivors().sample(Math.min(count, best.size()), random), value));
      }
    }
    return WeightedStates.pool(samples).normalised();
  }
}
