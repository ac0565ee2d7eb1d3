package org.seldom.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;

/** What a second thread gains, what a run allocates, and what memory many runs take. */
public final class Scaling {
  private static final int ROUNDS = 15;

  private Scaling() {}

  static void run() throws IOException, InterruptedException {
    System.out.println(
        "| Study | `raw`: two threads over one | `auto`: two threads over one | `auto`: bytes allocated a run |\n|---|--:|--:|--:|");
    for (KnownStudy known : KnownStudy.HEADLINE) {
      Processes.fork(Scaling.class, known.name());
    }
    System.out.println(
        "\n| Runs of `raw` on bridge-1 | Heap in use at the last block, MB |\n|--:|--:|");
    for (long runs : new long[] {1_000_000, 10_000_000_000L}) {
      System.out.printf("| %,d | %.2f |%n", runs, heapAtLastBlock(runs) / 1e6);
    }
  }

  /** Prints the row of one study. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    Study study = KnownStudy.headline(args[0]).orElseThrow().study();
    System.out.printf(
        "| %s | %.2f× | %.2f× | %.3f |%n",
        args[0], speedUp(study, "raw"), speedUp(study, "auto"), bytesPerRun(study));
  }

  /**
   * The median ratio of short adjacent jobs, since a shared machine's speed drifts by the second.
   */
  private static double speedUp(Study study, String estimator) {
    double[] ratios = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      ratios[round] =
          Timed.of(study, estimator, 0.3, 1).orElseThrow().nanosPerRun()
              / Timed.of(study, estimator, 0.3, 2).orElseThrow().nanosPerRun();
    }
    return Median.of(ratios);
  }

  /** The difference between a long job and a short one, which leaves out what they set up. */
  private static double bytesPerRun(Study study) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadAllocatedBytes();
    long shortRuns = Timed.of(study, "auto", 0.5, 1).orElseThrow().runs();
    long middle = threads.getCurrentThreadAllocatedBytes();
    long longRuns = Timed.of(study, "auto", 2.5, 1).orElseThrow().runs();
    return (double) (threads.getCurrentThreadAllocatedBytes() - middle - (middle - start))
        / (double) (longRuns - shortRuns);
  }

  static double heapInUse() {
    ManagementFactory.getMemoryMXBean().gc();
    return (double) ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static double heapAtLastBlock(long runs) {
    AtomicLong used = new AtomicLong();
    BlockExecutor measuring =
        work -> {
          BlockExecutor.onThreads(2).execute(work);
          try {
            used.set((long) heapInUse());
          } finally {
            Reference.reachabilityFence(work);
          }
        };
    Seldom.run(
        KnownStudy.BRIDGE.study().with("estimators", "raw").with("runs", runs),
        binder -> binder.bind(BlockExecutor.class).toInstance(measuring));
    return (double) used.get();
  }
}
