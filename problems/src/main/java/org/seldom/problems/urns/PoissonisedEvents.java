package org.seldom.problems.urns;

import java.util.Arrays;
import java.util.Optional;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.Lazy;

/**
 * Inputs that say which events would occur if the number of balls were Poisson, which makes them
 * independent. A run draws counts to match, then adds or takes balls at random to make the total.
 *
 * <p>The Poisson mean is set off to the side of more events. Making the total then nearly always
 * ends events and seldom starts one, so a large W all but needs a large S, and estimators that seek
 * out large S miss nothing of weight.
 */
final class PoissonisedEvents implements UrnInputs {
  private static final double OFFSET_DEVIATIONS = 4;

  /** With fewer urns, or a mean of S further above that of W, S says little about W. */
  private static final int FEWEST_URNS = 50;

  private static final double MOST_INFLATION = 4;

  private final Urns urns;
  private final double meanTotal;
  private final double[] probabilities;
  private final Lazy<Tables> tables = new Lazy<>(this::makeTables);

  /** Row i is urn i's count given that its event does not occur; row i + size, that it does. */
  private record Tables(CountTables counts, UrnPicker picker) {}

  /** Empty where these inputs would say little, or take too much memory. */
  static Optional<UrnInputs> of(Urns urns, double meanEvents) {
    if (urns.size() < FEWEST_URNS
        || urns.size() > MOST
        || Poissonised.entries(urns) > CountTables.MOST_ENTRIES) {
      return Optional.empty();
    }
    PoissonisedEvents inputs = new PoissonisedEvents(urns);
    return Arrays.stream(inputs.probabilities).sum() < MOST_INFLATION * meanEvents
        ? Optional.of(inputs)
        : Optional.empty();
  }

  PoissonisedEvents(Urns urns) {
    this.urns = urns;
    double offset = OFFSET_DEVIATIONS * Math.sqrt(urns.balls());
    meanTotal = Math.max(0, urns.balls() + (urns.shortage() ? -offset : offset));
    probabilities = new double[urns.size()];
    for (int urn = 0; urn < urns.size(); urn++) {
      probabilities[urn] =
          urns.repeats(urn)
              ? probabilities[urn - 1]
              : law(urn).tail(urns.quotas()[urn], urns.shortage());
    }
  }

  private Poisson law(int urn) {
    return new Poisson(meanTotal * urns.shares()[urn]);
  }

  @Override
  public double cost() {
    double move = urns.shortage() ? 6 : 10 + 6 * StrictMath.log(urns.size());
    return urns.size() * (1 + CountTables.cost(Poissonised.entries(urns)))
        + move * Math.abs(meanTotal - urns.balls());
  }

  @Override
  public double[] probabilities() {
    return probabilities.clone();
  }

  private Tables makeTables() {
    CountTable[] counts = new CountTable[2 * urns.size()];
    for (int at = 0; at < counts.length; at++) {
      int urn = at % urns.size();
      counts[at] = urns.repeats(urn) ? counts[at - 1] : table(urn, at >= urns.size());
    }
    return new Tables(new CountTables(counts), UrnPicker.of(urns.shares()));
  }

  private CountTable table(int urn, boolean occurs) {
    Poisson law = law(urn);
    int quota = urns.quotas()[urn];
    boolean below = occurs == urns.shortage();
    if (law.tail(quota, below) == 0) {
      return new CountTable(law);
    }
    return below ? new CountTable(law, 0, quota - 1) : new CountTable(law, quota, law.greatest());
  }

  @Override
  public InputSimulation newSimulation() {
    Tables shared = tables.get();
    Contents contents = new Contents(urns, false);
    BallMoves moves = new BallMoves(urns, contents);
    return (inputs, random, events) -> {
      contents.clear();
      int missing = urns.balls();
      long word = 0;
      for (int urn = 0; urn < probabilities.length; urn++) {
        word = urn % 2 == 0 ? random.nextLong() : word << 32;
        int row = urn + probabilities.length * Bits.bit(inputs, urn);
        int count = shared.counts.draw(row, word, random);
        contents.counts[urn] = count;
        missing -= count;
      }
      contents.report(events);
      if (missing >= 0) {
        moves.add(missing, BallMoves.NO_URN, shared.picker, random, events);
      } else {
        moves.take(-missing, BallMoves.NO_URN, random, events);
      }
    };
  }
}
