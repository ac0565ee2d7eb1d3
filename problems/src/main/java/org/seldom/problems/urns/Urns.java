package org.seldom.problems.urns;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Balls that fall independently into urns.
 *
 * @param shares the probability of each urn
 * @param shortage whether an urn's event is to fall short of its quota, or else to reach it
 */
record Urns(double[] shares, int balls, int[] quotas, boolean shortage) {
  int size() {
    return shares.length;
  }

  boolean occurs(int urn, int count) {
    return (count < quotas[urn]) == shortage;
  }

  /** Whether the urn's event can occur, however small its probability. */
  boolean isPossible(int urn) {
    return occurs(urn, shares[urn] == 1 ? balls : 0) || occurs(urn, shares[urn] == 0 ? 0 : balls);
  }

  /** Whether an urn is just like the one before it, so that they can share tables. */
  boolean repeats(int urn) {
    return urn > 0 && shares[urn] == shares[urn - 1] && quotas[urn] == quotas[urn - 1];
  }

  /** The law of an urn's count. */
  Binomial law(int urn) {
    double share = shares[urn];
    return new Binomial(balls, share, share <= 0.5 ? 1 - share : Arrays.stream(without(urn)).sum());
  }

  /** The shares, with 0 for one urn. */
  double[] without(int urn) {
    double[] others = shares.clone();
    others[urn] = 0;
    return others;
  }

  int zeroQuotas() {
    return (int) Arrays.stream(quotas).filter(quota -> quota == 0).count();
  }

  int fewestEvents() {
    return shortage ? size() - mostReached() : fewestReached();
  }

  int mostEvents() {
    return shortage ? size() - fewestReached() : mostReached();
  }

  /** Fills the smallest quotas first. */
  private int mostReached() {
    int reached = zeroQuotas();
    long left = balls;
    int[] ascending = reachableQuotas().filter(quota -> quota > 0).toArray();
    Arrays.sort(ascending);
    for (int quota : ascending) {
      left -= quota;
      reached += left >= 0 ? 1 : 0;
    }
    return reached;
  }

  /** Either the balls fit below the quotas, or one urn takes them all. */
  private int fewestReached() {
    long room = reachableQuotas().mapToLong(quota -> quota == 0 ? balls : quota - 1).sum();
    return zeroQuotas() + (room >= balls ? 0 : 1);
  }

  private IntStream reachableQuotas() {
    return IntStream.range(0, size()).filter(urn -> shares[urn] > 0).map(urn -> quotas[urn]);
  }
}
