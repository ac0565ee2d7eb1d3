package org.seldom.framework.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.seldom.framework.Block;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.RunFailedException;
import org.seldom.framework.Stop;
import org.seldom.framework.internal.calls.CallMeter;

/**
 * Runs a job whose calls are counted, in batches that do not depend on the threads. No block is
 * begun on the chance that it will be needed, and none that the calls left are unlikely to pay for.
 */
final class MeteredRuns {
  private static final int BATCH = 16;

  private final Job job;
  private final CallMeter meter;
  private final Queue<BlockRunner> idle = new ConcurrentLinkedQueue<>();
  private double callsPerRun;

  MeteredRuns(Job job, CallMeter meter, double callsPerRun) {
    this.job = job;
    this.meter = meter;
    this.callsPerRun = Math.max(1, Math.rint(callsPerRun));
  }

  /** Takes the number of blocks in a round. */
  void run(int round) {
    // The first batch is short, to show what a run takes.
    for (int most = 1; !job.isFinished(); most = BATCH) {
      List<Block> blocks = new ArrayList<>();
      long runs = 0;
      boolean isLast = false;
      while (blocks.size() < most && !isLast) {
        List<Block> next =
            Stream.generate(job::nextBlock).limit(round).flatMap(Optional::stream).toList();
        long more = next.stream().mapToLong(Block::runs).sum();
        isLast = next.isEmpty() || (double) (runs + more) * callsPerRun > (double) meter.left();
        if (!isLast) {
          blocks.addAll(next);
          runs += more;
        }
      }
      long before = meter.made();
      if (!make(blocks) || isLast) {
        job.end(Stop.CALLS);
      }
      callsPerRun =
          Math.max(callsPerRun, (double) (meter.made() - before) / (double) Math.max(1, runs));
    }
  }

  /**
   * False if the batch was cut short. Which of its blocks were done would then depend on the
   * threads.
   */
  private boolean make(List<Block> blocks) {
    double[][] tallies = new double[blocks.size()][];
    try {
      meter.inParallel(
          blocks.size(),
          i -> {
            BlockRunner runner = Objects.requireNonNullElseGet(idle.poll(), job::newBlockRunner);
            tallies[i] = runner.run(blocks.get(i));
            idle.add(runner);
          });
    } catch (RunFailedException | CancellationException e) {
      if (meter.hasRefused() || job.wasInterrupted()) {
        return false;
      }
      throw e;
    }
    for (int i = 0; i < tallies.length; i++) {
      job.deliver(blocks.get(i), tallies[i]);
    }
    return true;
  }
}
