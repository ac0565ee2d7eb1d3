package org.seldom.framework.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Phaser;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Tests that a run follows from its stream alone, by repeating it in other circumstances. */
final class Isolation {
  private static final int MOST_RUNS = 20_000;
  private static final int THREADS = 3;

  /** The times that each run is made, over all three checks. */
  private static final int PASSES = 6 + THREADS;

  private record Outcome(int[] values, long draws) {}

  /** A routine's outcomes on streams 0, 1, 2 and so on, from one new simulation. */
  private record Baseline(RunMethod routine, List<Outcome> outcomes) {}

  private final Subject subject;
  private final List<Baseline> baselines = new ArrayList<>();
  private boolean repeats;

  Isolation(Subject subject) {
    this.subject = subject;
  }

  CheckOutcome randomness() {
    List<RunMethod> routines = RunMethod.of(subject);
    for (RunMethod routine : routines) {
      int runs =
          Math.min(
              MOST_RUNS, subject.runs(0.12 / routines.size(), PASSES * (routine.cost() + 150)));
      Function<RandomGenerator, int[]> instance = routine.instances().get();
      Baseline baseline;
      try {
        baseline =
            new Baseline(
                routine,
                IntStream.range(0, runs).mapToObj(run -> outcome(instance, stream(run))).toList());
      } catch (Fault reportedByTheAbilitysOwnCheck) {
        continue;
      }
      replay(
          baseline,
          run -> run,
          "when repeated on a new simulation with the same random numbers; draw only from the stream passed in, and keep nothing that changes in static fields or in the problem");
      baselines.add(baseline);
    }
    repeats = true;
    return conclude("repeat from the same random numbers");
  }

  CheckOutcome freshRuns() {
    if (subject.problem().runsAreDependent()) {
      return CheckOutcome.notApplicable("the problem says that its runs are dependent");
    }
    if (!repeats) {
      return CheckOutcome.notApplicable("not tried, since runs do not repeat");
    }
    for (Baseline baseline : baselines) {
      replay(
          baseline,
          run -> baseline.outcomes().size() - 1 - run,
          "when other runs came before it; reset scratch memory in each run, and keep no generator or spare random number");
    }
    return conclude("do not depend on the runs before them");
  }

  CheckOutcome threads() {
    if (!repeats) {
      return CheckOutcome.notApplicable("not tried, since runs do not repeat");
    }
    try {
      // State carried from run to run is another check's fault, so the order stays the same here.
      baselines.forEach(this::interleave);
      baselines.forEach(this::race);
    } catch (CompletionException e) {
      throw e.getCause() instanceof Fault fault
          ? fault
          : Fault.thrown(
              "a simulation running beside others",
              Fault.NO_EVENT,
              Objects.requireNonNullElse(e.getCause(), e));
    }
    return conclude(
        "are not disturbed by other simulations, interleaved or on " + THREADS + " threads");
  }

  /** Runs a second simulation inside one of the first one's draws: a race that always happens. */
  private void interleave(Baseline baseline) {
    Function<RandomGenerator, int[]> first = baseline.routine().instances().get();
    Function<RandomGenerator, int[]> second = baseline.routine().instances().get();
    RandomGenerator random = subject.stream("interleaving");
    for (int run = 0; run < baseline.outcomes().size(); run++) {
      long draws = Math.max(1, baseline.outcomes().get(run).draws());
      // Every other pause is near the end, where a run gives way to its probe.
      long pause =
          run % 2 == 0
              ? random.nextLong(draws)
              : draws - (long) Math.pow((double) draws, random.nextDouble());
      WatchedStream stream =
          new WatchedStream(
              subject.stream("isolation", run),
              pause,
              () -> {
                var unused = second.apply(random);
              });
      requireSame(
          baseline,
          run,
          outcome(first, stream),
          "when another simulation ran in the middle of it; make scratch memory in newSimulation(), not in the problem or a static field");
    }
  }

  private void race(Baseline baseline) {
    Phaser start = new Phaser(THREADS);
    CompletableFuture<?>[] threads = new CompletableFuture<?>[THREADS];
    Runnable task =
        () -> {
          start.arriveAndAwaitAdvance();
          replay(
              baseline,
              run -> run,
              "while other threads ran simulations of their own; they share something that changes");
        };
    Arrays.setAll(
        threads,
        i ->
            CompletableFuture.runAsync(
                task, work -> new Thread(work, "seldom-verify-" + i).start()));
    CompletableFuture.allOf(threads).join();
  }

  private void replay(Baseline baseline, IntUnaryOperator order, String circumstance) {
    Function<RandomGenerator, int[]> instance = baseline.routine().instances().get();
    for (int turn = 0; turn < baseline.outcomes().size(); turn++) {
      int run = order.applyAsInt(turn);
      requireSame(baseline, run, outcome(instance, stream(run)), circumstance);
    }
  }

  private WatchedStream stream(int run) {
    return new WatchedStream(subject.stream("isolation", run));
  }

  private static Outcome outcome(Function<RandomGenerator, int[]> instance, WatchedStream stream) {
    return new Outcome(instance.apply(stream), stream.draws());
  }

  private void requireSame(Baseline baseline, int run, Outcome outcome, String circumstance) {
    Outcome expected = baseline.outcomes().get(run);
    RunMethod routine = baseline.routine();
    if (!Arrays.equals(expected.values(), outcome.values())) {
      int event =
          routine.namesEvents()
              ? Driver.firstDifference(expected.values(), outcome.values())
              : Fault.NO_EVENT;
      throw new Fault(
          event,
          "%s came out differently in %s %s",
          event < 0 ? "the result" : subject.name(event),
          routine.name(),
          circumstance);
    }
    if (expected.draws() != outcome.draws()) {
      throw new Fault(
          Fault.NO_EVENT,
          "%s drew %,d random numbers in place of %,d %s",
          routine.name(),
          outcome.draws(),
          expected.draws(),
          circumstance);
    }
  }

  private CheckOutcome conclude(String claim) {
    long runs = baselines.stream().mapToLong(baseline -> baseline.outcomes().size()).sum();
    boolean varied =
        baselines.stream()
            .map(Baseline::outcomes)
            .anyMatch(
                all ->
                    all.stream()
                        .anyMatch(
                            outcome -> !Arrays.equals(outcome.values(), all.get(0).values())));
    return varied
        ? CheckOutcome.passed("%,d runs %s", runs, claim)
        : CheckOutcome.tooLittle("%,d runs %s, but all had the same events", runs, claim);
  }
}
