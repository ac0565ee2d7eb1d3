package org.seldom.problems.urns;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.samplers.internal.Lazy;
import org.seldom.samplers.internal.LogSums;

/**
 * Tilted counts. The urns get independent Poisson counts, tilted by their events, and a draw is
 * kept if they add up to the balls: given their total, untilted Poisson counts are multinomial. The
 * Poisson means are scaled to make that total the likeliest.
 */
final class UrnTilts implements ExponentialTilts {
  private static final int MOST_KINDS = 3000;
  private static final double URN_COST = 14;

  private final Urns urns;

  UrnTilts(Urns urns) {
    this.urns = urns;
  }

  /** Neighbouring urns that are alike, their weights included. */
  private record Kind(int urns, double share, int quota, long weight) {}

  /**
   * A kind of urn under a tilt.
   *
   * @param logBelow the logarithm of its tilted mass below the quota
   * @param mean of its tilted count
   */
  private record Tilted(Kind kind, Poisson law, double logBelow, double logReached, double mean) {
    double logTotal() {
      return LogSums.add(logBelow, logReached);
    }
  }

  @Override
  public Tilt at(Goal goal, double theta) {
    List<Kind> kinds = kinds(goal);
    double balls = urns.balls();
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double logMean = Math.log(balls);
    List<Tilted> tilted = tilt(kinds, theta, balls);
    for (int step = 0; step < 40; step++) {
      double total = tilted.stream().mapToDouble(each -> each.kind().urns() * each.mean()).sum();
      if (Math.abs(total - balls) < 0.02 * Math.sqrt(balls)) {
        break;
      }
      low = total < balls ? logMean : low;
      high = total < balls ? high : logMean;
      double stride =
          Math.max(
              -1, Math.min(1, Math.log(balls / Math.max(total, 1e-9)) * (1 << Math.min(step, 20))));
      logMean = Double.isFinite(high - low) ? (low + high) / 2 : logMean + stride;
      if (logMean > Math.log(Integer.MAX_VALUE / 2.0)) {
        throw new NotApplicableException("the tilted counts are too large");
      }
      tilted = tilt(kinds, theta, Math.exp(logMean));
    }
    List<Tilted> chosen = tilted;
    double logScale =
        chosen.stream().mapToDouble(each -> each.kind().urns() * each.logTotal()).sum()
            - new Poisson(Math.exp(logMean)).logMass(urns.balls());
    double cost =
        chosen.stream()
            .mapToDouble(
                each ->
                    Math.min(
                        URN_COST * each.kind().urns(),
                        BinomialDraws.COST * (4 + 6 * Math.sqrt(each.mean()))))
            .sum();
    Lazy<KindDraws[]> tables =
        new Lazy<>(() -> chosen.stream().map(KindDraws::new).toArray(KindDraws[]::new));
    return new Tilt(logScale, 10 + cost, () -> random -> draw(tables.get(), random));
  }

  private List<Kind> kinds(Goal goal) {
    List<Kind> kinds = new ArrayList<>();
    for (int first = 0, end = 1; first < urns.size(); first = end++) {
      while (end < urns.size() && urns.repeats(end) && goal.weight(end) == goal.weight(first)) {
        end++;
      }
      kinds.add(
          new Kind(end - first, urns.shares()[first], urns.quotas()[first], goal.weight(first)));
      if (kinds.size() > MOST_KINDS) {
        throw new NotApplicableException("too many kinds of urn to tilt their counts");
      }
    }
    return kinds;
  }

  private List<Tilted> tilt(List<Kind> kinds, double theta, double meanTotal) {
    List<Tilted> tilted = new ArrayList<>();
    for (Kind kind : kinds) {
      Poisson law = new Poisson(meanTotal * kind.share());
      double push = theta * (double) kind.weight();
      double pushBelow = urns.shortage() ? push : 0;
      double logBelow = pushBelow + law.logTail(kind.quota(), true);
      double logReached = push - pushBelow + law.logTail(kind.quota(), false);
      // E[count; count ≥ q] = mean × P(count ≥ q − 1), and likewise below q.
      double logEdge =
          (kind.quota() == 0 ? Double.NEGATIVE_INFINITY : law.logMass(kind.quota() - 1))
              - LogSums.add(logBelow, logReached);
      double mean =
          law.mean() * (1 + Math.exp(logEdge + push - pushBelow) - Math.exp(logEdge + pushBelow));
      tilted.add(new Tilted(kind, law, logBelow, logReached, Math.max(0, mean)));
    }
    return tilted;
  }

  private long draw(KindDraws[] kinds, RandomGenerator random) {
    long balls = 0;
    long value = 0;
    for (KindDraws kind : kinds) {
      int size = kind.kind.urns();
      int below =
          size == 1
              ? (random.nextDouble() < kind.belowShare ? 1 : 0)
              : kind.belowCount.draw(size, random);
      balls += kind.below.sum(below, random) + kind.reached.sum(size - below, random);
      value += kind.kind.weight() * (urns.shortage() ? below : size - below);
    }
    return balls == urns.balls() ? value : REJECTED;
  }

  private static final class KindDraws {
    final Kind kind;
    final double belowShare;
    final BinomialDraws belowCount;
    final CountSums below;
    final CountSums reached;

    KindDraws(Tilted tilted) {
      kind = tilted.kind();
      belowShare = Math.exp(tilted.logBelow() - tilted.logTotal());
      double reachedShare = Math.exp(tilted.logReached() - tilted.logTotal());
      belowCount = new BinomialDraws(belowShare, reachedShare);
      Poisson law = tilted.law();
      below =
          new CountSums(
              belowShare > 0 ? new CountTable(law, 0, kind.quota() - 1) : new CountTable(law),
              kind.urns());
      reached =
          new CountSums(
              reachedShare > 0
                  ? new CountTable(law, kind.quota(), law.greatest())
                  : new CountTable(law),
              kind.urns());
    }
  }
}
