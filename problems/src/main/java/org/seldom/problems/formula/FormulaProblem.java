package org.seldom.problems.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.QuantityRanges;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;
import org.seldom.input.Warnings;
import org.seldom.problems.formula.internal.analysis.Analysis;
import org.seldom.problems.formula.internal.analysis.CountEvents;
import org.seldom.problems.formula.internal.analysis.KnownEvents;
import org.seldom.problems.formula.internal.bounds.FormulaBounds;
import org.seldom.problems.formula.internal.code.LaneProgram;
import org.seldom.problems.formula.internal.model.Formulas;
import org.seldom.problems.formula.internal.model.LostDigits;
import org.seldom.problems.formula.internal.model.Routine;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/** A model written as formulas. Each routine is compiled when an estimator first needs it. */
final class FormulaProblem implements Problem, QuantityRanges {
  private final Formulas formulas;
  private final int eventCount;
  private final @Nullable KnownEvents known;
  private final @Nullable CountEvents counts;
  private final Optional<EventProbabilities> probabilities;
  private final boolean independent;
  private final List<Formulas.Named> quantities = new ArrayList<>();
  private final Routines routines;
  private final double runCost;
  private final FormulaBounds bounds;

  FormulaProblem(Formulas formulas, Warnings warnings) {
    this.formulas = formulas;
    eventCount = formulas.eventCount();
    formulas.events().forEach(event -> LostDigits.refuse(formulas.variables(), event, true));
    known = Analysis.knownEvents(formulas).orElse(null);
    counts = known != null ? null : CountEvents.of(formulas).orElse(null);
    probabilities =
        known == null
            ? Optional.ofNullable(counts).map(CountEvents::probabilities)
            : known.probabilities();
    independent = known != null && known.areIndependent();
    if (known != null) {
      known
          .beyondReach()
          .ifPresent(
              event ->
                  warnings.add(
                      eventName(event)
                          + " or its opposite has a probability below 1e-300, which is beyond what the laws resolve"));
    }
    for (Formulas.Named let : formulas.lets()) {
      if (let.name().equals("W") || let.name().equals("T")) {
        warnings.add(
            let.place()
                .describe(
                    "in a target, "
                        + let.name()
                        + " refers to the events and not to this formula"));
      } else if (let.term().length() == 1) {
        quantities.add(let);
      }
    }
    routines = new Routines(formulas, quantities);
    bounds = new FormulaBounds(formulas, quantities);
    List<Term> computed = new ArrayList<>(formulas.conditions());
    quantities.forEach(quantity -> computed.add(quantity.term()));
    runCost = Routine.cost(formulas.variables(), computed);
  }

  @Override
  public int eventCount() {
    return eventCount;
  }

  @Override
  public Simulation newSimulation() {
    return known != null && probabilities.isPresent()
        ? new FormulaSimulation.Forcing(routines, known::force)
        : counts != null
            ? new FormulaSimulation.Forcing(routines, counts::force)
            : new FormulaSimulation(routines);
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    return probabilities;
  }

  @Override
  public boolean eventsAreIndependent() {
    return independent && probabilities.isPresent();
  }

  @Override
  public Optional<Solver> solver() {
    KnownEvents events = known;
    if (events == null
        || !independent
        || events.beyondReach().isPresent()
        || (eventCount > 1 && probabilities.isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(
        (goal, budget) -> {
          if (goal.weighted() || 3000.0 * eventCount > budget) {
            throw new NotApplicableException(
                (goal.weighted()
                        ? "solves formulas only without weights"
                        : "has too many events to be quick")
                    + "; use auto");
          }
          return events.solve(goal);
        });
  }

  @Override
  public List<String> quantities() {
    return quantities.stream().map(Formulas.Named::name).toList();
  }

  @Override
  public Problem within(String quantity, double low, double high) {
    Formulas.Named named = quantities.get(quantities().indexOf(quantity));
    Term condition =
        Term.of(
            Op.AND,
            Term.compare(">=", named.term(), Term.constant(low)),
            Term.compare("<=", named.term(), Term.constant(high)));
    return new FormulaProblem(
        new Formulas(
            formulas.variables(),
            formulas.lets(),
            List.of(new Formulas.Named(quantity, named.place(), condition)),
            List.of()),
        warning -> {});
  }

  @Override
  public Optional<Costs> costs() {
    return Optional.of(
        new Costs(
            runCost,
            40 + runCost - 2 * formulas.variables().drawn().length,
            runCost,
            LaneProgram.fits(formulas.conditions()) ? runCost / 2 : runCost));
  }

  @Override
  public <A> Optional<A> ability(Class<A> kind) {
    return Stream.of(formulas, bounds, formulas.variables())
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst()
        .or(() -> Problem.super.ability(kind));
  }

  @Override
  public String eventName(int event) {
    return formulas.event(event).name();
  }
}
