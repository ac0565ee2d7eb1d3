package org.seldom.problems.reliability.internal.cutsets;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Simulation;
import org.seldom.problems.reliability.internal.circuit.SlicedRuns;
import org.seldom.problems.reliability.internal.system.Structure;
import org.seldom.samplers.AliasTable;

/** A system small enough to tabulate: a run is one random word, and a probe one look-up. */
final class StateTable {
  private static final int MOST_COMPONENTS = 12;

  private final Structure structure;
  private final AliasTable states;
  private final int[] masks;

  /** For each state, the sets that have failed in it, as bits. */
  private final long[] failedSets;

  static boolean fits(CutSets sets) {
    return sets.components() <= MOST_COMPONENTS && sets.count() <= Long.SIZE;
  }

  StateTable(Structure structure, CutSets sets) {
    this.structure = structure;
    masks =
        IntStream.range(0, sets.count())
            .map(set -> Arrays.stream(sets.members(set)).map(member -> 1 << member).sum())
            .toArray();
    states =
        AliasTable.of(
            CutSetEnumeration.stateProbabilities(
                structure.chances(), IntStream.range(0, sets.components()).toArray()));
    failedSets = new long[1 << sets.components()];
    for (int state = 0; state < failedSets.length; state++) {
      for (int set = 0; set < masks.length; set++) {
        failedSets[state] |= (masks[set] & ~state) == 0 ? 1L << set : 0;
      }
    }
  }

  Costs costs() {
    return new Costs(4, 4, 2, Math.min(3, structure.sliceCost() / Long.SIZE));
  }

  /** Adds the sets that have failed, given the bit set of failed components. */
  void addFailed(long[] failed, Events events) {
    events.addBits(
        0, failedSets[failed.length == 0 ? 0 : (int) failed[0] & (failedSets.length - 1)]);
  }

  Simulation newSimulation() {
    return new LookUps();
  }

  private final class LookUps implements ForcingSimulation, BatchSimulation {
    private final SlicedRuns sliced = new SlicedRuns(structure.failures(), structure.circuit());
    private final boolean slices = costs().batchRun() < 3;
    private int state;

    @Override
    public void simulate(RandomGenerator random, Events events) {
      state = states.sample(random);
      events.addBits(0, failedSets[state]);
    }

    @Override
    public void force(int event, RandomGenerator random, Events events) {
      events.addBits(0, failedSets[state | masks[event]] & ~failedSets[state]);
    }

    @Override
    public int countHits(RandomGenerator random, int runs, Goal goal) {
      if (slices && goal.asksOnlyWhetherAny()) {
        return sliced.countHits(random, runs, goal);
      }
      int hits = 0;
      for (int run = 0; run < runs; run++) {
        hits += goal.contains(Long.bitCount(failedSets[states.sample(random)])) ? 1 : 0;
      }
      return hits;
    }
  }
}
