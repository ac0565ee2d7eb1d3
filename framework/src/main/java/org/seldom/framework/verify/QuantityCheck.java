package org.seldom.framework.verify;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.seldom.framework.problem.QuantityBounds;
import org.seldom.framework.problem.QuantitySimulation;

/** Holds each named quantity to the rules of a run: finite, within its bounds, and repeatable. */
final class QuantityCheck {
  private static final int MOST_RUNS = 20_000;
  private static final int MOST_QUANTITIES = 20;

  private QuantityCheck() {}

  static CheckOutcome run(Subject subject) {
    List<String> names = subject.problem().quantities();
    if (names.isEmpty()) {
      return CheckOutcome.notApplicable("the problem names no quantities");
    }
    if (Set.copyOf(names).size() < names.size()) {
      throw new Fault(Fault.NO_EVENT, "quantities() repeats a name: %s", names);
    }
    int count = Math.min(MOST_QUANTITIES, names.size());
    int runs = Math.min(MOST_RUNS, subject.runs(0.03 / count, 4 * subject.runCost()));
    for (int quantity = 0; quantity < count; quantity++) {
      check(subject, quantity, names.get(quantity), runs);
    }
    return CheckOutcome.passed(
        "%d quantities are finite and depend on their run's random numbers alone, in %,d runs",
        count, runs);
  }

  private static void check(Subject subject, int quantity, String name, int runs) {
    QuantityBounds.Ends ends =
        subject
            .problem()
            .ability(QuantityBounds.class)
            .flatMap(bounds -> bounds.ends(name, 0))
            .orElse(new QuantityBounds.Ends(-Double.MAX_VALUE, Double.MAX_VALUE));
    QuantitySimulation forwards = simulation(subject);
    double[] values = new double[runs];
    for (int run = 0; run < runs; run++) {
      values[run] = forwards.quantity(quantity, subject.stream("quantities", run));
      if (!Double.isFinite(values[run])
          || values[run] < ends.least()
          || values[run] > ends.most()) {
        throw new Fault(
            Fault.NO_EVENT,
            "the quantity '%s' came out as %s, which is not finite or not within its bounds",
            name,
            values[run]);
      }
    }
    QuantitySimulation backwards = simulation(subject);
    for (int run = runs - 1; run >= 0 && !subject.problem().runsAreDependent(); run--) {
      double again = backwards.quantity(quantity, subject.stream("quantities", run));
      if (Math.abs(again - values[run]) > Surprise.ROUNDING * Math.abs(values[run])
          || Double.isNaN(again)) {
        throw new Fault(
            Fault.NO_EVENT,
            "the quantity '%s' was %s and then %s from the same random numbers; quantity must make a whole new run from the stream that it is given",
            name,
            values[run],
            again);
      }
    }
    if (runs >= 100
        && Arrays.stream(values).allMatch(value -> value == values[0])
        && readsNothing(subject, quantity)
        && ends.least() < ends.most()) {
      throw new Fault(
          Fault.NO_EVENT,
          "the quantity '%s' reads no random numbers; quantity must make a run, and not report the last one",
          name);
    }
  }

  private static boolean readsNothing(Subject subject, int quantity) {
    WatchedStream watched = new WatchedStream(subject.stream("quantities"));
    simulation(subject).quantity(quantity, watched);
    return watched.draws() == 0;
  }

  private static QuantitySimulation simulation(Subject subject) {
    return subject
        .problem()
        .ability(QuantitySimulation.class)
        .orElseThrow(
            () ->
                new Fault(
                    Fault.NO_EVENT,
                    "the problem names quantities, but its simulation is no QuantitySimulation"));
  }
}
