package org.seldom.problems.gaussian;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.ProbeBatch;
import org.seldom.samplers.internal.bulk.Ziggurat;

/** One thread's walk for {@link PartialSums}. */
final class NormalWalk implements ForcingSimulation, InputSimulation, MarginSimulation {
  private final TailTable tail;
  private final double[] roots;
  private final double[] bounds;
  private final double[] sums;

  /** min(k − steps, 0) at place k: a table, so that a probe's loop has no branch at its event. */
  private final double[] ramp;

  NormalWalk(int steps, double threshold) {
    tail = new TailTable(threshold);
    roots = new double[steps];
    bounds = new double[steps];
    sums = new double[steps];
    ramp = new double[2 * steps];
    for (int i = 0; i < steps; i++) {
      roots[i] = Math.sqrt(i + 1);
      bounds[i] = threshold == 0 ? -1 : threshold * roots[i];
      ramp[i] = i - steps;
    }
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    Ziggurat.fill(random, sums, sums.length);
    addUp(events);
  }

  @Override
  public void simulate(long[] inputs, RandomGenerator random, Events events) {
    Signs.draw(inputs, random, sums, sums.length);
    addUp(events);
  }

  /** In standard deviations of each sum. */
  @Override
  public void margins(RandomGenerator random, double[] margins) {
    Ziggurat.fill(random, margins, margins.length);
    double sum = 0;
    for (int i = 0; i < margins.length; i++) {
      sum += margins[i];
      margins[i] = sum;
    }
    for (int i = 0; i < margins.length; i++) {
      margins[i] = (Math.abs(margins[i]) - bounds[i]) / roots[i];
    }
  }

  private void addUp(Events events) {
    double sum = 0;
    long count = 0;
    for (int i = 0; i < sums.length; i++) {
      sum += sums[i];
      sums[i] = sum;
      count += beyond(sum, bounds[i]);
    }
    if (events.countOnly()) {
      events.addCount(count);
      return;
    }
    for (int i = 0; count > 0; i++) {
      if (beyond(sums[i], bounds[i]) != 0) {
        events.add(i);
        count--;
      }
    }
  }

  /**
   * Redraws the sum beyond its bound and spreads the change evenly over the steps up to it.
   *
   * <p>The side is a fair coin's. Keeping the run's side is valid too, and a tenth better with one
   * probe, but the average of many probes then varies twice as much from run to run.
   */
  @Override
  public void force(int event, RandomGenerator random, Events events) {
    double change = roots[event] * tail.draw(random) - sums[event];
    double slope = change * (1.0 / (event + 1));
    int offset = sums.length - event;
    events.clear();
    // The event itself is counted apart, since rounding could put it back inside its bound.
    if (events.countOnly()) {
      long count = 1 - beyond(sums[event] + change, bounds[event]);
      for (int i = 0; i < sums.length; i++) {
        count += beyond(sums[i] + change + slope * ramp[offset + i], bounds[i]);
      }
      events.addCount(count);
      return;
    }
    for (int i = 0; i < sums.length; i++) {
      if (i == event || beyond(sums[i] + change + slope * ramp[offset + i], bounds[i]) != 0) {
        events.add(i);
      }
    }
  }

  @Override
  public Optional<ProbeBatch> newProbeBatch() {
    return sums.length <= WalkBatch.MOST_STEPS
        ? Optional.of(new WalkBatch(tail, roots, bounds))
        : Optional.empty();
  }

  /** 1 if the sum is beyond the bound, else 0, with no branch to mispredict. */
  private static long beyond(double sum, double bound) {
    return Double.doubleToRawLongBits(bound - Math.abs(sum)) >>> 63;
  }
}
