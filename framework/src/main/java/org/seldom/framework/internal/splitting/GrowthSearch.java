package org.seldom.framework.internal.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /** A stretch is shortened if its weights have a relative variance above this. */
  private static final double MOST_VARIANCE = 4;

  /** Keeps the weights of the last stretch finite. */
  private static final double MOST_SCORE = 500;

  private final TapeSpace space;
  private final Goal goal;
  private final int size;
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
    List<Growth.Cut> cuts = cuts();
    Trail<Tape> best = null;
    double unit = (double) events / (double) total;
    for (double theta = unit / 4;
        theta <= 8 * unit && theta * (double) allowed <= MOST_SCORE;
        theta *= 2) {
      Optional<Trail<Tape>> trail = tryOut(new Growth(space, cuts, wantsEvents, allowed, theta));
      if (trail.isPresent() && (best == null || trail.get().variance() < best.variance())) {
        best = trail.get();
      } else if (best != null) {
        break;
      }
      if (allowed == 0) {
        break;
      }
    }
    return Optional.ofNullable(best);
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

  /** Runs one population, which takes as many of the route's cuts at a time as it can bear. */
  private Optional<Trail<Tape>> tryOut(Growth fine) {
    Growth.Grower grower = fine.populations(size);
    int runs = Growth.RUNS * size;
    List<Growth.Cut> taken = new ArrayList<>();
    double logEstimate = 0;
    double variance = 0;
    int passed = 0;
    for (int stride = 1; allowance.allows(runs * space.runCost()); ) {
      Growth.Cut cut =
          passed + stride <= fine.cuts().size() ? fine.cuts().get(passed + stride - 1) : null;
      int kept = passed == 0 ? 0 : fine.cuts().get(passed - 1).draws();
      Crowd<Tape> crowd = grower.grow(kept, cut, allowance.random());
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
      if (cut == null) {
        Growth route =
            new Growth(space, List.copyOf(taken), fine.wantsEvents(), fine.allowed(), fine.theta());
        return Optional.of(
                new Trail<>(
                    route,
                    size,
                    Math.exp(logEstimate),
                    variance,
                    Growth.RUNS * (taken.size() + 1) * space.runCost(),
                    (int) Math.max(size, Crowd.MOST_WORDS / space.words() / Growth.RUNS),
                    crowd.sample(size, allowance.random())))
            .filter(trail -> trail.estimate() >= Double.MIN_NORMAL);
      }
      grower.proceed();
      taken.add(cut);
      passed += stride;
      stride += spread < MOST_VARIANCE / 4 ? (stride + 1) / 2 : 0;
    }
    return Optional.empty();
  }
}
