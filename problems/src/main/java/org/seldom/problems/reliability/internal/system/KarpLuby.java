package org.seldom.problems.reliability.internal.system;

import java.util.random.RandomGenerator;
import org.seldom.problems.reliability.internal.circuit.SlicedRuns;
import org.seldom.problems.reliability.internal.diagram.Diagram;
import org.seldom.problems.reliability.internal.diagram.MinimalSets;
import org.seldom.problems.reliability.internal.diagram.NodeTable;
import org.seldom.problems.reliability.internal.diagram.Paths;
import org.seldom.samplers.internal.Bits;

/**
 * Fails one minimal cut set, drawn from their diagram in proportion to its probability, and draws
 * the other components as usual. With λ the sum of those probabilities, the run's value is λ over
 * the number of sets that have failed, if the system is down. The sets are never listed.
 */
final class KarpLuby implements FailureProposal {
  private static final double PATH_STEP_COST = 5;
  private static final double COUNT_STEP_COST = 10;

  private final Structure structure;
  private final Diagram family;
  private final Paths paths;
  private final double lambda;

  KarpLuby(Structure structure, MinimalSets sets) {
    this.structure = structure;
    family = sets.family();
    double[] totals = sets.totals(structure.chances()::fails);
    lambda = totals[family.root];
    paths = new Paths(family, structure.chances(), totals);
  }

  @Override
  public double bound() {
    return lambda;
  }

  @Override
  public Sampler newSampler() {
    return new Counter();
  }

  private final class Counter implements Sampler {
    private final SlicedRuns sliced = new SlicedRuns(structure.failures(), structure.circuit());
    private final NodeTable nodes = family.nodes;
    private final double[] counts = new double[nodes.size()];
    private final long[] countedIn = new long[nodes.size()];
    private final int[] stack = new int[structure.circuit().inputs() + 1];
    private long[] words = {};
    private long round;
    private double work;

    @Override
    public long draw(RandomGenerator random, int runs) {
      words = sliced.draw(random);
      work += structure.failures().sliceCost();
      for (int run = 0; run < runs; run++) {
        work += PATH_STEP_COST * paths.draw(random, words, 1L << run, 0);
      }
      if (structure.circuit().isCoherent()) {
        return Bits.lowest(runs);
      }
      work += structure.circuit().cost();
      return sliced.down(runs);
    }

    /**
     * Counts the run's failed sets, taking only high branches that have failed, and each node once.
     */
    @Override
    public double share(int run) {
      round++;
      counts[1] = 1;
      countedIn[0] = round;
      countedIn[1] = round;
      int size = 0;
      int steps = 0;
      if (family.root > 1) {
        stack[size++] = family.root;
      }
      for (; size > 0; steps++) {
        int node = stack[size - 1];
        int low = nodes.low(node);
        int high = (words[family.input(node)] >>> run & 1) != 0 ? nodes.high(node) : 0;
        if (countedIn[low] != round) {
          stack[size++] = low;
        } else if (countedIn[high] != round) {
          stack[size++] = high;
        } else {
          counts[node] = counts[low] + counts[high];
          countedIn[node] = round;
          size--;
        }
      }
      work += COUNT_STEP_COST * steps / 2;
      return 1 / counts[family.root];
    }

    @Override
    public double work() {
      return work;
    }
  }
}
