package org.seldom.framework;

import java.io.Serializable;
import java.util.Optional;

/** The blocks of one job, as a {@link BlockExecutor} sees them. Safe to use from many threads. */
public interface Work {
  /**
   * With the study, this is all that {@link StudyRunner#blockRunner} needs on another machine.
   *
   * @param earlierRuns saved runs that another plan made, whose streams this job must not repeat
   * @param trialValue the value that {@code solve} tries for its key; otherwise empty
   */
  record Ticket(JobId job, long pilotLength, long earlierRuns, String trialValue)
      implements Serializable {
    /** The ticket of a job all of whose runs follow one plan. */
    public Ticket(JobId job, long pilotLength) {
      this(job, pilotLength, 0, "");
    }
  }

  /** Identifies the job. */
  Ticket ticket();

  /** The cost of a run in nominal nanoseconds, to size batches of blocks by. */
  double runCost();

  /** The next block to run; empty once no more can be needed. */
  Optional<Block> nextBlock();

  /** A runner for one thread of this process. */
  BlockRunner newBlockRunner();

  /** Hands in a block's tally. Any order will do, as tallies are merged in the blocks' own. */
  void deliver(Block block, double[] tally);

  /** Whether the job has stopped, so that blocks still out may be abandoned. */
  boolean isFinished();

  /** Stops the job because a block failed. The executor then throws that failure. */
  void abort();
}
