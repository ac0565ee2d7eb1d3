package org.seldom.framework.verify;

/** Tests that probes have the law of a run given the forced event. */
final class ForcingChecks {
  private static final int FEW = 200;

  private ForcingChecks() {}

  /** Against the plain runs that happen to have the event. */
  static CheckOutcome law(Subject subject) {
    if (subject.whyNoProbes().isPresent()) {
      return CheckOutcome.notApplicable(subject.whyNoProbes().get());
    }
    Company plain = subject.plain().company();
    Comparisons comparisons = new Comparisons();
    plain.compare(subject.probes().company(), comparisons);
    comparisons.judge();
    int overlap = plain.bestOverlap(subject.probes().company());
    if (overlap < FEW && subject.rare().found()) {
      double lambda = subject.probabilities().total();
      Comparisons rare = new Comparisons();
      for (int k = 0; k < Company.OFFSETS; k++) {
        int offset = k;
        compareRare(
            rare,
            offset == 0
                ? "the rate of events that occur alone"
                : "the rate of events with another one "
                    + offset
                    + " later, modulo "
                    + Company.OFFSETS
                    + ",",
            subject.rare().events(state -> state.offset() == offset),
            subject.probes().offsets().sample(found -> found == offset ? lambda : 0, lambda));
      }
      rare.judge();
      return subject.rare().accountFor(lambda, "probes have the same neighbouring events as");
    }
    return overlap < FEW
        ? CheckOutcome.tooLittle("no one event was seen in %d plain runs and as many probes", FEW)
        : CheckOutcome.passed(
            "probes look like the plain runs that have the event, with up to %,d of each for an event",
            overlap);
  }

  static CheckOutcome symmetry(Subject subject) {
    if (subject.whyNoProbes().isPresent()) {
      return CheckOutcome.notApplicable(subject.whyNoProbes().get());
    }
    if (subject.problem().mostEvents() < 2) {
      return CheckOutcome.notApplicable("no two events occur together");
    }
    Flows flows = subject.probes().flows();
    flows.judge();
    return flows.moves() < FEW
        ? CheckOutcome.tooLittle(
            "only %,d of %,d probes led to another event",
            flows.moves(), subject.probes().counts().size())
        : CheckOutcome.passed(
            "P(i) P(j | i) = P(j) P(i | j) in the %,d probes that led to another event",
            flows.moves());
  }

  /** E[W g(W)] = λ E[g(V)], for functions that keep both sides bounded. */
  static CheckOutcome sizeBias(Subject subject) {
    if (subject.whyNoProbes().isPresent()) {
      return CheckOutcome.notApplicable(subject.whyNoProbes().get());
    }
    Histogram plain = subject.plain().counts();
    ProbeCensus probes = subject.probes();
    double lambda = subject.probabilities().total();
    Comparisons comparisons = new Comparisons();
    for (long level : subject.levels()) {
      compare(
          comparisons,
          "P(W >= " + level + ")",
          plain.sample(count -> count >= level ? 1 : 0, 1),
          probes.atLeast(level, lambda));
      if (level > 1) {
        compare(
            comparisons,
            "E[W; W < " + level + "]",
            plain.sample(count -> count < level ? (double) count : 0, (double) (level - 1)),
            probes.counts().sample(count -> count < level ? lambda : 0, lambda));
      }
    }
    comparisons.judge();
    CheckOutcome finding =
        CheckOutcome.agreed(
            Math.hypot(
                subject.plain().any().relativeError(),
                Math.min(
                    probes.atLeast(1, lambda).relativeError(),
                    1 / Math.sqrt((double) probes.counts().size()))),
            CheckOutcome.text(
                "%,d probes and %,d plain runs give one law of W",
                probes.counts().size(), plain.size()));
    if (plain.count(count -> count > 1) < FEW && subject.problem().mostEvents() > 1) {
      compareRare(subject, subject.rarePairs());
    }
    if (!finding.isWeak() || !subject.rare().found()) {
      return finding;
    }
    compareRare(subject, subject.rare());
    return subject.rare().accountFor(lambda, "probes give the same law of W as");
  }

  private static void compareRare(Subject subject, RareRuns rare) {
    double lambda = subject.probabilities().total();
    Histogram probes = subject.probes().counts();
    Comparisons comparisons = new Comparisons();
    for (long level : subject.levels()) {
      compareRare(
          comparisons,
          "P(W >= " + level + ")",
          rare.mean(state -> state.count() >= level ? 1 : 0),
          subject.probes().atLeast(level, lambda));
      compareRare(
          comparisons,
          "E[W; W < " + level + "]",
          rare.events(state -> state.count() < level),
          probes.sample(count -> count < level ? lambda : 0, lambda));
    }
    comparisons.judge();
  }

  private static void compareRare(
      Comparisons comparisons, String what, BoundedSample rare, BoundedSample probes) {
    comparisons.add(
        rare.mean() > probes.mean() ? rare.surprise(probes) : 0,
        () ->
            new Fault(
                Fault.NO_EVENT,
                "%s is %.4g by splitting but only %.4g by probes; the forcing or the stated probabilities are wrong",
                what,
                rare.mean(),
                probes.mean()));
  }

  private static void compare(
      Comparisons comparisons, String what, BoundedSample plain, BoundedSample probes) {
    comparisons.add(
        plain.surprise(probes),
        () ->
            new Fault(
                Fault.NO_EVENT,
                "%s is %.4g by plain runs but %.4g by probes; the forcing or the stated probabilities are wrong",
                what,
                plain.mean(),
                probes.mean()));
  }
}
