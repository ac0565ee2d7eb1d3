package org.seldom.framework.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.SequenceSimulation;
import org.seldom.framework.problem.SlicedSimulation;
import org.seldom.samplers.internal.Bits;

/** Seeks a counterexample to what binary inputs claim, among likely and unlikely inputs alike. */
final class InputClaims {
  private final Subject subject;
  private final BinaryInputs declared;
  private final Inputs inputs;
  private final RandomGenerator random;
  private final Events events = Events.listing();
  private double spent;
  private long runs;

  private InputClaims(Subject subject) {
    this.subject = subject;
    declared = subject.problem().ability(BinaryInputs.class).orElseThrow();
    inputs = new Inputs(subject.problem());
    random = subject.stream("claims");
  }

  static CheckOutcome run(Subject subject) {
    return subject.problem().ability(BinaryInputs.class).isEmpty()
        ? CheckOutcome.notApplicable(InputLaw.NO_INPUTS)
        : new InputClaims(subject).search();
  }

  private CheckOutcome search() {
    List<String> claims = new ArrayList<>(List.of("bounds on W"));
    repeat(() -> eventsOf(inputs.drawAny(random)));
    if (declared.determineEvents() || declared.monotone()) {
      claims.add("determineEvents");
      repeat(this::determined);
    }
    if (declared.monotone()) {
      claims.add("monotone");
      repeat(this::monotone);
    }
    if (inputs.simulation() instanceof SequenceSimulation sequence) {
      claims.add("stepsToFirstEvent");
      repeat(() -> sequence(sequence));
    }
    if (inputs.simulation() instanceof SlicedSimulation sliced) {
      claims.add("anyEvent");
      repeat(() -> sliced(sliced));
    }
    return CheckOutcome.passed(
        "no counterexample in %,d runs to: %s", runs, String.join(", ", claims));
  }

  private void repeat(Runnable trial) {
    spent = 0;
    do {
      trial.run();
    } while (spent < subject.work(0.015));
  }

  private int[] eventsOf(long[] bits) {
    inputs.run(bits, random, events);
    runs++;
    spent += inputs.cost(subject) + 100 + Subject.EVENT_OVERHEAD * events.size();
    return Driver.sorted(events);
  }

  private void determined() {
    long[] bits = inputs.drawAny(random);
    int event = Driver.firstDifference(eventsOf(bits), eventsOf(bits));
    if (event >= 0) {
      throw new Fault(
          event,
          "%s gave %s in one run and not in the next; determineEvents() and monotone() must be false",
          inputs.describe(bits),
          subject.name(event));
    }
  }

  private void monotone() {
    long[] fewer = inputs.drawAny(random);
    long[] more = inputs.drawAny(random);
    Arrays.setAll(more, word -> more[word] | fewer[word]);
    int[] before = eventsOf(fewer);
    int[] after = eventsOf(more);
    for (int event : before) {
      if (Arrays.binarySearch(after, event) < 0) {
        throw new Fault(
            event,
            "%s occurs with %s but not with %s, which include them; monotone() must be false",
            subject.name(event),
            inputs.describe(fewer),
            inputs.describe(more));
      }
    }
  }

  private void sequence(SequenceSimulation sequence) {
    int[] order = inputs.drawOrder(random);
    int steps = sequence.stepsToFirstEvent(order.clone());
    spent += 1000 + 20.0 * order.length;
    if (steps < 0 || steps > order.length + 1) {
      throw new Fault(
          Fault.NO_EVENT, "stepsToFirstEvent gave %d for %d inputs", steps, order.length);
    }
    for (int ones = Math.max(0, steps - 1); ones <= Math.min(steps, order.length); ones++) {
      boolean possible =
          (ones == 0 || inputs.probability(order[ones - 1]) > 0)
              && (ones == order.length || inputs.probability(order[ones]) < 1);
      if (possible) {
        long[] bits = inputs.newBits();
        Arrays.stream(order, 0, ones).forEach(input -> Bits.set(bits, input));
        requireAny(bits, ones == steps, "stepsToFirstEvent gave " + steps);
      }
    }
  }

  private void sliced(SlicedSimulation sliced) {
    long[][] lanes = new long[Long.SIZE][];
    long[] words = new long[inputs.count()];
    for (int lane = 0; lane < lanes.length; lane++) {
      lanes[lane] = inputs.drawAny(random);
      for (int input = 0; input < words.length; input++) {
        words[input] |= (InputSimulation.isSet(lanes[lane], input) ? 1L : 0) << lane;
      }
    }
    long[] given = words.clone();
    long any = sliced.anyEvent(given);
    if (!Arrays.equals(given, words)) {
      throw new Fault(Fault.NO_EVENT, "anyEvent changed the array of inputs; work on a copy");
    }
    for (int lane = 0; lane < lanes.length; lane++) {
      long bit = any >>> lane & 1;
      requireAny(lanes[lane], bit == 1, "bit " + lane + " of anyEvent is " + bit);
    }
  }

  private void requireAny(long[] bits, boolean expected, String claim) {
    int[] found = eventsOf(bits);
    if (expected != (found.length > 0)) {
      throw new Fault(
          expected ? Fault.NO_EVENT : found[0],
          "%s, but a run from %s has %s",
          claim,
          inputs.describe(bits),
          expected ? "no event" : subject.name(found[0]));
    }
  }
}
