package org.seldom.framework.verify;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.seldom.framework.process.MarkovState;
import org.seldom.framework.process.ProcessState;
import org.seldom.framework.process.StochasticProcess;

/**
 * Tests the states of a process: that copies are whole and share nothing, and that listed rates are
 * those of its runs.
 */
final class ProcessCheck {
  private static final int STATES = 300;
  private static final int STEPS = 12;

  /**
   * The draws from one state by which its rates are tested, and the false alarms of all such tests.
   */
  private static final int DRAWS = 4000;

  private static final int RATED_STATES = 12;
  private static final double RATE = Conformance.FALSE_ALARM_RATE / 50;

  private ProcessCheck() {}

  static CheckOutcome copies(Subject subject) {
    StochasticProcess process = subject.problem().ability(StochasticProcess.class).orElse(null);
    if (process == null) {
      return CheckOutcome.notApplicable("it does not run in time");
    }
    for (int trial = 0; trial < STATES; trial++) {
      // Twins come from the same numbers, so one that was never copied shows what the other should
      // do.
      List<Double> expected =
          future(process, reach(process, subject, trial), subject.stream("future", trial));
      ProcessState original = reach(process, subject, trial);
      ProcessState copy = original.copy();
      ProcessState disturbed = original.copy();
      future(process, disturbed, subject.stream("disturbance", trial));
      if (!expected.equals(future(process, original, subject.stream("future", trial)))) {
        return failed(
            "advancing a copy changed its original, so they share memory; let copy() clone every array and list that a transition changes");
      }
      if (!expected.equals(future(process, copy, subject.stream("future", trial)))) {
        return failed(
            "a copy went on differently from its original on the same random numbers; let copy() take over all of the state, and share none of it");
      }
    }
    return CheckOutcome.passed(
        "%d copies went on as their originals did, and left them alone", STATES);
  }

  static CheckOutcome rates(Subject subject) {
    StochasticProcess process =
        subject
            .problem()
            .ability(StochasticProcess.class)
            .filter(own -> own.start() instanceof MarkovState)
            .orElse(null);
    if (process == null) {
      return CheckOutcome.notApplicable("it lists no transitions");
    }
    Map<DoubleBuffer, List<Double>> seen = new HashMap<>();
    for (int trial = 0; trial < STATES; trial++) {
      MarkovState state = (MarkovState) reach(process, subject, trial);
      List<Double> margins = future(process, state.copy(), subject.stream("future", 0), 0);
      if (!seen.computeIfAbsent(DoubleBuffer.wrap(state.coordinates()), key -> margins)
          .equals(margins)) {
        return failed(
            "two states with the coordinates "
                + Arrays.toString(state.coordinates())
                + " differ in a margin or a rate; let coordinates() hold all of the state");
      }
      Optional<String> fault =
          trial < RATED_STATES
              ? compare(process, state, subject.stream("rates", trial))
              : Optional.empty();
      if (fault.isPresent()) {
        return failed(
            fault.get()
                + " "
                + process.describe(state, Double.NaN)
                + "; make advance agree with rate and fire, or leave it to the default");
      }
    }
    return CheckOutcome.passed(
        "the listed rates are those of %,d transitions from each of %d states",
        DRAWS, RATED_STATES);
  }

  private static Optional<String> compare(
      StochasticProcess process, MarkovState state, RandomGenerator random) {
    Map<DoubleBuffer, Double> rates = new HashMap<>();
    int passed = 0;
    for (int transition = 0; transition < state.transitionCount(); transition++) {
      if (state.checkedRate(transition) > 0) {
        if (state.firstEnabledFrom(passed) > transition) {
          return Optional.of(
              "firstEnabledFrom passes over "
                  + process.transitionName(transition)
                  + ", whose rate is above 0");
        }
        passed = transition + 1;
        MarkovState next = state.copy();
        next.fire(transition);
        rates.merge(DoubleBuffer.wrap(next.coordinates()), state.rate(transition), Double::sum);
      }
    }
    double total = rates.values().stream().mapToDouble(rate -> rate).sum();
    Map<DoubleBuffer, Integer> counts = new HashMap<>();
    double time = 0;
    for (int draw = 0; draw < DRAWS && total > 0; draw++) {
      MarkovState next = state.copy();
      time += next.advance(random);
      counts.merge(DoubleBuffer.wrap(next.coordinates()), 1, Integer::sum);
    }
    if (total > 0
        && !process.isDiscrete()
        && !(Math.abs(time * total / DRAWS - 1) * Math.sqrt(DRAWS) < 5.5)) {
      return Optional.of("the time until the next transition is not that of the rates");
    }
    return total > 0
            && (!rates.keySet().containsAll(counts.keySet())
                || rates.entrySet().stream()
                    .anyMatch(
                        next -> {
                          BinomialDistribution law =
                              BinomialDistribution.of(DRAWS, Math.min(1, next.getValue() / total));
                          int count = counts.getOrDefault(next.getKey(), 0);
                          return Math.min(
                                  law.cumulativeProbability(count),
                                  law.survivalProbability(count - 1))
                              < RATE / RATED_STATES / 2 / rates.size();
                        }))
        ? Optional.of("the next states are not those of the rates")
        : Optional.empty();
  }

  private static ProcessState reach(StochasticProcess process, Subject subject, int trial) {
    RandomGenerator random = subject.stream("states", trial);
    ProcessState state = process.start();
    for (int step = 0;
        step < trial % 40 && Double.isFinite(state.advance(random)) && !state.endsRun();
        step++) {
      // Only where it ends up matters.
    }
    return state;
  }

  private static List<Double> future(
      StochasticProcess process, ProcessState state, RandomGenerator random) {
    return future(process, state, random, STEPS);
  }

  /** All that can be seen of a state and of so many after it. */
  private static List<Double> future(
      StochasticProcess process, ProcessState state, RandomGenerator random, int steps) {
    List<Double> seen = new ArrayList<>();
    for (int step = 0; ; step++) {
      Arrays.stream(state.coordinates()).forEach(seen::add);
      IntStream.range(0, process.eventCount())
          .forEach(
              event ->
                  seen.add(steps == 0 ? Math.signum(state.margin(event)) : state.margin(event)));
      if (state instanceof MarkovState listed) {
        IntStream.range(0, listed.transitionCount())
            .forEach(transition -> seen.add(listed.rate(transition)));
      }
      double passed =
          step == steps || (step > 0 && state.endsRun())
              ? Double.POSITIVE_INFINITY
              : state.advance(random);
      if (Double.isInfinite(passed)) {
        return seen;
      }
      seen.add(passed);
    }
  }

  private static CheckOutcome failed(String detail) {
    return new CheckOutcome(Check.Status.FAILED, detail, OptionalInt.empty());
  }
}
