package org.seldom.framework.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Solver;

/**
 * Where a few inputs settle the events, sums over them all: a yardstick however rare events are.
 */
final class Enumeration {
  private static final int MOST_INPUTS = 24;
  private static final int MOST_EVENTS = 1 << 20;

  /** Terms this small have lost their relative accuracy. */
  private static final double UNDERFLOW = 1e-290;

  private final Subject subject;
  private final double[] ofEvent;
  private final double[] ofCount;

  private Enumeration(Subject subject, Inputs inputs) {
    this.subject = subject;
    ofEvent = new double[subject.problem().eventCount()];
    ofCount = new double[ofEvent.length + 1];
    RandomGenerator unused = subject.stream("enumeration");
    Events events = Events.listing();
    long[] bits = inputs.newBits();
    for (long state = 0; state < 1L << inputs.count(); state++) {
      double mass = 1;
      for (int i = 0; i < inputs.count(); i++) {
        mass *= (state >>> i & 1) == 1 ? inputs.probability(i) : 1 - inputs.probability(i);
      }
      if (mass > 0) {
        Arrays.fill(bits, state);
        inputs.run(bits, unused, events);
        ofCount[events.size()] += mass;
        for (int k = 0; k < events.size(); k++) {
          ofEvent[events.get(k)] += mass;
        }
      }
    }
  }

  static CheckOutcome run(Subject subject) {
    Problem problem = subject.problem();
    if (problem
        .ability(BinaryInputs.class)
        .filter(inputs -> inputs.determineEvents() || inputs.monotone())
        .isEmpty()) {
      return CheckOutcome.notApplicable("the problem has no inputs that settle its events");
    }
    Inputs inputs = new Inputs(problem);
    double cost = inputs.cost(subject) + Subject.EVENT_OVERHEAD / 10 * problem.eventCount();
    if (inputs.count() > MOST_INPUTS
        || problem.eventCount() > MOST_EVENTS
        || Math.scalb(cost, inputs.count()) > subject.work(0.15)) {
      return CheckOutcome.notApplicable("the inputs have too many states for the work allowed");
    }
    Enumeration exact = new Enumeration(subject, inputs);
    List<String> compared = new ArrayList<>();
    if (problem.ability(EventProbabilities.class).isPresent()) {
      exact.compareProbabilities();
      compared.add("the stated probabilities");
    }
    if (subject.whyNoProbes().isEmpty()) {
      exact.compareProbes();
      compared.add("probes");
    }
    if (problem.ability(Solver.class).isPresent() && exact.compareSolver()) {
      compared.add("the solver");
    }
    return compared.isEmpty()
        ? CheckOutcome.notApplicable("the problem states nothing to compare")
        : CheckOutcome.passed(
            "sums over all %,d states of the inputs agree with: %s",
            1L << inputs.count(), String.join(", ", compared));
  }

  private static boolean differ(double claimed, double exact) {
    return Math.abs(claimed - exact) > Surprise.ROUNDING * exact + UNDERFLOW;
  }

  private void compareProbabilities() {
    for (int event = 0; event < ofEvent.length; event++) {
      double stated = subject.probabilities().get(event);
      if (differ(stated, ofEvent[event])) {
        throw new Fault(
            event,
            "%s is said to have probability %.7g, but the inputs give it %.7g",
            subject.name(event),
            stated,
            ofEvent[event]);
      }
    }
  }

  /** P(V = j) = j P(W = j)/λ. */
  private void compareProbes() {
    Histogram probes = subject.probes().counts();
    double lambda = subject.probabilities().total();
    Comparisons comparisons = new Comparisons();
    for (long level : subject.levels()) {
      double mass =
          IntStream.range((int) level, ofCount.length).mapToDouble(j -> j * ofCount[j]).sum();
      double expected = Math.min(1, (mass + UNDERFLOW) / lambda);
      long hits = probes.count(count -> count >= level);
      comparisons.add(
          Surprise.ofCount(hits, probes.size(), expected),
          () ->
              new Fault(
                  Fault.NO_EVENT,
                  "%,d of %,d probes had at least %d events, but by the inputs %.4g should; force must draw the rest of the run given the event",
                  hits,
                  probes.size(),
                  level,
                  expected * (double) probes.size()));
    }
    comparisons.judge();
  }

  /** Says whether the solver took any target. */
  private boolean compareSolver() {
    boolean any = false;
    for (String target : AnswerChecks.targets(subject)) {
      Goal goal = Goal.of(target);
      double exact =
          IntStream.range(0, ofCount.length)
              .filter(goal::contains)
              .mapToDouble(j -> ofCount[j])
              .sum();
      Optional<Double> answer = AnswerChecks.solve(subject, target, goal);
      if (answer.isPresent() && differ(answer.get(), exact)) {
        throw new Fault(
            Fault.NO_EVENT,
            "the solver gives %.7g for %s, but the inputs give %.7g",
            answer.get(),
            target,
            exact);
      }
      any |= answer.isPresent();
    }
    return any;
  }
}
