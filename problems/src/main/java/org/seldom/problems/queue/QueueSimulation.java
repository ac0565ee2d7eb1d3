package org.seldom.problems.queue;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.samplers.internal.Bits;

/** One thread's customers, by Lindley's recursion. Time is counted in mean services. */
final class QueueSimulation implements ForcingSimulation, InputSimulation, MarginSimulation {
  /** Keeps a gap finite however light the load. */
  private static final double LONGEST_MEAN_GAP = 1e300;

  private final double meanGap;
  private final double meanStay;
  private final double threshold;
  private final double inputProbability;
  private final int inputCount;

  /** Each customer's time in the system. */
  private final double[] stays;

  /** How long the server was idle just before each customer arrived. */
  private final double[] idle;

  QueueSimulation(StationaryQueue queue) {
    meanGap = Math.min(LONGEST_MEAN_GAP, queue.serviceRate() / queue.arrivalRate());
    meanStay = queue.serviceRate() / (queue.serviceRate() - queue.arrivalRate());
    threshold = queue.threshold() == 0 ? -1 : queue.threshold() * queue.serviceRate();
    inputProbability = queue.inputProbability();
    inputCount = queue.inputCount();
    stays = new double[queue.customers()];
    idle = new double[queue.customers()];
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    stays[0] = meanStay * random.nextExponential();
    finish(1, random, events);
  }

  /**
   * A later customer's input is that its service outlasts the gap before its arrival. The first
   * one's is that its stay is among the longest, with the same probability.
   */
  @Override
  public void simulate(long[] inputs, RandomGenerator random, Events events) {
    stays[0] =
        meanStay
            * (InputSimulation.isSet(inputs, 0)
                ? random.nextExponential() - StrictMath.log(inputProbability)
                : -StrictMath.log1p(-random.nextDouble() * (1 - inputProbability)));
    for (int i = 1; i < inputCount; i++) {
      // The shorter of two exponentials is independent of which it is, and the other starts afresh.
      double shorter = (1 - inputProbability) * random.nextExponential();
      double rest = random.nextExponential();
      double outlasts = Bits.bit(inputs, i);
      arrive(i, shorter + (1 - outlasts) * meanGap * rest, shorter + outlasts * rest);
    }
    finish(inputCount, random, events);
  }

  @Override
  public void margins(RandomGenerator random, double[] margins) {
    stays[0] = meanStay * random.nextExponential();
    drawFrom(1, random);
    for (int i = 0; i < stays.length; i++) {
      margins[i] = stays[i] - threshold;
    }
  }

  private void drawFrom(int first, RandomGenerator random) {
    for (int i = first; i < stays.length; i++) {
      arrive(i, meanGap * random.nextExponential(), random.nextExponential());
    }
  }

  private void finish(int drawn, RandomGenerator random, Events events) {
    drawFrom(drawn, random);
    for (int first = 0; first < stays.length; first += Long.SIZE) {
      int end = Math.min(stays.length, first + Long.SIZE);
      long bits = 0;
      for (int i = first; i < end; i++) {
        bits |= tooLong(stays[i]) << i;
      }
      events.addBits(first, bits);
    }
  }

  private void arrive(int customer, double gap, double service) {
    double backlog = stays[customer - 1] - gap;
    double wait = (backlog + Math.abs(backlog)) / 2;
    stays[customer] = wait + service;
    idle[customer] = wait - backlog;
  }

  /**
   * Lengthens the stay to one drawn beyond the threshold. Later customers keep their gaps and
   * services, so the extra time passes on to them less the idle time between.
   *
   * <p>Backwards in time the queue is again M/M/1, with departures for arrivals (Burke's theorem).
   * Keeping that queue's gaps and services treats earlier customers alike, and its idle times are
   * the same ones.
   */
  @Override
  public void force(int event, RandomGenerator random, Events events) {
    if (tooLong(stays[event]) != 0) {
      return;
    }
    events.add(event);
    double extra = threshold + meanStay * random.nextExponential() - stays[event];
    double left = extra;
    for (int i = event + 1; i < stays.length && left > idle[i]; i++) {
      left -= idle[i];
      lengthen(i, left, events);
    }
    left = extra;
    for (int i = event; i > 0 && left > idle[i]; i--) {
      left -= idle[i];
      lengthen(i - 1, left, events);
    }
  }

  private void lengthen(int customer, double extra, Events events) {
    events.addBits(customer, tooLong(stays[customer] + extra) - tooLong(stays[customer]));
  }

  /** 1 if the stay exceeds the threshold, else 0, with no branch to mispredict. */
  private long tooLong(double stay) {
    return Double.doubleToRawLongBits(threshold - stay) >>> 63;
  }
}
