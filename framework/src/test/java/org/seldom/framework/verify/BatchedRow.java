package org.seldom.framework.verify;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ProbeBatch;
import org.seldom.framework.problem.Simulation;

/** A {@link Row} with batches of probes. If careless, a probe stays in its run. */
final class BatchedRow extends Row {
  private final boolean careless;

  BatchedRow(boolean careless) {
    this.careless = careless;
  }

  @Override
  public Simulation newSimulation() {
    return new Run() {
      @Override
      public Optional<ProbeBatch> newProbeBatch() {
        return Optional.of(new Batch());
      }
    };
  }

  private final class Batch implements ProbeBatch {
    private long[] failed = {};

    @Override
    public void simulate(int runs, RandomGenerator random, int[] counts) {
      failed = new long[runs];
      Run one = new Run();
      for (int run = 0; run < runs; run++) {
        Events events = Events.counting();
        one.simulate(random, events);
        failed[run] = one.failed;
        counts[run] = (int) events.value();
      }
    }

    @Override
    public void force(int[] events, long[][] words, RandomGenerator random, int[] counts) {
      for (int run = 0; run < failed.length; run++) {
        long forced = failed[run] | 3L << events[run];
        counts[run] = Long.bitCount(forced & forced >>> 1);
        failed[run] = careless ? forced : failed[run];
      }
    }
  }
}
