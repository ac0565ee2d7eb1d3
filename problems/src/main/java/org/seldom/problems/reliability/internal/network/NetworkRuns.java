package org.seldom.problems.reliability.internal.network;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.problems.reliability.internal.components.Failures;
import org.seldom.problems.reliability.internal.graph.Connectivity;
import org.seldom.problems.reliability.internal.graph.Network;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.Bits;

/** Plain runs of a network, with its failure as the only event. */
final class NetworkRuns implements BatchSimulation {
  private static final int TRIAL_SLICES = 4;

  private final Failures failures;
  private final int fewestFailures;
  private final Connectivity connectivity;
  private final long[] failed;
  private final long[] words;

  /** With fewer than {@code fewestFailures} failed links, the network is known to be up. */
  NetworkRuns(Network network, Failures failures, int fewestFailures) {
    this.failures = failures;
    this.fewestFailures = fewestFailures;
    connectivity = new Connectivity(network);
    failed = failures.newRun();
    words = new long[network.components()];
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    failures.drawRun(random, failed);
    if (mayBeDown()) {
      connectivity.simulate(failed, random, events);
    }
  }

  private boolean mayBeDown() {
    return Bits.count(failed, words.length) >= fewestFailures;
  }

  @Override
  public int countHits(RandomGenerator random, int runs, Goal goal) {
    int down = 0;
    for (int left = runs; left > 0; left -= Long.SIZE) {
      down += Long.bitCount(drawSlice(random, left));
    }
    return (goal.contains(1) ? down : 0) + (goal.contains(0) ? runs - down : 0);
  }

  /** Makes that many runs, up to 64, and says in which the network is down. */
  long drawSlice(RandomGenerator random, int runs) {
    failures.drawSlice(random, words);
    return connectivity.anyEvent(words) & Bits.lowest(runs);
  }

  /** The bit set of failed links in one run of the last slice, until the next call. */
  long[] failedIn(int run) {
    failures.extract(words, run, failed);
    return failed;
  }

  /**
   * What a few runs showed.
   *
   * @param run nominal nanoseconds for a run by itself
   * @param batchRun the same within a slice
   * @param down the share of runs in which the network was down
   */
  record Trial(double run, double batchRun, double down) {}

  /** Counts the work of a few runs, on a stream of their own. */
  static Trial tryOut(Network network, Failures failures, int fewestFailures) {
    NetworkRuns runs = new NetworkRuns(network, failures, fewestFailures);
    RandomGenerator random = RandomStream.of(0);
    double down = 0;
    double searched = 0;
    for (int slice = 0; slice < TRIAL_SLICES; slice++) {
      down += Long.bitCount(runs.drawSlice(random, Long.SIZE));
      for (int run = 0; run < Long.SIZE; run++) {
        failures.drawRun(random, runs.failed);
        searched += runs.mayBeDown() ? 1 : 0;
      }
    }
    int count = TRIAL_SLICES * Long.SIZE;
    return new Trial(
        failures.runCost() + Connectivity.passCost(network) * searched / count,
        failures.sliceCost() / Long.SIZE + runs.connectivity.slicedWork() / count,
        down / count);
  }
}
