package org.seldom.problems.urns;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.Lazy;
import org.seldom.samplers.internal.LogSums;

/** Inputs that say which balls land in the urns where one more ball matters most. */
final class TellingBalls implements UrnInputs {
  private final Urns urns;
  private final double share;
  private final Placement.Option inside;
  private final Placement.Option outside;
  private final Lazy<Halves> halves;

  private record Halves(Placement inside, Placement outside) {}

  /** Empty if there are too many balls, or nothing for them to choose. */
  static Optional<UrnInputs> of(Urns urns) {
    long used = Arrays.stream(urns.shares()).filter(share -> share > 0).count();
    return urns.balls() == 0 || urns.balls() > MOST || used < 2
        ? Optional.empty()
        : Optional.of(new TellingBalls(urns, tellingUrns(urns)));
  }

  private TellingBalls(Urns urns, int[] telling) {
    this.urns = urns;
    double[] within = new double[urns.size()];
    double[] without = urns.shares().clone();
    for (int urn : telling) {
      within[urn] = without[urn];
      without[urn] = 0;
    }
    share = Math.min(1, Arrays.stream(within).sum());
    inside = Placement.cheapest(urns, within);
    outside = Placement.cheapest(urns, without);
    halves = new Lazy<>(() -> new Halves(inside.builder().get(), outside.builder().get()));
  }

  /** The urns whose total count has the strongest correlation with W, to first order. */
  private static int[] tellingUrns(Urns urns) {
    double[] shares = urns.shares();
    double[] effects = effects(urns);
    int[] order =
        IntStream.range(0, urns.size())
            .filter(urn -> shares[urn] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(urn -> -effects[urn]))
            .mapToInt(urn -> urn)
            .toArray();
    double mean = Arrays.stream(order).mapToDouble(urn -> shares[urn] * effects[urn]).sum();
    int best = order.length / 2;
    double bestScore = 1e-15 * mean;
    double share = 0;
    double covariance = 0;
    for (int taken = 1; taken < order.length; taken++) {
      int urn = order[taken - 1];
      share += shares[urn];
      covariance += shares[urn] * (effects[urn] - mean);
      double score = covariance / share * covariance / Math.max(1e-9, 1 - share);
      if (score > bestScore) {
        bestScore = score;
        best = taken;
      }
    }
    return Arrays.copyOf(order, best);
  }

  /** In proportion to the chance that one more ball in an urn makes it reach its quota. */
  private static double[] effects(Urns urns) {
    double[] logs = new double[urns.size()];
    for (int urn = 0; urn < logs.length; urn++) {
      if (urns.repeats(urn)) {
        logs[urn] = logs[urn - 1];
      } else {
        Binomial law = urns.law(urn);
        logs[urn] =
            law.p() == 0
                ? Double.NEGATIVE_INFINITY
                : new Binomial(urns.balls() - 1, law.p(), law.q()).logMass(urns.quotas()[urn] - 1);
      }
    }
    return LogSums.relative(logs);
  }

  @Override
  public double cost() {
    return urns.balls() / 64.0 + inside.cost() + outside.cost();
  }

  @Override
  public double[] probabilities() {
    double[] probabilities = new double[urns.balls()];
    Arrays.fill(probabilities, share);
    return probabilities;
  }

  @Override
  public InputSimulation newSimulation() {
    Halves placements = halves.get();
    Contents contents = new Contents(urns);
    int balls = urns.balls();
    return (inputs, random, events) -> {
      int landed = Bits.count(inputs, balls);
      contents.clear();
      placements.inside.place(landed, random, contents);
      placements.outside.place(balls - landed, random, contents);
      contents.report(events);
    };
  }
}
