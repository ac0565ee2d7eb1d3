package org.seldom.framework.verify;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;

/** Tests how runs report their events. */
final class RunChecks {
  private static final int FEW = 20;

  private RunChecks() {}

  static CheckOutcome events(Subject subject) {
    subject.prepare();
    Census plain = subject.plain();
    return plain.counts().largest() == 0
            && subject.problem().mostEvents() > 0
            && !subject.rareBySimulate().found()
        ? CheckOutcome.tooLittle("no event occurred in %,d runs", plain.runs())
        : CheckOutcome.passed(
            "%,d runs had distinct events, within the problem's bounds", plain.runs());
  }

  /** The two modes may use their random numbers differently, so only their laws must agree. */
  static CheckOutcome counting(Subject subject) {
    boolean probing = subject.whyNoProbes().isEmpty();
    int pairs =
        subject.runs(0.1, 2 * (subject.runCost() + (probing ? subject.probeCost() : 0)) + 200);
    PairedCounts runs = new PairedCounts(subject.levels());
    PairedCounts probes = new PairedCounts(subject.levels());
    Driver driver = new Driver(subject);
    Events[] current = {Events.counting(), Events.listing()};
    Events[] forced = {Events.counting(), Events.listing()};
    for (int pair = 0; pair < pairs; pair++) {
      for (int mode = 0; mode < 2; mode++) {
        RandomGenerator random = subject.stream("counting", pair);
        int event = probing ? subject.drawEvent(random) : Fault.NO_EVENT;
        driver.run(random, current[mode]);
        if (probing) {
          driver.force(event, random, current[mode], forced[mode]);
        }
      }
      runs.add(current[0].value(), current[1].value());
      probes.add(forced[0].value(), forced[1].value());
    }
    String difference =
        " had at least %d events only when counting %,d times, and only when listing %,d times, in %,d pairs; see what it does when events.countOnly()";
    Comparisons comparisons = new Comparisons();
    runs.compare(comparisons, "a run" + difference);
    probes.compare(comparisons, "a probe" + difference);
    comparisons.judge();
    return runs.withEvents() + probes.withEvents() < FEW
        ? CheckOutcome.tooLittle("only %,d of %,d runs had an event", runs.withEvents(), pairs)
        : CheckOutcome.passed(
            "counting and listing the events agree over %,d runs%s",
            pairs, probing ? " and their probes" : "");
  }
}
