package org.seldom.problems.gaussian;

import static org.seldom.problems.gaussian.Correlation.BLOCK;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.samplers.internal.bulk.Ziggurat;

/**
 * One thread's Gaussian vector. A run notes how near each block of variables comes to a bound, so
 * that a probe passes over the blocks that it moves too little.
 */
final class GaussianSimulation implements ForcingSimulation, InputSimulation, MarginSimulation {
  private final Correlation correlation;
  private final Bounds bounds;
  private final double[] normals;
  private final double[] values;
  private final double[] scratch;

  /** The least distance from a variable of each block to a bound. */
  private final double[] margins;

  /** The events of each block, as bits. */
  private final long[] occurring;

  private double leastMargin;
  private long visited;

  GaussianSimulation(Correlation correlation, Bounds bounds) {
    this.correlation = correlation;
    this.bounds = bounds;
    normals = new double[bounds.size()];
    values = new double[bounds.size()];
    scratch = new double[bounds.size()];
    margins = new double[Correlation.blocks(bounds.size())];
    occurring = new long[margins.length];
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    Ziggurat.fill(random, normals, correlation.normals());
    finish(events);
  }

  @Override
  public void simulate(long[] inputs, RandomGenerator random, Events events) {
    Signs.draw(inputs, random, normals, correlation.normals());
    finish(events);
  }

  @Override
  public void margins(RandomGenerator random, double[] eventMargins) {
    Ziggurat.fill(random, normals, correlation.normals());
    correlation.correlate(normals, values, scratch);
    for (int i = 0; i < values.length; i++) {
      eventMargins[i] = -bounds.slack(i, values[i]);
    }
  }

  private void finish(Events events) {
    correlation.correlate(normals, values, scratch);
    leastMargin = Double.POSITIVE_INFINITY;
    for (int block = 0; block < margins.length; block++) {
      int first = block * BLOCK;
      int end = Math.min(values.length, first + BLOCK);
      long bits = 0;
      // Without their signs doubles order as their bits do, and whole numbers compare faster.
      long margin = Long.MAX_VALUE;
      for (int i = first; i < end; i++) {
        long slack = Double.doubleToRawLongBits(bounds.slack(i, values[i]));
        bits |= (slack >>> 63) << (i - first);
        long excess = (slack & Long.MAX_VALUE) - margin;
        margin += excess & (excess >> 63);
      }
      events.addBits(first, bits);
      occurring[block] = bits;
      margins[block] = Double.longBitsToDouble(margin);
      leastMargin = Math.min(leastMargin, margins[block]);
    }
  }

  /** Redraws the variable given its event, and moves each other one by its regression on it. */
  @Override
  public void force(int event, RandomGenerator random, Events events) {
    if (outside(event, values[event]) != 0) {
      return;
    }
    events.add(event);
    double change = bounds.drawOutside(event, random) - values[event];
    double size = Math.abs(change);
    int reach = Math.min(values.length, correlation.reach(leastMargin / size));
    int from = Math.max(0, event - reach);
    int to = Math.min(values.length, event + reach + 1);
    for (int block = from / BLOCK; block * BLOCK < to; block++) {
      visited++;
      if (size * correlation.strongest(event, block) >= margins[block]) {
        recount(event, change, block, events);
      }
    }
  }

  /** The blocks and variables that all probes so far have looked at. */
  long visited() {
    return visited;
  }

  private void recount(int event, double change, int block, Events events) {
    int first = block * BLOCK;
    int end = Math.min(values.length, first + BLOCK);
    long after = 0;
    for (int i = first; i < end; i++) {
      after |= outside(i, values[i] + change * correlation.between(event, i)) << (i - first);
    }
    if (event / BLOCK == block) {
      after &= ~(1L << (event - first));
    }
    events.removeBits(first, occurring[block] & ~after);
    events.addBits(first, after & ~occurring[block]);
    visited += end - first;
  }

  /** 1 if the value makes the variable's event occur, else 0. */
  private long outside(int variable, double value) {
    return Double.doubleToRawLongBits(bounds.slack(variable, value)) >>> 63;
  }
}
