package org.seldom.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.Block;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.Work;
import org.seldom.input.InputException;
import org.slf4j.LoggerFactory;

/** Starts each job on the driver, and moves it to the cluster if it does not end at once. */
final class SparkExecutor implements BlockExecutor {
  /** About what a round trip to the cluster costs. */
  private static final long DRIVER_NANOS = 100_000_000;

  /** How long the end of a study waits for the executors to forget it. */
  private static final long FORGETTING_SECONDS = 2;

  /** Sends a study to the cluster. */
  interface Sender {
    Shipment.Receipt send(JavaSparkContext spark) throws IOException;
  }

  private final Supplier<JavaSparkContext> context;
  private final Sender sender;
  private final AtomicBoolean warnedOfRounding = new AtomicBoolean();
  private @Nullable JavaSparkContext started;
  private Shipment.@Nullable Receipt sent;

  /** Waits until an executor has the study, so that no time limit pays for the cluster's start. */
  SparkExecutor(Supplier<JavaSparkContext> context, Sender sender) {
    this.context = context;
    this.sender = sender;
    shipment();
  }

  private JavaSparkContext spark() {
    if (started == null) {
      started = context.get();
    }
    return started;
  }

  private synchronized Shipment.Receipt shipment() {
    if (sent != null) {
      return sent;
    }
    try {
      Shipment.Receipt shipment = sender.send(spark());
      sent = shipment;
      spark()
          .parallelize(List.of(), spark().defaultParallelism())
          .foreachPartition(none -> Site.of(shipment));
      return shipment;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot pack the study for Spark", e);
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      studyEnded();
      throw e instanceof InputException refusal ? refusal : ClusterRun.gaveUp(e);
    }
  }

  @Override
  public synchronized void studyEnded() {
    Shipment.Receipt shipment = sent;
    sent = null;
    if (shipment == null || spark().sc().isStopped()) {
      return;
    }
    String name = shipment.name();
    try {
      // No task can be sent to a given executor, so one that is missed forgets after later studies.
      JavaFutureAction<Void> forgetting =
          spark()
              .parallelize(List.of(), 2 * spark().defaultParallelism())
              .foreachPartitionAsync(none -> Site.forget(name));
      try {
        forgetting.get(FORGETTING_SECONDS, TimeUnit.SECONDS);
      } finally {
        forgetting.cancel(true);
        shipment.destroy();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (Exception e) {
      // The results stand, also if the cluster is busy or is shutting down.
      LoggerFactory.getLogger(SparkExecutor.class)
          .debug("not every executor has released {}", name, e);
    }
  }

  @Override
  public void execute(Work work) {
    try {
      onDriver(work)
          .ifPresent(
              witness ->
                  new ClusterRun(spark(), shipment(), work, witness, warnedOfRounding).run());
    } catch (RuntimeException | Error e) {
      work.abort();
      throw e;
    }
  }

  /** Empty if that finished the job. */
  private static Optional<ControlBlock> onDriver(Work work) {
    BlockRunner runner = work.newBlockRunner();
    long start = System.nanoTime();
    for (Optional<Block> block = work.nextBlock(); block.isPresent(); block = work.nextBlock()) {
      long before = System.nanoTime();
      double[] tally = runner.run(block.get());
      long after = System.nanoTime();
      work.deliver(block.get(), tally);
      if (after - start > DRIVER_NANOS && !work.isFinished()) {
        return Optional.of(new ControlBlock(block.get(), tally, after - before));
      }
    }
    return Optional.empty();
  }
}
