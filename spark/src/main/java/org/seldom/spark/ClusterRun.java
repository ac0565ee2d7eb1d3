package org.seldom.spark;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.seldom.framework.Block;
import org.seldom.framework.RunFailedException;
import org.seldom.framework.Work;
import org.seldom.input.InputException;
import org.slf4j.LoggerFactory;

/**
 * One job's time on the cluster. Blocks go out in batches, each a Spark job with a task for every
 * core. Tasks start short and grow, so little is wasted whenever the job stops.
 */
final class ClusterRun {
  private record Batch(List<Blocks> tasks, JavaFutureAction<List<byte[]>> replies) {}

  private static final double FIRST_TASK_NANOS = 5e7;
  private static final double GROWN_TASK_NANOS = 1e9;

  /** Spark's scheduler spends a millisecond or two on each task, mostly on one thread. */
  private static final double MOST_TASKS_A_SECOND = 200;

  /** While one batch ends and is merged, the next keeps the cores busy. */
  private static final int BATCHES_OUT = 2;

  /** Bounds the driver's memory, and stays below Spark's default limit on a job's results. */
  private static final long BATCH_BYTES = Math.min(1L << 28, Runtime.getRuntime().maxMemory() / 16);

  /** Bounds an executor's memory for one reply. */
  private static final long TASK_BYTES = 1 << 23;

  private static final int BYTES_TO_NAME_A_BLOCK = 64;
  private static final long POLL_MILLIS = 20;
  private static final long SHUTDOWN_MILLIS = 500;

  private final JavaSparkContext spark;
  private final Work work;
  private final ControlBlock witness;
  private final RunBlocks task;
  private final AtomicBoolean warnedOfRounding;
  private final Queue<Batch> out = new ArrayDeque<>();
  private double nanosPerRun;
  private double taskNanos = FIRST_TASK_NANOS;

  ClusterRun(
      JavaSparkContext spark,
      Shipment.Receipt shipment,
      Work work,
      ControlBlock witness,
      AtomicBoolean warnedOfRounding) {
    this.spark = spark;
    this.work = work;
    this.witness = witness;
    this.warnedOfRounding = warnedOfRounding;
    task = new RunBlocks(shipment, work.ticket(), witness.block());
    nanosPerRun = (double) witness.nanos() / witness.block().runs();
  }

  void run() {
    try {
      try {
        drive();
      } catch (ExecutionException | IllegalStateException e) {
        // Ctrl-C also stops Spark, which may get there just before the study is told.
        if (e instanceof IllegalStateException broken && !spark.sc().isStopped()) {
          throw broken;
        }
        if (!work.isFinished()) {
          Thread.sleep(SHUTDOWN_MILLIS);
        }
        if (!work.isFinished()) {
          throw gaveUp(e.getCause() == null ? e : e.getCause());
        }
      }
    } catch (InterruptedException e) {
      work.abort();
      Thread.currentThread().interrupt();
    } finally {
      out.forEach(this::cancel);
    }
  }

  private void drive() throws ExecutionException, InterruptedException {
    while (!work.isFinished()) {
      boolean more = true;
      while (more && out.size() < BATCHES_OUT) {
        more = submit();
      }
      Batch oldest = out.peek();
      if (oldest == null) {
        return;
      }
      try {
        List<byte[]> replies = oldest.replies().get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        out.remove();
        deliver(oldest.tasks(), replies);
      } catch (TimeoutException stillRunning) {
        // The loop asks again whether the time is up, or the study interrupted.
      }
    }
  }

  private boolean submit() {
    int cores = spark.defaultParallelism();
    long blockBytes = BYTES_TO_NAME_A_BLOCK + (long) Double.BYTES * witness.tally().length;
    long mostBlocks = Math.max(1, Math.min(TASK_BYTES, BATCH_BYTES / cores) / blockBytes);
    List<Block> blocks = new ArrayList<>();
    long runs = 0;
    while (blocks.size() < cores
        || (blocks.size() < mostBlocks * cores
            && (double) runs * nanosPerRun < taskNanos * cores)) {
      Optional<Block> next = work.nextBlock();
      if (next.isEmpty()) {
        break;
      }
      blocks.add(next.get());
      runs += next.get().runs();
    }
    if (blocks.isEmpty()) {
      return false;
    }
    List<Blocks> tasks = share(blocks, runs, cores);
    List<long[]> numbers = tasks.stream().map(Blocks::numbers).toList();
    out.add(new Batch(tasks, spark.parallelize(numbers, tasks.size()).map(task).collectAsync()));
    taskNanos = Math.min(longestTaskNanos(cores), 1.5 * taskNanos);
    return true;
  }

  static double longestTaskNanos(int cores) {
    return Math.max(GROWN_TASK_NANOS, 1e9 * cores / MOST_TASKS_A_SECOND);
  }

  /** Cuts the blocks, in order, into tasks of about equally many runs. */
  private static List<Blocks> share(List<Block> blocks, long runs, int cores) {
    List<Blocks> tasks = new ArrayList<>();
    int from = 0;
    long soFar = 0;
    for (int to = 1; to <= blocks.size(); to++) {
      soFar += blocks.get(to - 1).runs();
      if (to == blocks.size() || (double) soFar * cores >= (double) runs * (tasks.size() + 1)) {
        tasks.add(Blocks.of(blocks.subList(from, to)));
        from = to;
      }
    }
    return tasks;
  }

  private void deliver(List<Blocks> tasks, List<byte[]> replies) {
    long runs = 0;
    long nanos = 0;
    for (int i = 0; i < tasks.size() && !work.isFinished(); i++) {
      Blocks blocks = tasks.get(i);
      Reply reply = Wire.read(replies.get(i), Reply.class);
      Reply.Failure failure = reply.failure();
      if (failure == null || reply.tallies().count() > 0) {
        check(reply);
        reply.tallies().forEach((tally, number) -> work.deliver(blocks.get(number), tally));
      }
      if (failure != null && !work.isFinished()) {
        fail(blocks.get(reply.tallies().count()), reply.executor(), failure);
      }
      for (int number = 0; number < blocks.size(); number++) {
        runs += blocks.get(number).runs();
      }
      nanos += reply.nanos();
    }
    if (runs > 0) {
      nanosPerRun = (double) nanos / (double) runs;
    }
  }

  private void check(Reply reply) {
    if (Arrays.equals(reply.witness(), witness.tally())) {
      return;
    }
    if (!witness.isCloseTo(reply.witness())) {
      throw new InputException(
          "Spark's executor "
              + reply.executor()
              + " and the driver disagree on block "
              + witness.block().index()
              + "; both need the same code, and a problem may depend only on its parameters, its input files and the random stream it is given");
    }
    if (!warnedOfRounding.getAndSet(true)) {
      LoggerFactory.getLogger(ClusterRun.class)
          .warn(
              "executor {} rounds differently from the driver, so the last digits may differ from a local run's",
              reply.executor());
    }
  }

  /** Running the block here throws just what a local run would. */
  private void fail(Block block, String executor, Reply.Failure failure) {
    work.newBlockRunner().run(block);
    throw new RunFailedException(
        failure.message() + " (on Spark's executor " + executor + ", but not on the driver)",
        failure.standIn());
  }

  private void cancel(Batch batch) {
    try {
      batch.replies().cancel(true);
    } catch (IllegalStateException sparkHasStopped) {
      // Its tasks have ended with it.
    }
  }

  static RunFailedException gaveUp(Throwable cause) {
    return new RunFailedException(
        "Spark gave up: " + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""),
        cause);
  }
}
