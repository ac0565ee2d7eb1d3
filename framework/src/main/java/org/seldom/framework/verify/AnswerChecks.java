package org.seldom.framework.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Solver;
import org.seldom.framework.problem.Target;
import org.seldom.framework.problem.Weights;

/** Tests the shortcuts that answer a goal without naming events: batches and the solver. */
final class AnswerChecks {
  private static final int MOST_WEIGHTED = 10_000;
  private static final int[] BATCH_SIZES = {1, 63, 64, 65, 7, 200, 1024};

  private AnswerChecks() {}

  /** Goals of each shape, at the levels that runs reach and a little beyond. */
  static List<String> targets(Subject subject) {
    List<String> targets = new ArrayList<>(List.of("W > 0", "W = 0"));
    if (subject.problem().whyUncounted().isEmpty() && subject.problem().mostEvents() > 1) {
      long typical = subject.typicalCount();
      Stream.of("W >= 2", "W = 1", "W > " + typical, "W = " + typical, "W < " + typical)
          .filter(target -> !target.equals("W < 1"))
          .forEach(targets::add);
    }
    return targets.stream()
        .distinct()
        .filter(
            target -> Model.of(subject.problem(), Goal.of(target)).verdict() == Goal.Verdict.OPEN)
        .toList();
  }

  static CheckOutcome batches(Subject subject) {
    BatchSimulation batch = subject.problem().ability(BatchSimulation.class).orElse(null);
    if (batch == null || subject.problem().runsAreDependent()) {
      return CheckOutcome.notApplicable("the simulation makes no batches of independent runs");
    }
    Histogram plain = subject.plain().counts();
    RandomGenerator random = subject.stream("batches");
    Comparisons comparisons = new Comparisons();
    List<String> targets = targets(subject);
    long least = Long.MAX_VALUE;
    for (String target : targets) {
      Goal goal = Goal.of(target);
      // A batch may fall back on single runs for goals that need the count.
      double cost =
          5 + (goal.asksOnlyWhetherAny() ? subject.costs().batchRun() : subject.costs().run());
      long runs = Math.min(4 * plain.size(), subject.runs(0.1 / targets.size(), 2 * cost));
      least = Math.min(least, goal.asksOnlyWhetherAny() ? runs : least);
      long hits = countHits(batch, goal, runs, random);
      long plainHits = plain.count(goal::contains);
      comparisons.add(
          Surprise.ofCounts(hits, runs, plainHits, plain.size()),
          () ->
              new Fault(
                  Fault.NO_EVENT,
                  "countHits found %s in %.4g%% of %,d runs, but plain runs in %.4g%% of %,d",
                  target,
                  100.0 * (double) hits / (double) runs,
                  runs,
                  100.0 * (double) plainHits / (double) plain.size(),
                  plain.size()));
    }
    comparisons.judge();
    return CheckOutcome.agreed(
        subject.plain().any().relativeError()
            * Math.sqrt(1 + (double) plain.size() / (double) least),
        "batches and plain runs agree on " + targets.size() + " targets");
  }

  private static long countHits(
      BatchSimulation batch, Goal goal, long runs, RandomGenerator random) {
    long hits = 0;
    long left = runs;
    for (int turn = 0; left > 0; turn++) {
      int size = (int) Math.min(left, BATCH_SIZES[turn % BATCH_SIZES.length]);
      int found = batch.countHits(random, size, goal);
      if (found < 0 || found > size) {
        throw new Fault(Fault.NO_EVENT, "countHits found %d hits in %d runs", found, size);
      }
      hits += found;
      left -= size;
    }
    return hits;
  }

  static CheckOutcome solver(Subject subject) {
    if (subject.problem().ability(Solver.class).isEmpty()) {
      return CheckOutcome.notApplicable("the problem has no solver");
    }
    Comparisons comparisons = new Comparisons();
    List<String> solved = new ArrayList<>();
    double error = subject.plain().any().relativeError();
    for (String target : targets(subject)) {
      Goal goal = Goal.of(target);
      Optional<Double> answer = solve(subject, target, goal);
      if (answer.isPresent()) {
        solved.add(target);
        compare(comparisons, target, answer.get(), subject.plain().counts(), goal);
        if (!goal.contains(0)) {
          error = Math.min(error, compareWithProbes(subject, comparisons, target, answer.get()));
        }
      }
    }
    compareWeighted(subject, comparisons).ifPresent(solved::add);
    comparisons.judge();
    return solved.isEmpty()
        ? CheckOutcome.tooLittle("the solver took none of the targets within the work allowed")
        : CheckOutcome.agreed(
            error, "the solver agrees with simulation on " + String.join(", ", solved));
  }

  static Optional<Double> solve(Subject subject, String target, Goal goal) {
    try {
      double answer =
          subject.problem().ability(Solver.class).orElseThrow().solve(goal, subject.work(0.05));
      if (!(answer >= 0 && answer <= 1 + Surprise.ROUNDING)) {
        throw new Fault(
            Fault.NO_EVENT, "the solver gives %s for %s, which is no probability", answer, target);
      }
      return Optional.of(Math.min(1, answer));
    } catch (NotApplicableException declined) {
      return Optional.empty();
    }
  }

  private static void compare(
      Comparisons comparisons, String target, double answer, Histogram runs, Goal goal) {
    long hits = runs.count(goal::contains);
    comparisons.add(
        Surprise.ofCount(hits, runs.size(), answer),
        () ->
            new Fault(
                Fault.NO_EVENT,
                "the solver gives %.4g for %s, but it held in %,d of %,d runs, which is %.4g",
                answer,
                target,
                hits,
                runs.size(),
                (double) hits / (double) runs.size()));
  }

  /** Probes reach rare events. Gives the relative error of their estimate. */
  private static double compareWithProbes(
      Subject subject, Comparisons comparisons, String target, double answer) {
    if (subject.whyNoProbes().isPresent()) {
      return Double.POSITIVE_INFINITY;
    }
    Goal goal = Goal.of(target);
    double lambda = subject.probabilities().total();
    BoundedSample probes =
        subject
            .probes()
            .counts()
            .sample(count -> goal.contains(count) ? lambda / (double) count : 0, lambda);
    comparisons.add(
        probes.surprise(answer),
        () ->
            new Fault(
                Fault.NO_EVENT,
                "the solver gives %.4g for %s, but probes give %.4g; the solver, the forcing or the stated probabilities are wrong",
                answer,
                target,
                probes.mean()));
    return probes.relativeError();
  }

  /** A solver that overlooks weights answers for W what was asked of T. */
  private static Optional<String> compareWeighted(Subject subject, Comparisons comparisons) {
    int count = subject.problem().eventCount();
    if (count < 2 || count > MOST_WEIGHTED || subject.problem().whyUncounted().isPresent()) {
      return Optional.empty();
    }
    String target = "T > " + 2 * subject.typicalCount();
    Goal goal =
        Target.parse(target)
            .goal(
                Weights.of(
                    IntStream.range(0, count).mapToObj(i -> new BigFraction(2 + i % 2)).toList()));
    String described = target + " with weights 2 and 3 in turn";
    return solve(subject, described, goal)
        .map(
            answer -> {
              Histogram totals = new Histogram();
              Driver driver = new Driver(subject);
              RandomGenerator random = subject.stream("weights");
              Events events = Events.listing();
              for (int left = subject.runs(0.04, subject.runCost()); left > 0; left--) {
                driver.run(random, events);
                long total = 0;
                for (int k = 0; k < events.size(); k++) {
                  total += goal.weight(events.get(k));
                }
                totals.add(total);
              }
              compare(comparisons, described, answer, totals, goal);
              return "a weighted total";
            });
  }
}
