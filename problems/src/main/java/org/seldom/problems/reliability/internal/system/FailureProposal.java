package org.seldom.problems.reliability.internal.system;

import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Runs;
import org.seldom.samplers.RandomStream;

/**
 * A law of the components' states that favours failure and can reach every failed state. A run's
 * value is {@link #bound} times a share from 0 to 1, and its mean is the probability of failure.
 */
interface FailureProposal {
  /** Makes runs on one thread. */
  interface Sampler {
    /** Makes up to 64 runs, and returns as bits those in which the system is down. */
    long draw(RandomGenerator random, int runs);

    /** The share of one of those runs; the others have none. */
    double share(int run);

    /** The nominal nanoseconds spent so far. */
    double work();
  }

  /** What a trial showed: the mean share, and the nominal nanoseconds of a run. */
  record Trial(double share, double runCost) {}

  /** The largest value of a run, which also bounds the probability. */
  double bound();

  Sampler newSampler();

  /**
   * Makes a few runs on a stream of their own, so that the outcome belongs to the problem alone.
   */
  default Trial tryOut() {
    Sampler sampler = newSampler();
    RandomGenerator random = RandomStream.of(0);
    double shares = 0;
    int runs = 0;
    for (; bound() > 0 && shares < 50 && sampler.work() < 1e7; runs += Long.SIZE) {
      for (long down = sampler.draw(random, Long.SIZE); down != 0; down &= down - 1) {
        shares += sampler.share(Long.numberOfTrailingZeros(down));
      }
    }
    return runs == 0 ? new Trial(1, 1) : new Trial(shares / runs, sampler.work() / runs);
  }

  /** The plan for the probability of failure. */
  default Plan plan(double runCost) {
    double bound = bound();
    if (bound == 0) {
      return MeanPlan.constant(0);
    }
    return MeanPlan.of(
        0,
        bound,
        runCost,
        () -> {
          Sampler sampler = newSampler();
          return (runs, moments) -> {
            for (int size = next(runs); size > 0; size = next(runs)) {
              long down = sampler.draw(runs.random(), size);
              moments.add(0, size - Long.bitCount(down));
              for (; down != 0; down &= down - 1) {
                moments.add(bound * sampler.share(Long.numberOfTrailingZeros(down)));
              }
            }
          };
        });
  }

  private static int next(Runs runs) {
    return runs.allowsBatches() ? runs.nextBatch(Long.SIZE) : runs.next() ? 1 : 0;
  }
}
