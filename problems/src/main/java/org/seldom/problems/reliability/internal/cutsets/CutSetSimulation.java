package org.seldom.problems.reliability.internal.cutsets;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.Goal;
import org.seldom.problems.reliability.internal.circuit.SlicedRuns;
import org.seldom.problems.reliability.internal.components.Failures;
import org.seldom.problems.reliability.internal.system.Structure;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.Bits;

/** Counts failed cut sets through their index, for a system of any size. */
final class CutSetSimulation implements ForcingSimulation, BatchSimulation {
  /** Checking a set on a list, in steps through the trie. */
  private static final double LISTED_SET_STEPS = 0.5;

  private final CutSets sets;
  private final Failures failures;
  private final SlicedRuns sliced;
  private final Tuning tuning;
  private final long[] failed;
  private final long[] fresh;
  private final int[] stack;
  private final Events scratch = Events.counting();
  private final double stepCost;
  private double work;

  /**
   * The choices that depend on the system.
   *
   * @param longestLists a probe checks the lists of its newly failed components if they hold no
   *     more sets than this, and otherwise walks the trie
   * @param slices whether a batch is quicker through the circuit than run by run
   */
  record Tuning(double longestLists, boolean slices, Costs costs) {}

  CutSetSimulation(Structure structure, CutSets sets, Tuning tuning) {
    this.sets = sets;
    this.tuning = tuning;
    stepCost = stepCost(sets);
    failures = structure.failures();
    sliced = new SlicedRuns(failures, structure.circuit());
    failed = failures.newRun();
    fresh = failures.newRun();
    stack = sets.index().newStack();
  }

  /** A step is dearer in a large index, which does not stay in the cache. */
  private static double stepCost(CutSets sets) {
    return Math.max(10, 7 * StrictMath.log(sets.count()) - 45);
  }

  /** Counts the work of a few runs and probes, on a stream of their own. */
  static Tuning tune(Structure structure, CutSets sets, double[] setProbabilities) {
    Costs unknown = Costs.of(1, 1);
    double[] walking =
        new CutSetSimulation(structure, sets, new Tuning(-1, false, unknown))
            .meanWork(setProbabilities);
    double longestLists = walking[1] / (LISTED_SET_STEPS * stepCost(sets));
    double[] work =
        new CutSetSimulation(structure, sets, new Tuning(longestLists, false, unknown))
            .meanWork(setProbabilities);
    double run = structure.failures().runCost() + work[0];
    double slicedRun = structure.sliceCost() / Long.SIZE;
    // Runs from given inputs mostly have enough failures to matter, as probes do.
    return new Tuning(
        longestLists,
        slicedRun < run,
        new Costs(run, 20 + work[1], 5 + work[0] + walking[1], Math.min(run, slicedRun)));
  }

  private double[] meanWork(double[] setProbabilities) {
    AliasTable events =
        Arrays.stream(setProbabilities).anyMatch(p -> p > 0)
            ? AliasTable.of(setProbabilities)
            : null;
    RandomGenerator random = RandomStream.of(0);
    double inRuns = 0;
    int runs = 0;
    for (; runs < 256 && work < 2e7; runs++) {
      double before = work;
      simulate(random, scratch);
      inRuns += work - before;
      if (events != null) {
        force(events.sample(random), random, scratch);
      }
    }
    return new double[] {inRuns / runs, (work - inRuns) / runs};
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    failures.drawRun(random, failed);
    work += stepCost * sets.index().addFailed(failed, stack, events);
  }

  @Override
  public void force(int event, RandomGenerator random, Events events) {
    int[] members = sets.members(event);
    long digest = 0;
    int listed = 0;
    for (int member : members) {
      long bit = 1L - Bits.bit(failed, member);
      Bits.or(fresh, member, bit);
      digest |= bit << member;
      listed += bit == 0 ? 0 : sets.holding(member).length;
    }
    if (listed <= tuning.longestLists()) {
      work += LISTED_SET_STEPS * stepCost * listed;
      for (int member : members) {
        if (Bits.get(fresh, member)) {
          failOne(member, events);
        }
      }
    } else {
      for (int member : members) {
        Bits.set(failed, member);
      }
      work += stepCost * sets.index().addFresh(failed, fresh, digest, stack, events);
    }
    for (int member : members) {
      int word = Bits.wordOf(member);
      failed[word] ^= fresh[word];
      fresh[word] = 0;
    }
  }

  private void failOne(int component, Events events) {
    Bits.set(failed, component);
    for (int set : sets.holding(component)) {
      long all = 1;
      for (int member : sets.members(set)) {
        all &= Bits.bit(failed, member);
      }
      if (all != 0) {
        events.add(set);
      }
    }
  }

  @Override
  public int countHits(RandomGenerator random, int runs, Goal goal) {
    if (tuning.slices() && goal.asksOnlyWhetherAny()) {
      return sliced.countHits(random, runs, goal);
    }
    int hits = 0;
    for (int run = 0; run < runs; run++) {
      scratch.clear();
      simulate(random, scratch);
      hits += goal.contains(scratch.value()) ? 1 : 0;
    }
    return hits;
  }
}
