package org.seldom.framework.internal.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.seldom.framework.internal.replay.MarginLevel;
import org.seldom.framework.internal.replay.Space;
import org.seldom.framework.internal.replay.Tape;
import org.seldom.framework.internal.replay.TapeSpace;
import org.seldom.framework.problem.Goal;

/**
 * Finds out whether a problem's events follow the order of its draws, and fixes a {@link Growth}.
 */
final class GrowthSearch {
  private static final int FEWEST_EVENTS = 6;
  private static final int MOST_CUTS = 256;
  private static final int TRIES = 3;

  /** Where runs are cheap a search takes many, as a single step may let few of them through. */
  private static final double PASS_WORK = 1e7;

  private static final int MOST_SIZE = 1000;

  /** A stretch is shortened if its weights have a relative variance above this. */
  private static final double MOST_VARIANCE = 4;

  private static final double STEEPEST = 16;
  private static final int BISECTIONS = 6;

  /** Keeps the weights of the last stretch finite. */
  private static final double MOST_SCORE = 500;

  private final TapeSpace space;
  private final Goal goal;
  private int size;
  private final Allowance allowance;
  private final MarginLevel level;
  private final Tape tape;

  private GrowthSearch(TapeSpace space, int size, Allowance allowance) {
    this.space = space;
    this.size = size;
    this.allowance = allowance;
    goal = space.model().goal();
    level = new MarginLevel(space.model().problem(), goal);
    tape = space.newState();
  }

  /** Empty unless the goal is one range, of events that follow the draws. */
  static <S> Optional<Trail<S>> search(Space<S> space, int size, Allowance allowance) {
    if (!(space instanceof TapeSpace tapes)
        || !tapes.hasMargins()
        || tapes.model().problem().eventCount() < FEWEST_EVENTS
        || tapes.model().goal().ranges().size() != 1) {
      return Optional.empty();
    }
    @SuppressWarnings("unchecked") // The states of a TapeSpace are tapes.
    Optional<Trail<S>> trail =
        new GrowthSearch(tapes, size, allowance).search().map(found -> (Trail<S>) found);
    return trail;
  }

  private Optional<Trail<Tape>> search() {
    int events = level.margins().length;
    boolean asksForAny = goal.asksOnlyWhetherAny() && !goal.contains(0);
    if (asksForAny || settledBy(space.size() / 2) < events / 5 || !allowance.allows(0)) {
      return Optional.empty();
    }
    Goal.Range range = goal.ranges().get(0);
    long total = IntStream.range(0, events).mapToLong(goal::weight).sum();
    boolean wantsEvents =
        range.last() >= total || (range.first() > 0 && usualValue() < (double) range.first());
    long allowed = wantsEvents ? total - range.first() : range.last();
    if (allowed > total / 3) {
      // So far from the end of T's range, weights that do not look ahead lead a population astray.
      return Optional.empty();
    }
    List<Growth.Cut> cuts = cuts();
    size =
        (int)
            Math.max(
                size,
                Math.min(MOST_SIZE, PASS_WORK / Growth.RUNS / (cuts.size() + 1) / space.runCost()));
    double unit = (double) events / (double) total;
    double low = unit / 8;
    double high = Math.min(STEEPEST * unit, MOST_SCORE / (double) allowed);
    // The best θ gives as many strays as are allowed, where nothing limits them.
    for (int step = 0; step < BISECTIONS && allowed > 0 && !cuts.isEmpty(); step++) {
      double theta = Math.sqrt(low * high);
      if (meanStrays(new Growth(space, cuts, wantsEvents, Long.MAX_VALUE, theta))
          > (double) allowed) {
        low = theta;
      } else {
        high = theta;
      }
    }
    Growth fine = new Growth(space, cuts, wantsEvents, allowed, Math.sqrt(low * high));
    return grow(fine, true)
        .filter(pass -> pass.estimate() >= Double.MIN_NORMAL)
        .map(
            pass ->
                new Trail<>(
                    new Growth(space, pass.taken(), wantsEvents, allowed, fine.theta()),
                    size,
                    pass.estimate(),
                    pass.variance(),
                    Growth.RUNS * (pass.taken().size() + 1) * space.runCost(),
                    (int) Math.max(size, Crowd.MOST_WORDS / space.words() / Growth.RUNS),
                    pass.crowd().sample(size, allowance.random())));
  }

  private double meanStrays(Growth unlimited) {
    return grow(unlimited, false)
        .map(Pass::crowd)
        .map(
            crowd ->
                IntStream.range(0, crowd.size())
                    .mapToDouble(i -> -crowd.share(i) * crowd.scores[i] / unlimited.theta())
                    .sum())
        .orElse(0.0);
  }

  private double usualValue() {
    double sum = 0;
    for (int run = 0; run < size; run++) {
      double[] margins = redraw(0);
      for (int i = 0; i < margins.length; i++) {
        sum += margins[i] > 0 ? (double) goal.weight(i) : 0;
      }
    }
    return sum / size;
  }

  /** For each number of events that some draws settle, the fewest such draws. */
  private List<Growth.Cut> cuts() {
    List<Growth.Cut> cuts = new ArrayList<>();
    int stride = (space.size() - 1) / MOST_CUTS + 1;
    int settled = 0;
    for (int draws = stride; draws < space.size() && allowance.allows(0); draws += stride) {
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
    for (int tries = 0; tries < TRIES; tries++) {
      int changed = Arrays.mismatch(before, redraw(draws));
      settled = changed < 0 ? settled : Math.min(settled, changed);
    }
    return settled;
  }

  private double[] redraw(int kept) {
    tape.branch(tape, kept, allowance.random());
    level.run(tape, allowance.random());
    allowance.spend(space.runCost());
    return level.margins();
  }

  /** What one population showed, at the cuts that it took. */
  private record Pass(
      List<Growth.Cut> taken, double estimate, double variance, Crowd<Tape> crowd) {}

  /**
   * Runs one population, which takes as many of the route's cuts at a time as it can bear.
   *
   * @param toGoal whether to go on from the last cut to the goal
   */
  private Optional<Pass> grow(Growth fine, boolean toGoal) {
    int runs = Growth.RUNS * (toGoal ? size : size / 2);
    Growth.Grower grower = fine.populations(runs / Growth.RUNS);
    int last = fine.cuts().size() + (toGoal ? 1 : 0);
    List<Growth.Cut> taken = new ArrayList<>();
    double logEstimate = 0;
    double variance = 0;
    for (int passed = 0, stride = 1; allowance.allows(runs * space.runCost()); ) {
      stride = Math.min(stride, last - passed);
      Growth.Cut cut =
          passed + stride <= fine.cuts().size() ? fine.cuts().get(passed + stride - 1) : null;
      Crowd<Tape> crowd =
          grower.grow(
              passed == 0 ? 0 : fine.cuts().get(passed - 1).draws(), cut, allowance.random());
      allowance.spend(runs * space.runCost());
      double spread = crowd.varianceOfChains(runs);
      boolean allHopeless = crowd.total() < 1e-9;
      if ((spread > MOST_VARIANCE || allHopeless) && stride > 1) {
        stride /= 2;
        continue;
      }
      if (allHopeless) {
        break;
      }
      logEstimate += Math.log(crowd.total() / runs);
      variance += spread / Growth.RUNS;
      passed += stride;
      if (passed == last) {
        return Optional.of(new Pass(List.copyOf(taken), Math.exp(logEstimate), variance, crowd));
      }
      grower.proceed();
      taken.add(Objects.requireNonNull(cut));
      stride += spread < MOST_VARIANCE / 4 ? (stride + 1) / 2 : 0;
    }
    return Optional.empty();
  }
}
