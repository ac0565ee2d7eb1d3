package org.seldom.samplers.population;

import static org.seldom.samplers.internal.SplittingTuning.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.seldom.samplers.Budget;
import org.seldom.samplers.states.WeightedStates;

/**
 * A fixed way to take a population to a rare set, with what its populations have shown in a pilot.
 * Each population gives an unbiased estimate of the set's probability, and its survivors are
 * weighted states given the set.
 */
public final class Route<S> {
  /** Runs one population after another, on one thread. */
  public interface Runner<S> {
    /** Runs a population, and gives its estimate. */
    double run(RandomGenerator random, Observer<S> observer);

    /** The same with no observer. */
    default double run(RandomGenerator random) {
      return run(random, (level, weight) -> {});
    }

    /** Those of the last population, if its estimate was above 0. */
    Population<S> survivors();
  }

  /** Follows the populations of a route {@link #upwards}. Other routes tell it nothing. */
  @FunctionalInterface
  public interface Observer<S> {
    /**
     * Takes a state that is left behind. The weights add up to 1, and are unbiased for any range of
     * levels.
     */
    void left(double level, double weight);

    /** Takes the states that have passed a floor, and the probability of that. */
    default void passed(double probability, Population<S> survivors) {}
  }

  private static final int SMALLEST = 4;
  private static final int MOST_STATES = 2000;

  private final String name;
  private final IntFunction<Runner<S>> runners;
  final FirstPopulation<S> first;
  private int size;
  private double variance;

  /** The estimates of populations of the present size. */
  private final List<Double> values = new ArrayList<>();

  private final List<WeightedStates<S>> survivors = new ArrayList<>();
  private double totalSize;
  private double sizedSum;

  Route(String name, IntFunction<Runner<S>> runners, FirstPopulation<S> first) {
    this.name = name;
    this.runners = runners;
    this.first = first;
    variance = HIDDEN_VARIANCE * first.variance();
    totalSize = first.size();
    sizedSum = first.size() * first.estimate();
    size = wantedSize();
  }

  /**
   * A route with no set to reach. It raises its floor for as long as it is asked to, and leaves
   * every state behind on the way, so one population gives the whole law of the level.
   *
   * @param needsMore whether to go on from a level, given the probability of reaching it
   * @param observer hears of the floors that the search passes
   */
  public static <S> Route<S> upwards(
      RareSet<S> set,
      BiPredicate<Double, Double> needsMore,
      Observer<S> observer,
      RandomGenerator random,
      Budget budget) {
    int chains = Math.min(MOST_CHAINS, 2 * LevelSearch.chainsFor(set));
    return new LevelSearch<>(set, set.space().law(), chains, random, budget)
        .upwards(needsMore, observer);
  }

  private int wantedSize() {
    return (int)
        Math.min(first.largest(), Math.max(SMALLEST, Math.ceil(variance / POPULATION_VARIANCE)));
  }

  /** Runs further populations, and enlarges them if they vary more than the search foresaw. */
  void repeat(int count, RandomGenerator random, Budget budget) {
    Runner<S> population = newRunner(size);
    for (int made = 0; made < count && budget.allows(populationCost()); made++) {
      double value = population.run(random);
      budget.spend(populationCost());
      values.add(value);
      totalSize += size;
      sizedSum += size * value;
      if (value > 0) {
        int kept = Math.min(size, Math.max(SMALLEST, MOST_STATES / count));
        survivors.add(WeightedStates.of(population.survivors().sample(kept, random), size * value));
      }
    }
    double mean = values.stream().mapToDouble(value -> value).average().orElse(0);
    if (values.size() >= 4) {
      double squares = values.stream().mapToDouble(value -> Math.pow(value / mean - 1, 2)).sum();
      double seen = mean == 0 ? values.size() : squares / (values.size() - 1);
      variance = Math.max(first.variance(), size * seen);
      if (seen > 2 * POPULATION_VARIANCE && size < first.largest()) {
        size = wantedSize();
        values.clear();
      }
    }
  }

  /** What results and logs call it. */
  public String name() {
    return name;
  }

  /**
   * Populations of a size, for one thread. Their cost grows with the size, and their variance
   * falls.
   */
  public Runner<S> newRunner(int ofSize) {
    return runners.apply(ofSize);
  }

  /** The size to give a population. */
  public int size() {
    return size;
  }

  /** The nominal work of a population of that size. */
  public double populationCost() {
    return size * first.cost();
  }

  /** The estimates of the pilot's populations of that size, which are independent and unbiased. */
  public List<Double> values() {
    return List.copyOf(values);
  }

  /** From all of the pilot's populations. */
  public double estimate() {
    return sizedSum / totalSize;
  }

  /** The standard error of that estimate's logarithm, roughly. */
  public double error() {
    return Math.sqrt(variance / totalSize);
  }

  /** Whether the route's estimate is not clearly below a probability. */
  boolean reaches(double probability) {
    return estimate() * Math.exp(2.5 * Math.min(1.5, error()) + 0.05) >= probability;
  }

  /** The nominal work that gives a relative variance of 1. */
  public double effort() {
    return Math.max(variance, 0.01) * first.cost();
  }

  /** States given the set, from the population that found the route. */
  WeightedStates<S> firstStates() {
    return WeightedStates.of(first.states(), first.states().size());
  }

  /** States given the set from later populations, independent of the first. */
  public WeightedStates<S> laterStates() {
    return WeightedStates.pool(survivors).normalised();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: %.3g ± %.0f%%, from populations of size %d and %.2g ns; effort %.2g ns",
        name,
        estimate(),
        100 * error(),
        size,
        populationCost(),
        effort());
  }
}
