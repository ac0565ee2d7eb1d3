package org.seldom.problems.formula.internal.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.problem.Goal;
import org.seldom.input.InputException;
import org.seldom.samplers.Budget;
import org.seldom.samplers.population.MarginLevel;
import org.seldom.samplers.population.RareSet;
import org.seldom.samplers.states.Kernel;
import org.seldom.samplers.states.Mixture;
import org.seldom.samplers.states.MixtureFit;
import org.seldom.samplers.states.Recording;
import org.seldom.samplers.states.StateSpace;
import org.seldom.samplers.states.WeightedStates;

/**
 * Sorts runs that meet a target into distinct ways. Runs differ in kind if other events decide
 * them, or if the runs halfway between them are far from meeting the target.
 */
final class Ways {
  /** A set of events with a smaller share is pooled with the other rare ones. */
  private static final double LEAST_SHARE = 0.03;

  /** How much lower the level halfway between two clusters must be, in standard deviations. */
  private static final double VALLEY = 0.5;

  private static final int PAIRS = 21;
  private static final int MOST_STEPS = 60;

  /** Runs from one population are akin, so this share of them counts as independent. */
  static final double KINSHIP = 0.3;

  private final StateSpace<Recording> space;
  private final double runCost;
  private final Goal goal;
  private final MarginLevel level;
  private final Recording middle;
  private final RandomGenerator random;
  private final Budget budget;

  Ways(RareSet<Recording> set, Goal goal, RandomGenerator random, Budget budget) {
    this.budget = budget;
    space = set.space();
    runCost = set.runCost();
    this.goal = goal;
    this.random = random;
    level = (MarginLevel) set.newLevel();
    middle = space.newState();
  }

  /**
   * So many runs of equal weight, picked from some that meet the target and then moved about in it,
   * since a few heavy runs and their copies would otherwise pass for ways of their own.
   */
  WeightedStates<Recording> stirred(WeightedStates<Recording> found, int count, double work) {
    List<Kernel<Recording>> moves = space.law().kernels();
    int steps = (int) Math.min(MOST_STEPS, work / count / runCost);
    List<Recording> runs = new ArrayList<>();
    Recording tried = space.newState();
    double reached = 0;
    double spacing = found.total() / count;
    for (int k = 0; k < found.size(); k++) {
      for (reached += found.weights()[k]; (runs.size() + 0.5) * spacing < reached; ) {
        Recording run = space.newState();
        space.copy(found.states().get(k), run);
        for (int step = 0; step < steps && budget.mayGoOn(); step++) {
          if (moves
                  .get(step % moves.size())
                  .apply(run, tried, Math.pow(0.1, random.nextDouble()), random)
              == 0) {
            continue;
          }
          level.run(tried, random);
          if (level.isAbove(0)) {
            space.copy(tried, run);
          }
        }
        runs.add(run);
      }
    }
    return WeightedStates.of(runs, runs.size());
  }

  /** The runs of each way, the likeliest way first. */
  List<WeightedStates<Recording>> of(WeightedStates<Recording> runs) {
    List<WeightedStates<Recording>> ways = new ArrayList<>();
    List<WeightedStates<Recording>> rare = new ArrayList<>();
    for (WeightedStates<Recording> group : grouped(runs, k -> deciding(runs.states().get(k)))) {
      if (group.total() < LEAST_SHARE * runs.total()) {
        rare.add(group);
      } else {
        ways.addAll(separated(group));
      }
    }
    if (!rare.isEmpty()) {
      ways.addAll(separated(WeightedStates.pool(rare)));
    }
    ways.sort(Comparator.comparingDouble(way -> -way.total()));
    return ways;
  }

  /** The events that occur in more than half of a way's runs. */
  List<Integer> usualEvents(WeightedStates<Recording> way) {
    Map<Integer, Double> weights = new TreeMap<>();
    for (int k = 0; k < way.size(); k++) {
      for (int event : occurring(way.states().get(k))) {
        weights.merge(event, way.weights()[k], Double::sum);
      }
    }
    double half = way.total() / 2;
    weights.values().removeIf(weight -> weight <= half);
    return List.copyOf(weights.keySet());
  }

  private List<Integer> occurring(Recording run) {
    level.run(run, random);
    double[] margins = level.margins();
    return IntStream.range(0, margins.length).filter(i -> margins[i] > 0).boxed().toList();
  }

  /** Where any event will do, only the one with the widest margin counts. */
  private List<Integer> deciding(Recording run) {
    List<Integer> events = occurring(run);
    return goal.asksOnlyWhetherAny()
        ? events.stream().max(Comparator.comparingDouble(i -> level.margins()[i])).stream().toList()
        : events;
  }

  /** Cuts runs into clusters, and joins again those with no valley between them. */
  private List<WeightedStates<Recording>> separated(WeightedStates<Recording> runs) {
    WeightedStates<Recording> worth = runs.normalised().times(2 * KINSHIP);
    List<WeightedStates<Recording>> halves = grouped(worth, k -> k * 8L / runs.size() % 2);
    if (halves.size() < 2 || !budget.mayGoOn()) {
      return List.of(runs);
    }
    Mixture<Recording> mixture = new MixtureFit<>(space, halves.get(0)).fit(halves.get(1), random);
    List<WeightedStates<Recording>> clusters =
        grouped(runs, k -> likeliest(mixture.memberships(runs.states().get(k))));
    double[] heights =
        clusters.stream().mapToDouble(one -> Math.min(0, halfway(one, one))).toArray();
    int[] labels = IntStream.range(0, clusters.size()).toArray();
    for (int i = 0; i < labels.length; i++) {
      for (int j = 0; j < i; j++) {
        int kept = labels[j];
        int dropped = labels[i];
        if (kept != dropped
            && halfway(clusters.get(i), clusters.get(j))
                > Math.max(heights[i], heights[j]) - VALLEY) {
          Arrays.setAll(labels, k -> labels[k] == dropped ? kept : labels[k]);
        }
      }
    }
    Map<Integer, List<WeightedStates<Recording>>> joined = new TreeMap<>();
    for (int i = 0; i < labels.length; i++) {
      joined.computeIfAbsent(labels[i], label -> new ArrayList<>()).add(clusters.get(i));
    }
    return joined.values().stream().map(WeightedStates::pool).toList();
  }

  /** The median level halfway between a run of one cluster and a run of another. */
  private double halfway(WeightedStates<Recording> one, WeightedStates<Recording> other) {
    double[] levels = new double[PAIRS];
    for (int pair = 0; pair < PAIRS; pair++) {
      middle.bisect(
          one.states().get(random.nextInt(one.size())),
          other.states().get(random.nextInt(other.size())));
      try {
        level.run(middle, random);
        levels[pair] = level.value();
      } catch (InputException undefinedThere) {
        levels[pair] = Double.NEGATIVE_INFINITY;
      }
    }
    Arrays.sort(levels);
    return levels[PAIRS / 2];
  }

  private static int likeliest(double[] chances) {
    return IntStream.range(0, chances.length)
        .reduce(0, (best, i) -> chances[i] > chances[best] ? i : best);
  }

  private static List<WeightedStates<Recording>> grouped(
      WeightedStates<Recording> runs, IntFunction<Object> label) {
    Map<Object, List<Integer>> groups = new LinkedHashMap<>();
    for (int k = 0; k < runs.size(); k++) {
      groups.computeIfAbsent(label.apply(k), key -> new ArrayList<>()).add(k);
    }
    return groups.values().stream()
        .map(
            members ->
                new WeightedStates<>(
                    members.stream().map(runs.states()::get).toList(),
                    members.stream().mapToDouble(k -> runs.weights()[k]).toArray()))
        .toList();
  }
}
