package org.seldom.framework.verify;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;

/** Makes independent runs and their probes, and holds each to the rules that need no statistics. */
final class Driver {
  private static final int SHORT_LIST = 12;

  private final Subject subject;
  private final Problem problem;
  private Simulation simulation;

  Driver(Subject subject) {
    this.subject = subject;
    problem = subject.problem();
    simulation = newSimulation();
  }

  private Simulation newSimulation() {
    return problem
        .ability(ForcingSimulation.class)
        .map(Simulation.class::cast)
        .orElseGet(problem::newSimulation);
  }

  void run(RandomGenerator random, Events events) {
    if (subject.chainSteps() > 0) {
      simulation = newSimulation();
      for (int step = 0; step < subject.chainSteps(); step++) {
        events.clear();
        simulation.simulate(random, events);
      }
    }
    events.clear();
    simulation.simulate(random, events);
    inspect(problem, events, "a run", Fault.NO_EVENT);
  }

  /** Fills {@code forced} with a probe of the last run, whose events are {@code current}. */
  void force(int event, RandomGenerator random, Events current, Events forced) {
    forced.copyFrom(current);
    try {
      ((ForcingSimulation) simulation).force(event, random, forced);
    } catch (RuntimeException e) {
      throw Fault.thrown("forcing " + subject.name(event), event, e);
    }
    if (forced.countOnly() ? forced.value() < 1 : !forced.contains(event)) {
      throw new Fault(
          event,
          "%s was forced, but %s; force must add it unless it is there already",
          subject.name(event),
          forced.countOnly() ? "the count is then " + forced.value() : "is not among the events");
    }
    inspect(problem, forced, "a probe", event);
  }

  /** Requires distinct events of the problem, in a number within its bounds. */
  static void inspect(Problem problem, Events events, String source, int forced) {
    int count = problem.eventCount();
    for (int k = 0; k < events.size(); k++) {
      if (events.get(k) < 0 || events.get(k) >= count) {
        throw new Fault(
            forced,
            "%s added the number %d, but events are numbered from 0 to %d",
            describe(problem, source, forced),
            events.get(k),
            count - 1);
      }
    }
    int twice = duplicate(events);
    if (twice >= 0) {
      throw new Fault(
          twice,
          "%s added %s when it was there already, so it counts twice",
          describe(problem, source, forced),
          problem.eventName(twice));
    }
    if (events.value() < Math.max(0, problem.fewestEvents())
        || events.value() > problem.mostEvents()) {
      throw new Fault(
          forced,
          "%s had %,d events, but fewestEvents() is %,d and mostEvents() is %,d",
          describe(problem, source, forced),
          events.value(),
          problem.fewestEvents(),
          problem.mostEvents());
    }
  }

  private static String describe(Problem problem, String source, int forced) {
    return forced < 0 ? source : source + " of " + problem.eventName(forced);
  }

  private static int duplicate(Events events) {
    if (events.size() > SHORT_LIST) {
      int[] sorted = sorted(events);
      for (int k = 1; k < sorted.length; k++) {
        if (sorted[k] == sorted[k - 1]) {
          return sorted[k];
        }
      }
      return Fault.NO_EVENT;
    }
    for (int k = 1; k < events.size(); k++) {
      for (int earlier = 0; earlier < k; earlier++) {
        if (events.get(earlier) == events.get(k)) {
          return events.get(k);
        }
      }
    }
    return Fault.NO_EVENT;
  }

  static int[] sorted(Events events) {
    int[] list = new int[events.size()];
    Arrays.setAll(list, events::get);
    Arrays.sort(list);
    return list;
  }

  /** The first event that is in just one of two sorted lists. */
  static int firstDifference(int[] one, int[] other) {
    int at = Arrays.mismatch(one, other);
    if (at < 0) {
      return Fault.NO_EVENT;
    }
    return Math.min(
        at < one.length ? one[at] : Integer.MAX_VALUE,
        at < other.length ? other[at] : Integer.MAX_VALUE);
  }
}
