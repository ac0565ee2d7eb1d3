package org.seldom.framework;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/** Runs blocks on the calling thread and on further ones that last as long as the job. */
final class ThreadExecutor implements BlockExecutor {
  /**
   * Threads that share code which Java has not yet optimised fight over its profile counters, and
   * take the compiler's core. Two are then slower than one.
   */
  private static final long WARMING_NANOS = 100_000_000;

  private static final AtomicLong NANOS_RUN_IN_PROCESS = new AtomicLong();

  private final int threads;
  private final long nanosAlone;

  ThreadExecutor(int threads) {
    this(threads, 0);
  }

  /** A thread for each core, once the process has warmed up on one. */
  static ThreadExecutor byDefault() {
    return new ThreadExecutor(Runtime.getRuntime().availableProcessors(), WARMING_NANOS);
  }

  private ThreadExecutor(int threads, long nanosAlone) {
    if (threads < 1) {
      throw new IllegalArgumentException("needs at least one thread, not " + threads);
    }
    this.threads = threads;
    this.nanosAlone = nanosAlone;
  }

  @Override
  public void execute(Work work) {
    AtomicReference<Throwable> failure = new AtomicReference<>();
    CountDownLatch ended = new CountDownLatch(1);
    long start = System.nanoTime();
    long delay = nanosAlone - NANOS_RUN_IN_PROCESS.get();
    List<Thread> others = new ArrayList<>();
    for (int i = 1; i < threads && !work.isFinished(); i++) {
      Thread thread =
          new Thread(
              () -> {
                if (delay <= 0
                    || !Uninterruptibles.awaitUninterruptibly(ended, delay, TimeUnit.NANOSECONDS)) {
                  drain(work, failure);
                }
              },
              "seldom-" + i);
      thread.setDaemon(true);
      thread.start();
      others.add(thread);
    }
    drain(work, failure);
    ended.countDown();
    NANOS_RUN_IN_PROCESS.addAndGet(System.nanoTime() - start);
    try {
      for (Thread thread : others) {
        thread.join();
      }
    } catch (InterruptedException e) {
      work.abort();
      Thread.currentThread().interrupt();
    }
    if (failure.get() instanceof Error error) {
      throw error;
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private static void drain(Work work, AtomicReference<Throwable> failure) {
    try {
      BlockRunner runner = work.newBlockRunner();
      for (Optional<Block> block = work.nextBlock(); block.isPresent(); block = work.nextBlock()) {
        work.deliver(block.get(), runner.run(block.get()));
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
      work.abort();
    }
  }
}
