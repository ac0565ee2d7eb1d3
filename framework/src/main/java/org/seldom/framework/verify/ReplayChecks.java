package org.seldom.framework.verify;

import java.util.List;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Simulation;
import org.seldom.samplers.population.RareSet;
import org.seldom.samplers.states.Kernel;
import org.seldom.samplers.states.Recording;
import org.seldom.samplers.states.Replay;
import org.seldom.samplers.states.StateSpace;

/** Tests what splitting and importance sampling rest on: margins, and runs that are moved. */
final class ReplayChecks {
  private static final double REACH = 0.25;

  private ReplayChecks() {}

  /** Margins may use their random numbers in another way, so only the laws must agree. */
  static CheckOutcome margins(Subject subject) {
    if (!subject.hasMargins()) {
      return CheckOutcome.notApplicable("the simulation is not a MarginSimulation");
    }
    Simulation byMargins = new Replayed(subject, true).newRuns();
    Simulation inspected =
        (random, events) -> {
          byMargins.simulate(random, events);
          Driver.inspect(subject.problem(), events, "a run by margins", Fault.NO_EVENT);
        };
    double cost = 2 * subject.runCost() + 4.0 * subject.problem().eventCount();
    CheckOutcome plain =
        new SameLaw(
                subject,
                "runs by margins",
                "a margin must be above 0 exactly when its event occurs")
            .compare(subject.runs(0.15, cost), inspected, new Comparisons());
    if (!plain.isWeak()) {
      return plain;
    }
    RareRuns rare = subject.rareByMargins();
    if (!rare.found()) {
      return plain;
    }
    if (subject.problem().ability(EventProbabilities.class).isPresent()) {
      return ProbabilityCheck.inRareRuns(
          subject,
          rare,
          "margins and the stated probabilities agree in",
          "the margins or the probabilities are wrong");
    }
    BoundedSample simulated = subject.rareBySimulate().events(state -> true);
    return subject.rareBySimulate().found()
            && !CheckOutcome.agreed(simulated.relativeError(), "").isWeak()
        ? rare.accountFor(simulated.mean(), "margins and simulate agree in")
        : plain;
  }

  /**
   * Each run is recorded, then moved in each of splitting's ways: a move is kept only if it leaves
   * unchanged whether some event occurs. That keeps the law of a run, unless the simulation treats
   * a replayed stream in another way.
   */
  static CheckOutcome moves(Subject subject) {
    Replayed problem = new Replayed(subject, false);
    RareSet<Recording> set = problem.atLeast(1).orElse(null);
    if (set == null) {
      return CheckOutcome.notApplicable("the problem's runs cannot be replayed");
    }
    StateSpace<Recording> space = set.space();
    Simulation simulation = problem.newRuns();
    Replay replay = new Replay();
    Recording current = space.newState();
    Recording proposed = space.newState();
    List<Kernel<Recording>> moves = space.law().kernels();
    Events trial = Events.listing();
    Simulation moved =
        (random, events) -> {
          space.law().draw(random, current);
          simulation.simulate(replay.start(current, random), events);
          replay.finish();
          for (Kernel<Recording> move : moves) {
            if (move.apply(current, proposed, REACH, random) == 0) {
              continue;
            }
            trial.clear();
            simulation.simulate(replay.start(proposed, random), trial);
            replay.finish();
            if ((trial.size() > 0) == (events.size() > 0)) {
              space.copy(proposed, current);
              events.copyFrom(trial);
            }
          }
          Driver.inspect(subject.problem(), events, "a moved run", Fault.NO_EVENT);
        };
    CheckOutcome plain =
        new SameLaw(subject, "moved runs", "simulate must have one law on every kind of stream")
            .compare(
                subject.runs(0.2, (1 + moves.size()) * (set.runCost() + subject.overhead())),
                moved,
                new Comparisons());
    return plain.isWeak()
            && subject.problem().ability(EventProbabilities.class).isPresent()
            && subject.rareBySimulate().found()
        ? subject
            .rareBySimulate()
            .accountFor(
                subject.probabilities().total(), "moves lead to the stated probabilities in")
        : plain;
  }
}
