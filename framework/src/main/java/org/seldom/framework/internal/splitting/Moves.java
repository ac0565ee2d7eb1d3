package org.seldom.framework.internal.splitting;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * How a stage moves its states.
 *
 * @param reaches that of each of its law's {@link Move}s
 * @param shares how often each is made
 */
record Moves(double[] reaches, double[] shares) {
  int draw(RandomGenerator random) {
    int kind = 0;
    for (double rest = random.nextDouble();
        kind < shares.length - 1 && rest >= shares[kind];
        kind++) {
      rest -= shares[kind];
    }
    return kind;
  }

  /**
   * Steers the reaches towards a good share of accepted moves, and favours the kinds that go
   * furthest.
   */
  static final class Tuner {
    private static final double ACCEPTED = 0.4;
    private static final int BATCH = 16;
    private static final double LEAST_REACH = 1e-8;

    /**
     * The share of the moves that is spread evenly: distance says little of the directions that
     * matter.
     */
    private static final double EVEN = 0.36;

    private final int[] tried;
    private final int[] accepted;

    /** The squared distance that a move of each kind has lately gone. */
    private final double[] jumps;

    private final Moves moves;

    Tuner(int kinds) {
      tried = new int[kinds];
      accepted = new int[kinds];
      jumps = new double[kinds];
      moves = new Moves(new double[kinds], new double[kinds]);
      Arrays.fill(moves.reaches, 0.3);
      Arrays.fill(moves.shares, 1.0 / kinds);
    }

    /** The moves of the moment, which go on changing. */
    Moves moves() {
      return moves;
    }

    Moves snapshot() {
      return new Moves(moves.reaches.clone(), moves.shares.clone());
    }

    /**
     * A move that changes nothing counts as accepted, or reaches would shrink until all do that.
     */
    void note(int kind, boolean wasAccepted, double jump) {
      accepted[kind] += wasAccepted ? 1 : 0;
      jumps[kind] += ((wasAccepted ? jump : 0) - jumps[kind]) / (8 * BATCH);
      if (++tried[kind] < BATCH) {
        return;
      }
      double excess = (double) accepted[kind] / BATCH - ACCEPTED;
      moves.reaches[kind] =
          Math.min(1, Math.max(LEAST_REACH, moves.reaches[kind] * Math.exp(excess)));
      tried[kind] = 0;
      accepted[kind] = 0;
      double total = 0;
      for (double each : jumps) {
        total += each;
      }
      for (int other = 0; other < jumps.length && total > 0; other++) {
        moves.shares[other] = EVEN / jumps.length + (1 - EVEN) * jumps[other] / total;
      }
    }
  }
}
