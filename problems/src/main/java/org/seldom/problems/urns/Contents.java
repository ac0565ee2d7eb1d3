package org.seldom.problems.urns;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;

/**
 * The balls in each urn, for one thread. Where urns outnumber balls, the balls are listed too, so
 * that nothing needs a pass over the urns.
 */
final class Contents {
  private static final int CHUNK = 512;

  /** The count of each urn. Unless balls are listed, as many places again follow as scratch. */
  final int[] counts;

  private final Urns urns;
  private final int[] quotas;
  private final int zeroQuotas;
  private final int leastQuota;
  private final boolean listed;

  /** The urn of every ball if they are listed, otherwise of a chunk of them. */
  private final int[] balls;

  private int ballCount;
  private final int[] reached;
  private int reachedCount;

  /** The balls in the urns before each, made when first needed in a run. */
  private final int[] before;

  private boolean beforeIsCurrent;

  Contents(Urns urns) {
    this(urns, listsBalls(urns));
  }

  Contents(Urns urns, boolean listed) {
    this.urns = urns;
    quotas = urns.quotas();
    zeroQuotas = urns.zeroQuotas();
    leastQuota = Arrays.stream(quotas).min().orElse(0);
    this.listed = listed;
    counts = new int[listed ? urns.size() : 2 * urns.size()];
    balls = new int[listed ? urns.balls() : CHUNK];
    reached = new int[listed ? urns.balls() + 1 : 0];
    before = new int[listed ? 0 : urns.size() + 1];
  }

  /** If so, balls must come by {@link #drop} alone. */
  static boolean listsBalls(Urns urns) {
    return urns.balls() < urns.size();
  }

  /** A bound on the number of urns that hold a ball. */
  int mostOccupied() {
    return listed ? balls.length : quotas.length;
  }

  void clear() {
    if (listed) {
      for (int i = 0; i < ballCount; i++) {
        counts[balls[i]] = 0;
      }
      ballCount = 0;
      reachedCount = 0;
    } else {
      Arrays.fill(counts, 0, quotas.length, 0);
      beforeIsCurrent = false;
    }
  }

  /** Adds balls one by one. */
  void drop(int number, UrnPicker picker, RandomGenerator random) {
    if (listed) {
      picker.pick(balls, ballCount, ballCount + number, random);
      for (int i = ballCount; i < ballCount + number; i++) {
        int urn = balls[i];
        int count = ++counts[urn];
        // The first test spares most balls a second cache miss.
        if (count >= leastQuota && count == quotas[urn]) {
          reached[reachedCount++] = urn;
        }
      }
      ballCount += number;
      return;
    }
    for (int left = number; left > 0; left -= CHUNK) {
      int chunk = Math.min(left, CHUNK);
      picker.pick(balls, 0, chunk, random);
      for (int i = 0; i < chunk; i++) {
        counts[balls[i]]++;
      }
    }
  }

  /** The urn of a ball taken at random from outside one urn, or {@link BallMoves#NO_URN}. */
  int urnOfRandomBall(int except, RandomGenerator random) {
    if (listed) {
      int urn;
      do {
        urn = balls[random.nextInt(ballCount)];
      } while (urn == except);
      return urn;
    }
    int size = quotas.length;
    if (!beforeIsCurrent) {
      for (int urn = 0, sum = 0; urn < size; urn++) {
        sum += counts[urn];
        before[urn + 1] = sum;
      }
      beforeIsCurrent = true;
    }
    int skipped = except < 0 ? 0 : counts[except];
    int ball = random.nextInt(before[size] - skipped);
    if (except >= 0) {
      ball += skipped & ((before[except] - 1 - ball) >> 31);
    }
    int urn = 0;
    for (int span = size; span > 1; span -= span >>> 1) {
      int half = span >>> 1;
      urn += half & ~((ball - before[urn + half]) >> 31);
    }
    return urn;
  }

  /** Adds the events that these contents make. */
  void report(Events events) {
    int size = quotas.length;
    if (events.countOnly()) {
      int below = listed ? size - zeroQuotas - reachedCount : countBelowQuota();
      events.addCount(urns.shortage() ? below : size - below);
    } else if (listed && !urns.shortage() && zeroQuotas == 0) {
      for (int i = 0; i < reachedCount; i++) {
        events.add(reached[i]);
      }
    } else {
      for (int first = 0; first < size; first += Long.SIZE) {
        int length = Math.min(Long.SIZE, size - first);
        long below = 0;
        for (int bit = 0; bit < length; bit++) {
          below |= (long) ((counts[first + bit] - quotas[first + bit]) >>> 31) << bit;
        }
        events.addBits(first, urns.shortage() ? below : below ^ (-1L >>> -length));
      }
    }
  }

  private int countBelowQuota() {
    int below = 0;
    for (int urn = 0; urn < quotas.length; urn++) {
      below += (counts[urn] - quotas[urn]) >>> 31;
    }
    return below;
  }
}
