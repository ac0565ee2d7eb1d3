package org.seldom.samplers.population;

import static org.seldom.samplers.internal.SplittingTuning.*;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.samplers.states.Kernel;

/**
 * How a stage moves its states.
 *
 * @param reaches that of each of its law's {@link Kernel}s
 * @param shares how often each is made
 */
record KernelMix(double[] reaches, double[] shares) {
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

    private static final int BATCH = 16;

    private final int[] tried;
    private final int[] accepted;

    /** The squared distance that a move of each kind has lately gone. */
    private final double[] jumps;

    private final KernelMix mix;

    Tuner(int kinds) {
      tried = new int[kinds];
      accepted = new int[kinds];
      jumps = new double[kinds];
      mix = new KernelMix(new double[kinds], new double[kinds]);
      Arrays.fill(mix.reaches, 0.3);
      Arrays.fill(mix.shares, 1.0 / kinds);
    }

    /** The mix of the moment, which goes on changing. */
    KernelMix mix() {
      return mix;
    }

    @SuppressWarnings("ReferenceEquality") // A snapshot has equal values, and must stay as it is.
    boolean steers(KernelMix other) {
      return other == mix;
    }

    KernelMix snapshot() {
      return new KernelMix(mix.reaches.clone(), mix.shares.clone());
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
      mix.reaches[kind] = Math.min(1, Math.max(1e-8, mix.reaches[kind] * Math.exp(excess)));
      tried[kind] = 0;
      accepted[kind] = 0;
      double total = 0;
      for (double each : jumps) {
        total += each;
      }
      for (int other = 0; other < jumps.length && total > 0; other++) {
        mix.shares[other] = EVEN_SHARE / jumps.length + (1 - EVEN_SHARE) * jumps[other] / total;
      }
    }
  }
}
