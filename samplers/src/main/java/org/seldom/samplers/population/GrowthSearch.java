package org.seldom.samplers.population;

import static org.seldom.samplers.internal.SplittingTuning.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.samplers.Budget;
import org.seldom.samplers.states.Recording;
import org.seldom.samplers.states.StateSpace;

/**
 * Finds out whether a problem's events follow the order of its draws, and fixes a {@link Growth}.
 */
final class GrowthSearch {
  /** Each cut costs a replay of every run, so their number is limited. */
  private static final int MOST_CUTS = 256;

  /** Keeps the weights of the last stretch finite. */
  private static final double MOST_SCORE = 500;

  private final RareSet<Recording> set;
  private final StateSpace<Recording> space;
  private final RandomGenerator random;
  private final Budget budget;
  private final MarginLevel level;
  private final Recording recording;
  private int size;

  private GrowthSearch(RareSet<Recording> set, int size, RandomGenerator random, Budget budget) {
    this.set = set;
    this.size = size;
    this.random = random;
    this.budget = budget;
    space = set.space();
    level = (MarginLevel) set.newLevel();
    recording = space.newState();
  }

  /** Empty unless the set is one range, of more than a few events that follow the draws. */
  @SuppressWarnings("unchecked") // The states of a MarginLevel are recordings.
  static <S> Optional<Route<S>> search(
      RareSet<S> set, int size, RandomGenerator random, Budget budget) {
    return set.newLevel() instanceof MarginLevel level
            && level.weights.length > 5
            && level.ranges.length == 1
        ? new GrowthSearch((RareSet<Recording>) set, size, random, budget)
            .search()
            .map(found -> (Route<S>) found)
        : Optional.empty();
  }

  private Optional<Route<Recording>> search() {
    MarginLevel.Range range = level.ranges[0];
    long total = level.total;
    int events = level.margins().length;
    boolean asksForAny =
        range.last() >= total && range.first() <= Arrays.stream(level.weights).min().orElseThrow();
    if (asksForAny || settledBy(space.dimension() / 2) < events / 5 || !budget.allows(0)) {
      return Optional.empty();
    }

    boolean wantsEvents =
        range.last() >= total || (range.first() > 0 && usualValue() < (double) range.first());
    long allowed = wantsEvents ? total - range.first() : range.last();
    if (allowed > total / 3) {
      // So far from the end of T's range, weights that do not look ahead lead a population astray.
      return Optional.empty();
    }
    List<Growth.Cut> cuts = cuts();
    // Where runs are cheap a search takes many, as a single step may let few of them through.
    size =
        (int)
            Math.max(
                size, Math.min(1000, TRIFLE / Growth.RUNS / (cuts.size() + 1) / set.runCost()));
    double unit = (double) events / (double) total;
    double low = unit / 8;
    double high = Math.min(16 * unit, MOST_SCORE / (double) allowed);
    // The best θ gives as many strays as are allowed, where nothing limits them.
    for (int step = 0; step < 6 && allowed > 0 && !cuts.isEmpty(); step++) {
      double theta = Math.sqrt(low * high);
      if (meanStrays(new Growth(set, cuts, wantsEvents, Long.MAX_VALUE, theta))
          > (double) allowed) {
        low = theta;
      } else {
        high = theta;
      }
    }
    Growth fine = new Growth(set, cuts, wantsEvents, allowed, Math.sqrt(low * high));
    return grow(fine, true)
        .filter(pass -> pass.estimate() >= Double.MIN_NORMAL)
        .map(
            pass ->
                new Route<>(
                    "growth",
                    new Growth(set, pass.taken(), wantsEvents, allowed, fine.theta())::newRunner,
                    new FirstPopulation<>(
                        size,
                        pass.estimate(),
                        pass.variance(),
                        Growth.RUNS * (pass.taken().size() + 1) * set.runCost(),
                        (int) Math.max(size, MOST_WORDS / space.words() / Growth.RUNS),
                        pass.population().sample(size, random))));
  }

  private double meanStrays(Growth unlimited) {
    return grow(unlimited, false)
        .map(Pass::population)
        .map(
            population ->
                IntStream.range(0, population.size())
                    .mapToDouble(
                        i -> -population.share(i) * population.scores[i] / unlimited.theta())
                    .sum())
        .orElse(0.0);
  }

  private double usualValue() {
    double sum = 0;
    for (int run = 0; run < size; run++) {
      double[] margins = redraw(0);
      for (int i = 0; i < margins.length; i++) {
        sum += margins[i] > 0 ? (double) level.weights[i] : 0;
      }
    }
    return sum / size;
  }

  /** For each number of events that some draws settle, the fewest such draws. */
  private List<Growth.Cut> cuts() {
    List<Growth.Cut> cuts = new ArrayList<>();
    int stride = (space.dimension() - 1) / MOST_CUTS + 1;
    int settled = 0;
    for (int draws = stride; draws < space.dimension() && budget.allows(0); draws += stride) {
      int events = settledBy(draws);
      if (events > settled && events < level.margins().length) {
        cuts.add(new Growth.Cut(draws, events));
        settled = events;
      }
    }
    return cuts;
  }

  /** The number of events, from the first, whose margins stay when all later draws change. */
  private int settledBy(int draws) {
    double[] before = redraw(0).clone();
    int settled = before.length;
    for (int tries = 0; tries < 3; tries++) {
      int changed = Arrays.mismatch(before, redraw(draws));
      settled = changed < 0 ? settled : Math.min(settled, changed);
    }
    return settled;
  }

  private double[] redraw(int kept) {
    recording.branch(recording, kept, random);
    level.run(recording, random);
    budget.spend(set.runCost());
    return level.margins();
  }

  /** What one population showed, at the cuts that it took. */
  private record Pass(
      List<Growth.Cut> taken, double estimate, double variance, Population<Recording> population) {}

  /**
   * Runs one population, which takes as many of the route's cuts at a time as it can bear.
   *
   * @param toGoal whether to go on from the last cut to the goal
   */
  private Optional<Pass> grow(Growth fine, boolean toGoal) {
    int runs = Growth.RUNS * (toGoal ? size : size / 2);
    Growth.Grower grower = fine.newRunner(runs / Growth.RUNS);
    int last = fine.cuts().size() + (toGoal ? 1 : 0);
    List<Growth.Cut> taken = new ArrayList<>();
    double logEstimate = 0;
    double variance = 0;
    for (int passed = 0, stride = 1; budget.allows(runs * set.runCost()); ) {
      stride = Math.min(stride, last - passed);
      Growth.Cut cut =
          passed + stride <= fine.cuts().size() ? fine.cuts().get(passed + stride - 1) : null;
      Population<Recording> population =
          grower.grow(passed == 0 ? 0 : fine.cuts().get(passed - 1).draws(), cut, random);
      budget.spend(runs * set.runCost());
      double spread = population.varianceOfChains(runs);
      boolean allHopeless = population.total() < 1e-9;
      if ((spread > MOST_STAGE_VARIANCE || allHopeless) && stride > 1) {
        stride /= 2;
        continue;
      }
      if (allHopeless) {
        break;
      }
      logEstimate += Math.log(population.total() / runs);
      variance += spread / Growth.RUNS;
      passed += stride;
      if (passed == last) {
        return Optional.of(
            new Pass(List.copyOf(taken), Math.exp(logEstimate), variance, population));
      }
      grower.proceed();
      taken.add(Objects.requireNonNull(cut));
      stride += spread < MOST_STAGE_VARIANCE / 4 ? (stride + 1) / 2 : 0;
    }
    return Optional.empty();
  }
}
