package org.seldom.framework.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.SequenceSimulation;
import org.seldom.framework.problem.SlicedSimulation;
import org.seldom.samplers.BernoulliWords;
import org.seldom.samplers.RandomStream;

/**
 * One way of running a problem, whose outcome should follow from its random numbers alone.
 *
 * @param namesEvents whether an outcome is a sorted list of events, and not just some numbers
 * @param instances gives a function with a new simulation behind it
 */
record RunMethod(
    String name,
    boolean namesEvents,
    double cost,
    Supplier<Function<RandomGenerator, int[]>> instances) {
  private static final int BATCH = 70;

  static List<RunMethod> of(Subject subject) {
    Problem problem = subject.problem();
    List<RunMethod> routines = new ArrayList<>();
    routines.add(
        new RunMethod(
            "a run", true, subject.runCost(), () -> plain(subject, Events.listing(), null)));
    routines.add(
        new RunMethod(
            "a run that only counts",
            false,
            subject.runCost(),
            () -> plain(subject, Events.counting(), null)));
    if (subject.whyNoProbes().isEmpty()) {
      double cost = subject.runCost() + subject.probeCost();
      routines.add(
          new RunMethod(
              "a probe", true, cost, () -> plain(subject, Events.listing(), Events.listing())));
      routines.add(
          new RunMethod(
              "a probe that only counts",
              false,
              cost,
              () -> plain(subject, Events.counting(), Events.counting())));
    }
    if (problem.ability(BatchSimulation.class).isPresent() && !problem.runsAreDependent()) {
      routines.add(
          new RunMethod(
              "a batch",
              false,
              2 * BATCH * subject.costs().batchRun() + 100,
              () -> batch(problem)));
    }
    if (problem.ability(BinaryInputs.class).isPresent()) {
      double cost =
          new Inputs(problem).cost(subject) + Subject.EVENT_OVERHEAD / 10 * problem.mostEvents();
      routines.add(new RunMethod("a run from inputs", true, cost, () -> fromInputs(problem)));
      InputSimulation simulation = problem.ability(BinaryInputs.class).get().newSimulation();
      if (simulation instanceof SequenceSimulation || simulation instanceof SlicedSimulation) {
        routines.add(
            new RunMethod(
                "stepsToFirstEvent or anyEvent", false, 6 * cost + 1000, () -> shortcuts(problem)));
      }
    }
    return routines;
  }

  private static Function<RandomGenerator, int[]> plain(
      Subject subject, Events current, @Nullable Events forced) {
    Driver driver = new Driver(subject);
    return random -> {
      driver.run(random, current);
      if (forced != null) {
        driver.force(subject.drawEvent(random), random, current, forced);
      }
      Events last = forced == null ? current : forced;
      return last.countOnly() ? new int[] {(int) last.value()} : Driver.sorted(last);
    };
  }

  private static Function<RandomGenerator, int[]> batch(Problem problem) {
    BatchSimulation batch = problem.ability(BatchSimulation.class).orElseThrow();
    Goal any = Goal.of("W > 0");
    return random -> new int[] {batch.countHits(random, BATCH, any)};
  }

  /** Inputs come from a side stream, so that the draws of the given one are the run's own. */
  private static Function<RandomGenerator, int[]> fromInputs(Problem problem) {
    Inputs inputs = new Inputs(problem);
    Events events = Events.listing();
    return random -> {
      inputs.run(inputs.drawAny(RandomStream.of(random.nextLong())), random, events);
      return Driver.sorted(events);
    };
  }

  private static Function<RandomGenerator, int[]> shortcuts(Problem problem) {
    BernoulliWords quarter = BernoulliWords.of(0.25);
    Inputs inputs = new Inputs(problem);
    return random -> {
      int steps =
          inputs.simulation() instanceof SequenceSimulation sequence
              ? sequence.stepsToFirstEvent(inputs.drawOrder(random))
              : 0;
      long any = 0;
      if (inputs.simulation() instanceof SlicedSimulation sliced) {
        long[] words = new long[inputs.count()];
        Arrays.setAll(
            words,
            i ->
                inputs.probability(i) == 1
                    ? -1
                    : inputs.probability(i) == 0 ? 0 : quarter.next(random));
        any = sliced.anyEvent(words);
      }
      return new int[] {steps, Long.hashCode(any)};
    };
  }
}
