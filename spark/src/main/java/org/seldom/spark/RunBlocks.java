package org.seldom.spark;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.Function;
import org.seldom.framework.Block;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.RunFailedException;
import org.seldom.framework.Work;
import org.seldom.input.InputException;

/** A Spark task: it runs some blocks of a job. */
record RunBlocks(Shipment.Receipt shipment, Work.Ticket ticket, Block witness)
    implements Function<long[], byte[]> {
  @Override
  public byte[] call(long[] blocks) throws IOException {
    return Wire.write(run(new Blocks(blocks)));
  }

  private Reply run(Blocks blocks) throws IOException {
    String executor = SparkEnv.get().executorId();
    Site.Job job;
    try {
      endIfCancelled();
      TaskContext task = TaskContext.get();
      job = Site.of(shipment).job(ticket, witness, () -> !task.isInterrupted());
    } catch (CancellationException e) {
      throw new TaskKilledException("the job has ended");
    } catch (RunFailedException | InputException e) {
      return new Reply(executor, new double[0], new PackedTallies(0), 0, Reply.Failure.of(e));
    }
    long start = System.nanoTime();
    PackedTallies tallies = new PackedTallies(job.witness().length);
    Reply.Failure failure = null;
    try {
      BlockRunner runner = job.runners().get();
      for (int i = 0; i < blocks.size(); i++) {
        endIfCancelled();
        tallies.add(runner.run(blocks.get(i)));
      }
    } catch (RunFailedException e) {
      failure = Reply.Failure.of(e);
    }
    return new Reply(
        executor, job.witness(), tallies.trimmed(), System.nanoTime() - start, failure);
  }

  private static void endIfCancelled() {
    if (TaskContext.get().isInterrupted()) {
      throw new TaskKilledException("the job has ended");
    }
  }
}
