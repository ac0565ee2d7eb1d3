package org.seldom.problems.reliability.internal.skeleton;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Plan;
import org.seldom.problems.reliability.internal.collections.UnionFind;
import org.seldom.problems.reliability.internal.components.Failures;
import org.seldom.problems.reliability.internal.components.SampledImportances;
import org.seldom.problems.reliability.internal.graph.Connectivity;
import org.seldom.problems.reliability.internal.graph.Network;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.Bits;

/**
 * Karp and Luby's estimator over all the cuts of a network's skeletons, none of which is listed.
 *
 * <p>The network is down just when some terminal is parted from all earlier ones. With Z the sum of
 * the skeletons' bounds, a run picks a skeleton in proportion to its bound, fails one of its cuts
 * in proportion to the cut's probability, and draws the other links as usual. If the skeleton's
 * terminal is then parted in the whole network, the run's value is Z / (c t), where c cuts of the
 * skeleton have failed and t terminals are so parted; otherwise it is 0. No value exceeds Z, so the
 * interval holds whatever the runs have not seen.
 */
public final class SkeletonSampling {
  private static final int TRIAL_RUNS = 32;

  private final Network network;
  private final Failures failures;
  private final List<Skeleton> skeletons;
  private final double bound;
  private final AliasTable picker;

  public SkeletonSampling(Network network, Failures failures, List<Skeleton> skeletons) {
    this.network = network;
    this.failures = failures;
    this.skeletons = skeletons;
    double[] bounds = skeletons.stream().mapToDouble(Skeleton::bound).toArray();
    bound = Arrays.stream(bounds).sum();
    picker = AliasTable.of(bound > 0 && isUseful() ? bounds : new double[] {1});
  }

  /** Z, which the probability of failing never exceeds. */
  public double bound() {
    return bound;
  }

  /** Whether the bound is low enough; if not, no run may be made. */
  public boolean isUseful() {
    return bound <= SkeletonSearch.USELESS_BOUND;
  }

  /** The plan for the probability that the network is down. */
  public Plan plan() {
    return MeanPlan.of(
        0,
        bound,
        runCost(),
        () -> {
          Draws draws = new Draws();
          long[] failed = failures.newRun();
          return (runs, moments) -> {
            while (runs.next()) {
              moments.add(draws.draw(runs.random(), failed));
            }
          };
        });
  }

  /** Nominal nanoseconds for a run, counted on a stream of its own. */
  public double runCost() {
    Draws draws = new Draws();
    RandomGenerator random = RandomStream.of(0);
    long[] failed = failures.newRun();
    for (int run = 0; run < TRIAL_RUNS; run++) {
      draws.draw(random, failed);
    }
    return failures.runCost() + draws.work / TRIAL_RUNS;
  }

  public SampledImportances.FailedStates newDraws() {
    return new Draws();
  }

  private final class Draws implements SampledImportances.FailedStates {
    private final Connectivity connectivity = new Connectivity(network);
    private final UnionFind pieces = new UnionFind(network.nodes + 1);
    private final int[] sides = new int[network.nodes + 1];
    private final boolean[] seen = new boolean[network.nodes];
    private final int[] queue = new int[network.nodes];
    private double work;

    @Override
    public double draw(RandomGenerator random, long[] failed) {
      if (bound == 0) {
        return 0;
      }
      Skeleton skeleton = skeletons.get(picker.sample(random));
      failures.drawRun(random, failed);
      skeleton.failCut(random, sides, failed);
      work += skeleton.drawCost();
      if (reachesEarlier(skeleton.rank, failed)) {
        return 0;
      }
      work += skeleton.drawCost();
      double value = bound * skeleton.cutShare(failed, pieces);
      if (network.terminals.length == 2) {
        return value;
      }
      work += Connectivity.passCost(network);
      return value / (connectivity.terminalGroups(failed) - 1);
    }

    private boolean reachesEarlier(int rank, long[] failed) {
      int size = 0;
      queue[size++] = network.terminals[rank];
      seen[queue[0]] = true;
      boolean reached = false;
      for (int i = 0; i < size && !reached; i++) {
        int node = queue[i];
        work += 4 + 2 * network.degree(node);
        for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
          int head = network.arcHead[arc];
          if (!seen[head] && !Bits.get(failed, network.arcLink[arc])) {
            seen[head] = true;
            queue[size++] = head;
            reached |= network.rank[head] < rank;
          }
        }
      }
      for (int i = 0; i < size; i++) {
        seen[queue[i]] = false;
      }
      return reached;
    }
  }
}
