package org.seldom.framework.verify;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Simulation;

/** Tests that runs from drawn inputs have the law of plain runs. */
final class InputLaw {
  static final String NO_INPUTS = "the problem names no binary inputs";

  private InputLaw() {}

  static CheckOutcome run(Subject subject) {
    if (subject.problem().ability(BinaryInputs.class).isEmpty()) {
      return CheckOutcome.notApplicable(NO_INPUTS);
    }
    Inputs inputs = new Inputs(subject.problem());
    long[] bits = inputs.newBits();
    Simulation source =
        (random, events) -> {
          inputs.draw(random, bits);
          inputs.run(bits, random, events);
        };
    Comparisons pooled = new Comparisons();
    compareCounting(subject, inputs, pooled);
    return new SameLaw(
            subject, "runs from inputs", "the inputs' probabilities or their simulation are wrong")
        .compare(subject.runs(0.2, inputs.cost(subject)), source, pooled);
  }

  /** On unlikely inputs too, since conditioning and importance sampling go there. */
  private static void compareCounting(Subject subject, Inputs inputs, Comparisons comparisons) {
    PairedCounts pairs = new PairedCounts(subject.levels());
    RandomGenerator random = subject.stream("input modes");
    Events counted = Events.counting();
    Events listed = Events.listing();
    double cost = 2 * inputs.cost(subject) + 200 + 5.0 * subject.problem().mostEvents();
    for (int pair = subject.runs(0.03, cost); pair > 0; pair--) {
      long[] bits = inputs.drawAny(random);
      inputs.run(bits, subject.stream("input modes", pair), counted);
      inputs.run(bits, subject.stream("input modes", pair), listed);
      pairs.add(counted.value(), listed.value());
    }
    pairs.compare(
        comparisons,
        "a run from inputs had at least %d events only when counting %,d times, and only when listing %,d times, in %,d pairs; see what it does when events.countOnly()");
  }
}
