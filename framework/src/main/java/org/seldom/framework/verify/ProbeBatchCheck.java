package org.seldom.framework.verify;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.ProbeBatch;

/** Tests that runs and probes made in batches have the laws of those made one by one. */
final class ProbeBatchCheck {
  private static final int[] SIZES = {1, ProbeBatch.RUNS, 7, ProbeBatch.RUNS - 1};

  private ProbeBatchCheck() {}

  static CheckOutcome run(Subject subject) {
    Optional<ProbeBatch> batch =
        subject.whyNoProbes().isPresent()
            ? Optional.empty()
            : subject.problem().ability(ForcingSimulation.class).orElseThrow().newProbeBatch();
    if (batch.isEmpty()) {
      return CheckOutcome.notApplicable("the simulation makes no batches of probes");
    }
    RandomGenerator random = subject.stream("probe-batches");
    Histogram runs = new Histogram();
    Histogram probes = new Histogram();
    int[] counts = new int[ProbeBatch.RUNS];
    int wanted = subject.runs(0.1, subject.costs().run() + 2 * subject.costs().probe());
    for (int turn = 0; runs.size() < wanted; turn++) {
      int size = SIZES[turn % SIZES.length];
      batch.get().simulate(size, random, counts);
      Arrays.stream(counts, 0, size).forEach(runs::add);
      // The second probe shows whether the first left the runs as they were.
      probe(subject, batch.get(), size, random, counts);
      probe(subject, batch.get(), size, random, counts);
      Arrays.stream(counts, 0, size).forEach(probes::add);
    }
    Comparisons comparisons = new Comparisons();
    for (long level : subject.levels()) {
      compare(comparisons, "runs", level, runs, subject.plain().counts());
      compare(comparisons, "probes", level, probes, subject.probes().counts());
    }
    comparisons.judge();
    return CheckOutcome.passed(
        "%,d runs and probes from batches look like single ones", runs.size());
  }

  private static void probe(
      Subject subject, ProbeBatch batch, int size, RandomGenerator random, int[] counts) {
    int[] events = new int[ProbeBatch.RUNS];
    long[][] words = new long[ProbeBatch.WORDS][ProbeBatch.RUNS];
    for (int run = 0; run < size; run++) {
      events[run] = subject.drawEvent(random);
      for (long[] row : words) {
        row[run] = random.nextLong();
      }
    }
    batch.force(events, words, random, counts);
  }

  private static void compare(
      Comparisons comparisons, String what, long level, Histogram batched, Histogram single) {
    LongToDoubleFunction reaches = count -> count >= level ? 1 : 0;
    BoundedSample one = batched.sample(reaches, 1);
    BoundedSample other = single.sample(reaches, 1);
    comparisons.add(
        one.surprise(other),
        () ->
            new Fault(
                Fault.NO_EVENT,
                "%.4g of %s in batches have %d events or more, but %.4g of single ones",
                one.mean(),
                what,
                level,
                other.mean()));
  }
}
