package org.seldom.problems.reliability.internal.plant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.circuit.CircuitBuilder;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.mef.MefComponents;
import org.seldom.problems.reliability.internal.mef.MefDefinition;
import org.seldom.problems.reliability.internal.mef.MefExpressions;
import org.seldom.problems.reliability.internal.mef.MefFormulas;
import org.seldom.problems.reliability.internal.mef.MefModel;
import org.seldom.problems.reliability.internal.mef.MefProgram;
import org.seldom.problems.reliability.internal.mef.MefReplacements;
import org.seldom.problems.reliability.internal.mef.MefTerm;
import org.seldom.samplers.internal.Lazy;

/**
 * A model's formulas and numbers after one initiating event, or after none. All share one set of
 * components.
 */
public final class Plant {
  /** A formula's probability counts with the weight in a slot of the {@link #program}. */
  public record Term(int formula, int weight) {}

  private final MefModel model;
  private final Warnings warnings;
  private final CircuitBuilder builder = new CircuitBuilder();
  private final MefProgram program;
  private final MefComponents components;
  private final Lazy<Substitutions> substitutions;

  /** The gates' formulas, for each way in which house events were set. */
  private final Map<Map<MefDefinition, Boolean>, MefFormulas> flavours = new HashMap<>();

  /**
   * Starts with no formulas.
   *
   * @param tests answers a test of an event within a basic event's probability
   * @param folds whether basic events of probability 0 and 1 become constants
   */
  public Plant(
      MefModel model,
      MefReplacements replacements,
      double missionTime,
      Predicate<MefTerm> tests,
      boolean folds,
      Warnings warnings) {
    this.model = model;
    this.warnings = warnings;
    program = new MefProgram(missionTime);
    Set<MefDefinition> watched = Substitutions.watched(model);
    components =
        new MefComponents(
            builder, expressions(tests), replacements, event -> folds && !watched.contains(event));
    substitutions =
        new Lazy<>(() -> new Substitutions(model, builder, components, program, warnings));
  }

  public MefProgram program() {
    return program;
  }

  public MefComponents components() {
    return components;
  }

  public CircuitBuilder builder() {
    return builder;
  }

  MefModel model() {
    return model;
  }

  MefExpressions expressions(Predicate<MefTerm> tests) {
    return new MefExpressions(model, program, tests, warnings);
  }

  MefFormulas formulas(Map<MefDefinition, Boolean> houses) {
    return flavours.computeIfAbsent(
        houses,
        unused ->
            new MefFormulas(
                model,
                builder,
                event -> {
                  Boolean set = houses.get(event);
                  return set == null
                      ? components.formula(event)
                      : set ? CircuitBuilder.TRUE : CircuitBuilder.FALSE;
                },
                warnings));
  }

  /**
   * The terms of a sum of formulas' probabilities, each with the slots of its weights, after the
   * substitutions.
   */
  List<Term> terms(Map<Integer, IntList> weights) {
    List<Term> terms = new ArrayList<>();
    weights.forEach(
        (formula, slots) ->
            terms.add(
                new Term(substitutions.get().applyTo(formula), program.sum(slots.toArray()))));
    terms.removeIf(
        term ->
            term.formula == CircuitBuilder.FALSE
                || (program.isFixed(term.weight) && program.usual(term.weight).value() == 0));
    return terms;
  }
}
