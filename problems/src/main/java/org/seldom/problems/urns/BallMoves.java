package org.seldom.problems.urns;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;

/**
 * Says how the events would change if balls came or went, and leaves the contents as they are. Each
 * method spares one urn, or none if given {@link #NO_URN}.
 */
final class BallMoves {
  static final int NO_URN = -1;
  private static final int FEW_BITS = 4;
  static final int FEW_URNS = 1 << FEW_BITS;
  private static final int CHUNK = 256;

  private final int[] counts;
  private final int[] quotas;
  private final boolean shortage;
  private final Contents contents;
  private final int[] picks = new int[CHUNK];
  private final int[] moved;
  private final int[] touched;

  BallMoves(Urns urns, Contents contents) {
    this.contents = contents;
    counts = contents.counts;
    quotas = urns.quotas();
    shortage = urns.shortage();
    moved = new int[urns.size()];
    touched = new int[1 + contents.mostOccupied()];
  }

  /** Adds balls. One that falls into the spared urn is thrown again. */
  void add(int balls, int spared, UrnPicker picker, RandomGenerator random, Events events) {
    int size = 0;
    for (int left = balls; left > 0; ) {
      int chunk = Math.min(left, CHUNK);
      picker.pick(picks, 0, chunk, random);
      for (int i = 0; i < chunk; i++) {
        // Sign bits stand in for branches that could not be predicted.
        int urn = picks[i];
        int stays = (-(urn ^ spared) | spared) >>> 31;
        int earlier = moved[urn];
        moved[urn] = earlier + stays;
        touched[size] = urn;
        size += stays & ((earlier - 1) >>> 31);
        left -= stays;
      }
    }
    settle(size, 1, events);
  }

  /** The law of the urns of two balls, for {@link #addAmongFew}. */
  static CountTable pairs(double[] shares) {
    double sum = Arrays.stream(shares).sum();
    double[] masses = new double[shares.length * FEW_URNS];
    for (int one = 0; one < shares.length; one++) {
      for (int other = 0; other < shares.length; other++) {
        masses[one * FEW_URNS + other] = shares[one] / sum * (shares[other] / sum);
      }
    }
    return new CountTable(new Band(0, masses));
  }

  /** Adds balls to at most {@link #FEW_URNS} urns, four to a random word, by a row of pairs. */
  void addAmongFew(int balls, CountTables pairs, int row, RandomGenerator random, Events events) {
    for (int left = balls; left > 0; left -= 4) {
      long word = random.nextLong();
      int first = pairs.lookUp(row, word);
      int second = pairs.lookUp(row, word << 32);
      if ((first | second) < 0) {
        first = first < 0 ? pairs.drawRest(row, random) : first;
        second = second < 0 ? pairs.drawRest(row, random) : second;
      }
      moved[first >>> FEW_BITS]++;
      moved[first & (FEW_URNS - 1)] += (1 - left) >>> 31;
      moved[second >>> FEW_BITS] += (2 - left) >>> 31;
      moved[second & (FEW_URNS - 1)] += (3 - left) >>> 31;
    }
    if (!events.countOnly()) {
      for (int urn = 0; urn < moved.length; urn++) {
        settleUrn(urn, 1, events);
      }
      return;
    }
    int filled = 0;
    for (int urn = 0; urn < moved.length; urn++) {
      int excess = counts[urn] - quotas[urn];
      filled += (excess & ~(excess + moved[urn])) >>> 31;
      moved[urn] = 0;
    }
    events.addCount(shortage ? -filled : filled);
  }

  /** Takes balls away at random. */
  void take(int balls, int spared, RandomGenerator random, Events events) {
    int size = 0;
    for (int left = balls; left > 0; ) {
      int urn = contents.urnOfRandomBall(spared, random);
      int gone = moved[urn];
      if (gone == 0 || random.nextInt(counts[urn]) >= gone) {
        moved[urn] = gone + 1;
        touched[size] = urn;
        size += (gone - 1) >>> 31;
        left--;
      }
    }
    settle(size, -1, events);
  }

  private void settle(int size, int direction, Events events) {
    int net = 0;
    for (int i = 0; i < size; i++) {
      net += settleUrn(touched[i], direction, events);
    }
    if (events.countOnly()) {
      events.addCount(net);
    }
  }

  /** The change in the number of events, which it also reports if they go by name. */
  private int settleUrn(int urn, int direction, Events events) {
    int excess = counts[urn] - quotas[urn];
    int fallsShort = ((excess + direction * moved[urn]) >>> 31) - (excess >>> 31);
    int change = shortage ? fallsShort : -fallsShort;
    moved[urn] = 0;
    if (!events.countOnly() && change > 0) {
      events.add(urn);
    } else if (!events.countOnly() && change < 0) {
      events.remove(urn);
    }
    return change;
  }
}
