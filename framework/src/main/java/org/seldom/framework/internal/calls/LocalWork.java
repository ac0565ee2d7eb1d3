package org.seldom.framework.internal.calls;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.seldom.framework.Block;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.Work;
import org.seldom.input.InputException;

/** Numbered tasks, for the threads of an executor. */
final class LocalWork implements Work {
  private final int count;
  private final IntConsumer task;
  private final AtomicInteger issued = new AtomicInteger();
  private final AtomicInteger done = new AtomicInteger();
  private volatile boolean isAborted;

  private LocalWork(int count, IntConsumer task) {
    this.count = count;
    this.task = task;
  }

  static void run(BlockExecutor executor, int count, IntConsumer task) {
    LocalWork work = new LocalWork(count, task);
    executor.execute(work);
    if (work.done.get() < count) {
      throw new CancellationException("the calls were interrupted");
    }
  }

  @Override
  public Ticket ticket() {
    throw new InputException(
        "calls can be counted in one process only; run this study without Spark");
  }

  @Override
  public double runCost() {
    return 1e9;
  }

  @Override
  public Optional<Block> nextBlock() {
    int index = issued.getAndIncrement();
    return index < count && !isAborted
        ? Optional.of(new Block(index, 0, index, 1))
        : Optional.empty();
  }

  @Override
  public BlockRunner newBlockRunner() {
    return block -> {
      task.accept((int) block.index());
      return new double[0];
    };
  }

  @Override
  public void deliver(Block block, double[] tally) {
    done.incrementAndGet();
  }

  @Override
  public boolean isFinished() {
    return isAborted || done.get() >= count;
  }

  @Override
  public void abort() {
    isAborted = true;
  }
}
