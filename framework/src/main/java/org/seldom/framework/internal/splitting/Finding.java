package org.seldom.framework.internal.splitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.seldom.framework.internal.replay.Sample;

/** A route that has reached the goal, with what its populations have shown in a pilot. */
public final class Finding<S> {
  /** Populations are sized for this relative variance, above which their values grow skewed. */
  private static final double POPULATION_VARIANCE = 0.5;

  /**
   * A search sees the variance within each stage, and misses what one stage hands on to the next.
   */
  private static final double HIDDEN_VARIANCE = 1.5;

  private static final int SMALLEST = 4;
  private static final int MOST_STATES = 2000;

  private final Trail<S> trail;
  private int size;
  private double variance;

  /** The estimates of populations of the present size. */
  private final List<Double> values = new ArrayList<>();

  private final List<Sample<S>> survivors = new ArrayList<>();
  private double totalSize;
  private double sizedSum;

  Finding(Trail<S> trail) {
    this.trail = trail;
    variance = HIDDEN_VARIANCE * trail.variance();
    totalSize = trail.size();
    sizedSum = trail.size() * trail.estimate();
    size = wantedSize();
  }

  private int wantedSize() {
    return (int)
        Math.min(trail.largest(), Math.max(SMALLEST, Math.ceil(variance / POPULATION_VARIANCE)));
  }

  /** Runs further populations, and enlarges them if they vary more than the search foresaw. */
  void repeat(int count, Allowance allowance) {
    Route.Population<S> population = route().populations(size);
    for (int made = 0; made < count && allowance.allows(populationCost()); made++) {
      double value = population.run(allowance.random());
      allowance.spend(populationCost());
      values.add(value);
      totalSize += size;
      sizedSum += size * value;
      if (value > 0) {
        int kept = Math.min(size, Math.max(SMALLEST, MOST_STATES / count));
        survivors.add(
            Sample.of(population.survivors().sample(kept, allowance.random()), size * value));
      }
    }
    double mean = values.stream().mapToDouble(value -> value).average().orElse(0);
    if (values.size() >= 4) {
      double squares = values.stream().mapToDouble(value -> Math.pow(value / mean - 1, 2)).sum();
      double seen = mean == 0 ? values.size() : squares / (values.size() - 1);
      variance = Math.max(trail.variance(), size * seen);
      if (seen > 2 * POPULATION_VARIANCE && size < trail.largest()) {
        size = wantedSize();
        values.clear();
      }
    }
  }

  public Route<S> route() {
    return trail.route();
  }

  /** The size to give a population. */
  public int size() {
    return size;
  }

  public double populationCost() {
    return size * trail.cost();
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
    return Math.max(variance, 0.01) * trail.cost();
  }

  /** States given the goal, from the population that found the route. */
  public Sample<S> firstStates() {
    return Sample.of(trail.states(), trail.states().size());
  }

  /** States given the goal from later populations, independent of the first. */
  public Sample<S> laterStates() {
    return Sample.pool(survivors).normalised();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: %.3g ± %.0f%%, from populations of size %d and %.2g ns; effort %.2g ns",
        route().name(),
        estimate(),
        100 * error(),
        size,
        populationCost(),
        effort());
  }
}
