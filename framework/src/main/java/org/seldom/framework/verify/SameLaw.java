package org.seldom.framework.verify;

import java.util.function.Supplier;
import org.seldom.framework.problem.Simulation;

/**
 * Tests that runs made in another way have the law of plain runs.
 *
 * @param way what messages call those runs
 * @param remedy what to mend if they do not
 */
record SameLaw(Subject subject, String way, String remedy) {
  /** The tests of W and of stretches of events join the family {@code pooled}. */
  CheckOutcome compare(int runs, Simulation source, Comparisons pooled) {
    Census plain = subject.plain();
    Census other = new Census(subject, runs, subject.stream(way), source);
    Comparisons single = new Comparisons();
    for (int slot = 0; slot < plain.selection().size(); slot++) {
      int event = plain.selection().event(slot);
      compare(
          single,
          event,
          () -> subject.name(event),
          plain.occurrences(slot),
          other.occurrences(slot),
          runs);
    }
    single.judge();
    for (long level : subject.levels()) {
      compare(
          pooled,
          Fault.NO_EVENT,
          () -> "W >= " + level,
          plain.counts().count(count -> count >= level),
          other.counts().count(count -> count >= level),
          runs);
    }
    for (int i = 0; i < plain.stretches().size(); i++) {
      Census.Stretch stretch = plain.stretches().get(i);
      compare(
          pooled,
          Fault.NO_EVENT,
          () ->
              "some event from "
                  + subject.name(stretch.first())
                  + " to "
                  + subject.name(stretch.last()),
          stretch.counts().count(count -> count > 0),
          other.stretches().get(i).counts().count(count -> count > 0),
          runs);
    }
    pooled.judge();
    return CheckOutcome.agreed(
        Math.hypot(plain.any().relativeError(), other.any().relativeError()),
        CheckOutcome.text("%,d %s look like %,d plain runs", runs, way, plain.runs()));
  }

  private void compare(
      Comparisons comparisons,
      int event,
      Supplier<String> what,
      long plain,
      long other,
      long runs) {
    long plainRuns = subject.plain().runs();
    comparisons.add(
        Surprise.ofCounts(plain, plainRuns, other, runs),
        () ->
            new Fault(
                event,
                "%s occurred in %.4g%% of %,d %s, but in %.4g%% of %,d plain runs; %s",
                what.get(),
                100.0 * (double) other / (double) runs,
                runs,
                way,
                100.0 * (double) plain / (double) plainRuns,
                plainRuns,
                remedy));
  }
}
