package org.seldom.framework.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.seldom.framework.Block;
import org.seldom.framework.estimator.Plan;

/**
 * Cuts a job into rounds, each with one block for every group of runs. Blocks start tiny and grow,
 * so that a job can stop soon after it should whatever a run costs. Nothing here depends on the
 * threads or the stopping rule, except that a limit on runs cuts the last round short.
 */
record Schedule(int groups, int smallest, int largest, boolean doubling) {
  static final int SCRAMBLINGS = 32;
  private static final int JACKKNIFE_GROUPS = 128;

  /** Nominal nanoseconds in a full-grown block. */
  private static final double BLOCK_WORK = 2e6;

  private static final int MOST_RUNS = 1 << 22;

  static Schedule of(Plan plan, boolean onPoints, boolean chain) {
    int largest =
        Integer.highestOneBit((int) Math.max(1, Math.min(MOST_RUNS, BLOCK_WORK / plan.runCost())));
    if (onPoints) {
      return new Schedule(SCRAMBLINGS, 1, largest, true);
    }
    if (chain) {
      // Every block pays for a burn-in.
      return new Schedule(JACKKNIFE_GROUPS, Math.min(16, largest), 4 * largest, false);
    }
    return plan.needsJackknife()
        ? new Schedule(JACKKNIFE_GROUPS, Math.min(4, largest), largest, false)
        : new Schedule(1, Math.min(2, largest), largest, false);
  }

  /** The size of each block in the round that follows this many runs in each group. */
  int blockSize(long runsPerGroup) {
    long size = doubling ? runsPerGroup : Long.highestOneBit(runsPerGroup / 4);
    return (int) Math.max(smallest, Math.min(largest, size));
  }

  /** The blocks of a round; fewer or smaller ones if the limit on runs falls inside it. */
  List<Block> round(long round, long runsPerGroup, long mostRuns) {
    long left = Math.min(mostRuns - runsPerGroup * groups, (long) blockSize(runsPerGroup) * groups);
    List<Block> blocks = new ArrayList<>();
    for (int group = 0; group < Math.min(groups, left); group++) {
      int runs = (int) (left / groups + (group < left % groups ? 1 : 0));
      blocks.add(new Block(round * groups + group, group, runsPerGroup, runs));
    }
    return blocks;
  }
}
