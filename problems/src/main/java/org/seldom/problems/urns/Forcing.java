package org.seldom.problems.urns;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ProbeBatch;

/**
 * The coupling of Ross, "Using a Chen-Stein identity to obtain low variance simulation estimators":
 * redraws an urn's count given its event, and throws the surplus into the other urns, or takes the
 * shortfall from them at random. Immutable.
 */
final class Forcing {
  /** Up to here, each urn has its own tables. */
  private static final int FEW_URNS = BallMoves.FEW_URNS;

  /** Throwing again until a ball misses an urn with a larger share would take too long. */
  private static final double DOMINANT_SHARE = 0.6;

  private final Urns urns;
  private final EventCounts[] eventCounts;
  private final @Nullable CountTables eventTables;
  private final @Nullable CountTables otherUrns;
  private final UrnPicker picker;
  private final int dominant;
  private final UrnPicker besideDominant;

  Forcing(Urns urns, EventCounts[] eventCounts) {
    this.urns = urns;
    this.eventCounts = eventCounts;
    eventTables =
        urns.size() <= FEW_URNS && Poissonised.entries(urns) <= CountTables.MOST_ENTRIES
            ? new CountTables(
                Arrays.stream(eventCounts).map(EventCounts::table).toArray(CountTable[]::new))
            : null;
    otherUrns =
        urns.shortage() && urns.size() <= FEW_URNS
            ? new CountTables(
                IntStream.range(0, urns.size())
                    .mapToObj(urn -> BallMoves.pairs(others(urns, urn)))
                    .toArray(CountTable[]::new))
            : null;
    picker = UrnPicker.of(urns.shares());
    dominant =
        IntStream.range(0, urns.size())
            .filter(urn -> urns.shares()[urn] > DOMINANT_SHARE)
            .findFirst()
            .orElse(BallMoves.NO_URN);
    besideDominant = dominant == BallMoves.NO_URN ? picker : UrnPicker.of(others(urns, dominant));
  }

  /** An urn that gets every ball has no others, and never a surplus; any shares serve for it. */
  private static double[] others(Urns urns, int urn) {
    return urns.law(urn).q() > 0 ? urns.without(urn) : urns.shares();
  }

  /** What a probe costs that moves this many balls. */
  static double cost(Urns urns, double balls) {
    if (urns.shortage() && urns.size() <= FEW_URNS) {
      return 25 + urns.size() + 3 * balls;
    }
    return 40
        + balls
            * (urns.shortage() || Contents.listsBalls(urns)
                ? 10 + 5 * UrnPicker.cost(urns.shares())
                : 10 + 6 * StrictMath.log(urns.size()));
  }

  Optional<ProbeBatch> inBatches(HalvingBatch batch) {
    return urns.shortage() && eventTables != null
        ? Optional.of(new ShortageBatch(urns, batch, eventTables))
        : Optional.empty();
  }

  /** Forces the event of an urn that holds {@code count} balls. */
  void force(int urn, int count, BallMoves moves, RandomGenerator random, Events events) {
    if (urns.occurs(urn, count)) {
      return;
    }
    int forced =
        eventTables == null
            ? eventCounts[urn].draw(random)
            : eventTables.draw(urn, random.nextLong(), random);
    events.add(urn);
    if (!urns.shortage()) {
      moves.take(forced - count, urn, random, events);
    } else if (otherUrns != null) {
      moves.addAmongFew(count - forced, otherUrns, urn, random, events);
    } else {
      moves.add(count - forced, urn, urn == dominant ? besideDominant : picker, random, events);
    }
  }
}
