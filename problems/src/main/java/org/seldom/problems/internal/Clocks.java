package org.seldom.problems.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;

/**
 * The clocks of a state in time. A clock that is started gets its time only before the next
 * transition. Of two that ring together, the lower number is first.
 */
public final class Clocks {
  /** Gives the whole time of a clock, which has run for so long. */
  @FunctionalInterface
  public interface Durations {
    double draw(int clock, double age, RandomGenerator random);
  }

  private static final double OFF = Double.POSITIVE_INFINITY;

  /** When each was started, and when it rings. */
  private final double[] started;

  private final double[] due;

  /** A tournament: node i holds the first clock of the nodes 2i and 2i + 1. */
  private final int[] first;

  /** Those that run and have no time yet. */
  private final BitSet undrawn;

  public Clocks(int count) {
    int leaves = Integer.highestOneBit(Math.max(1, 2 * count - 1));
    started = new double[leaves];
    Arrays.fill(started, OFF);
    due = started.clone();
    first = new int[2 * leaves];
    for (int node = first.length - 1; node > 0; node--) {
      first[node] = node >= leaves ? node - leaves : first[2 * node];
    }
    undrawn = new BitSet();
  }

  private Clocks(Clocks other) {
    started = other.started.clone();
    due = other.due.clone();
    first = other.first.clone();
    undrawn = (BitSet) other.undrawn.clone();
  }

  public Clocks copy() {
    return new Clocks(this);
  }

  public boolean isRunning(int clock) {
    return started[clock] != OFF;
  }

  public void start(int clock, double now) {
    started[clock] = now;
    undrawn.set(clock);
  }

  public void stop(int clock) {
    started[clock] = OFF;
    undrawn.clear(clock);
    ringAt(clock, OFF);
  }

  /** Drops the time of a clock that runs, so that it is drawn again given its age. */
  public void forget(int clock) {
    undrawn.set(clock, isRunning(clock));
  }

  /** Whether no clock has run for any time yet. */
  public boolean areAllNew(double now) {
    return Arrays.stream(started).allMatch(start -> start >= now);
  }

  /** The clock that rings next, once all that run have their times. */
  public int next(double now, Durations durations, RandomGenerator random) {
    for (int clock = undrawn.nextSetBit(0); clock >= 0; clock = undrawn.nextSetBit(clock + 1)) {
      ringAt(clock, started[clock] + durations.draw(clock, now - started[clock], random));
    }
    undrawn.clear();
    return first[1];
  }

  /** When a clock rings; infinite if it does not run. */
  public double due(int clock) {
    return due[clock];
  }

  private void ringAt(int clock, double time) {
    due[clock] = time;
    for (int node = (due.length + clock) / 2; node > 0; node /= 2) {
      first[node] =
          due[first[2 * node + 1]] < due[first[2 * node]] ? first[2 * node + 1] : first[2 * node];
    }
  }
}
