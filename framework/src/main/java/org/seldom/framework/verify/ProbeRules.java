package org.seldom.framework.verify;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;

/** Tests that a probe reports its event and leaves the current run as it was. */
final class ProbeRules {
  private ProbeRules() {}

  static CheckOutcome run(Subject subject) {
    if (subject.whyNoProbes().isPresent()) {
      return CheckOutcome.notApplicable(subject.whyNoProbes().get());
    }
    int rounds = subject.runs(0.04, subject.runCost() + 5 * subject.probeCost() + 400);
    Driver driver = new Driver(subject);
    RandomGenerator random = subject.stream("rules");
    for (int round = 0; round < rounds; round++) {
      int first = eventFor(subject, round / 2, random);
      int second = subject.drawEvent(random);
      Supplier<Events> mode = round % 2 == 0 ? Events::listing : Events::counting;
      Events current = mode.get();
      Events before = mode.get();
      Events after = mode.get();
      driver.run(random, current);
      driver.force(second, subject.stream("rules", round), current, before);
      driver.force(second, subject.stream("rules", round), current, after);
      requireSame(subject, before, after, second, second);
      driver.force(first, random, current, after);
      driver.force(second, subject.stream("rules", round), current, after);
      requireSame(subject, before, after, first, second);
    }
    return CheckOutcome.passed(
        "%,d probes each had their event and left the run as it was", 4L * rounds);
  }

  /** Both ends first, then events however rare, since those are seldom forced otherwise. */
  private static int eventFor(Subject subject, int turn, RandomGenerator random) {
    int count = subject.problem().eventCount();
    int event = turn == 0 ? count - 1 : turn % 2 == 1 ? turn / 2 % count : random.nextInt(count);
    return subject.probabilities().get(event) > 0 ? event : subject.drawEvent(random);
  }

  private static void requireSame(
      Subject subject, Events before, Events after, int between, int repeated) {
    if (before.value() != after.value()
        || !Arrays.equals(Driver.sorted(before), Driver.sorted(after))) {
      throw new Fault(
          between,
          "after a probe of %s, forcing %s on the same run with the same random numbers gave other events; force must undo its changes and draw only from its stream",
          subject.name(between),
          subject.name(repeated));
    }
  }
}
