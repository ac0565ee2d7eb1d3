package org.seldom.framework.verify;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.samplers.internal.Bits;

/**
 * Tests a claim of independence: taking some of the events from another run must change nothing.
 */
final class IndependenceCheck {
  private static final int MOST_PAIRED = 128;
  private static final int FEW = 200;

  private IndependenceCheck() {}

  static CheckOutcome run(Subject subject) {
    if (!subject.problem().eventsAreIndependent()) {
      return CheckOutcome.notApplicable("the problem does not say that its events are independent");
    }
    int paired = Math.min(MOST_PAIRED, subject.problem().eventCount());
    int rounds = subject.runs(0.15, 2 * subject.runCost() + subject.overhead());
    int[][] together = new int[paired][paired];
    int[][] apart = new int[paired][paired];
    PairedCounts counts = new PairedCounts(subject.levels());
    Driver driver = new Driver(subject);
    RandomGenerator random = subject.stream("independence");
    Events one = Events.listing();
    Events other = Events.listing();
    long[] inOne = Bits.empty(MOST_PAIRED);
    long[] inOther = Bits.empty(MOST_PAIRED);
    for (int round = 0; round < rounds; round++) {
      driver.run(random, one);
      driver.run(random, other);
      long split = random.nextLong();
      counts.add(one.size(), one.size() - inHalf(one, split) + inHalf(other, split));
      mark(one, inOne);
      mark(other, inOther);
      for (int k = 0; k < one.size(); k++) {
        if (one.get(k) < paired) {
          tally(together[one.get(k)], inOne, inOther);
          tally(apart[one.get(k)], inOther, inOne);
        }
      }
    }
    Comparisons comparisons = new Comparisons();
    for (int i = 0; i < paired; i++) {
      for (int j = 0; j < i; j++) {
        int event = i;
        int partner = j;
        comparisons.add(
            Surprise.ofSigns(together[i][j], apart[i][j]),
            () ->
                new Fault(
                    event,
                    "%s and %s occur together %s often than independent events would; eventsAreIndependent() must be false",
                    subject.name(partner),
                    subject.name(event),
                    together[event][partner] > apart[event][partner] ? "more" : "less"));
      }
    }
    counts.compare(
        comparisons,
        "taking half the events from another run lost W >= %d in %,d runs and gained it in %,d, of %,d; eventsAreIndependent() must be false");
    comparisons.judge();
    return counts.withEvents() < FEW
        ? CheckOutcome.tooLittle("only %,d of %,d runs had an event", counts.withEvents(), rounds)
        : CheckOutcome.passed("events showed no dependence in %,d pairs of runs", rounds);
  }

  /** Counts the events in a random half, which parts any two events half the time. */
  private static int inHalf(Events events, long split) {
    int count = 0;
    for (int k = 0; k < events.size(); k++) {
      count += Long.bitCount(events.get(k) & split) & 1;
    }
    return count;
  }

  private static void mark(Events events, long[] bits) {
    Arrays.fill(bits, 0);
    for (int k = 0; k < events.size(); k++) {
      if (events.get(k) < MOST_PAIRED) {
        Bits.set(bits, events.get(k));
      }
    }
  }

  private static void tally(int[] tallies, long[] present, long[] absent) {
    for (int word = 0; word < present.length; word++) {
      for (long rest = present[word] & ~absent[word]; rest != 0; rest &= rest - 1) {
        tallies[Bits.firstIn(word, rest)]++;
      }
    }
  }
}
