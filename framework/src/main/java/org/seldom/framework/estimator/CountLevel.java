package org.seldom.framework.estimator;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.samplers.population.Level;

/** The level of any problem: minus the distance of W, or T, from the goal. */
final class CountLevel<S> implements Level<S> {
  /** Makes the run of a state. */
  @FunctionalInterface
  interface EventSource<S> {
    void run(S state, RandomGenerator random, Events events);
  }

  private final Goal.Range[] ranges;
  private final Events events;
  private final EventSource<S> source;

  CountLevel(Goal goal, EventSource<S> source) {
    ranges = goal.ranges().toArray(Goal.Range[]::new);
    events = goal.newEvents();
    this.source = source;
  }

  @Override
  public void run(S state, RandomGenerator random) {
    events.clear();
    source.run(state, random, events);
  }

  @Override
  public double value() {
    long distance = Long.MAX_VALUE;
    for (Goal.Range range : ranges) {
      distance =
          Math.min(
              distance, Math.max(range.first() - events.value(), events.value() - range.last()));
    }
    return distance <= 0 ? 1 : (double) -distance;
  }
}
