package org.seldom.framework.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.seldom.framework.problem.EventProbabilities;

/** Tests the stated probabilities against plain runs: one by one, by stretches, and in total. */
final class ProbabilityCheck {
  /** With this many runs that have events, no clump is taken to be far above the largest seen. */
  private static final int RUNS_TO_KNOW_CLUMPS = 300;

  private static final int CLUMP_MARGIN = 16;

  /** The occurrences that it takes to show an error of half in one event. */
  private static final int FEW = 225;

  private ProbabilityCheck() {}

  static CheckOutcome run(Subject subject) {
    if (subject.problem().ability(EventProbabilities.class).isEmpty()) {
      return CheckOutcome.notApplicable("the problem states no event probabilities");
    }
    Census plain = subject.plain();
    EventProbabilities stated = subject.probabilities();
    Comparisons single = new Comparisons();
    int tested = 0;
    for (int slot = 0; slot < plain.selection().size(); slot++) {
      int event = plain.selection().event(slot);
      int hits = plain.occurrences(slot);
      double probability = stated.get(event);
      tested += probability == 0 || probability * (double) plain.runs() >= FEW ? 1 : 0;
      single.add(
          Surprise.ofCount(hits, plain.runs(), probability),
          () ->
              new Fault(
                  event,
                  "%s is said to have probability %.4g, but occurred in %,d of %,d runs, which is %.4g",
                  subject.name(event),
                  probability,
                  hits,
                  plain.runs(),
                  hits / (double) plain.runs()));
    }
    single.judge();

    long clump = largestClump(subject);
    Comparisons pooled = new Comparisons();
    BoundedSample total =
        compare(subject, new Census.Stretch(0, stated.count() - 1, plain.counts()), clump, pooled);
    plain.stretches().forEach(stretch -> compare(subject, stretch, clump, pooled));
    pooled.judge();
    String compared = CheckOutcome.text("the stated probabilities fit %,d runs", plain.runs());
    if (stated.total() == 0) {
      return CheckOutcome.passed("%s", compared);
    }
    CheckOutcome finding =
        CheckOutcome.agreed(
            total.relativeError(),
            tested == stated.count()
                ? compared
                : CheckOutcome.text(
                    "%s (%,d of %,d events are too rare to test except in pools)",
                    compared, stated.count() - tested, stated.count()));
    return finding.isWeak() && subject.rare().found()
        ? inRareRuns(
            subject,
            subject.rare(),
            "the stated probabilities fit",
            "the probabilities are too low")
        : finding;
  }

  /** Tests that the probabilities of no stretch of events, nor their total, are too low. */
  static CheckOutcome inRareRuns(Subject subject, RareRuns rare, String agreement, String fault) {
    List<Census.Stretch> stretches = new ArrayList<>(subject.plain().stretches());
    stretches.add(
        new Census.Stretch(0, subject.problem().eventCount() - 1, subject.plain().counts()));
    Comparisons comparisons = new Comparisons();
    for (Census.Stretch stretch : stretches) {
      double stated = stated(subject, stretch);
      BoundedSample seen =
          rare.events(state -> stretch.first() <= state.event() && state.event() <= stretch.last());
      comparisons.add(
          seen.mean() > stated ? seen.surprise(stated) : 0,
          () ->
              new Fault(
                  stretch.first() == stretch.last() ? stretch.first() : Fault.NO_EVENT,
                  "the probabilities from %s to %s add up to %.4g, but splitting finds %.4g; %s",
                  subject.name(stretch.first()),
                  subject.name(stretch.last()),
                  stated,
                  seen.mean(),
                  fault));
    }
    comparisons.judge();
    return rare.accountFor(subject.probabilities().total(), agreement);
  }

  private static double stated(Subject subject, Census.Stretch stretch) {
    EventProbabilities stated = subject.probabilities();
    return stated.allEqual()
        ? (stretch.last() - stretch.first() + 1) * stated.get(0)
        : IntStream.rangeClosed(stretch.first(), stretch.last()).mapToDouble(stated::get).sum();
  }

  /**
   * A mean that is too low could always be made up by rare runs with very many events, so testing
   * it needs a bound on W. Probes are drawn in proportion to W and would show such runs.
   */
  private static long largestClump(Subject subject) {
    Histogram plain = subject.plain().counts();
    long most = subject.problem().mostEvents();
    if (plain.count(count -> count > 0) < RUNS_TO_KNOW_CLUMPS) {
      return most;
    }
    long seen = plain.largest();
    if (subject.whyNoProbes().isEmpty()) {
      try {
        seen = Math.max(seen, subject.probes().counts().largest());
      } catch (Fault reportedByTheForcingChecks) {
        return most;
      }
    }
    return Math.min(most, CLUMP_MARGIN * seen);
  }

  private static BoundedSample compare(
      Subject subject, Census.Stretch stretch, long clump, Comparisons comparisons) {
    int length = stretch.last() - stretch.first() + 1;
    double expected = stated(subject, stretch);
    BoundedSample seen =
        stretch.counts().sample(count -> (double) count, (double) Math.min(length, clump));
    comparisons.add(
        seen.surprise(expected),
        () ->
            new Fault(
                length == 1 ? stretch.first() : Fault.NO_EVENT,
                "the probabilities from %s to %s add up to %.4g, but on average %.4g of them occurred in %,d runs",
                subject.name(stretch.first()),
                subject.name(stretch.last()),
                expected,
                seen.mean(),
                stretch.counts().size()));
    return seen;
  }
}
