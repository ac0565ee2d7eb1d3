package org.seldom.problems.reliability.internal.faulttree;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.mef.MefComponents;
import org.seldom.problems.reliability.internal.mef.MefProgram;
import org.seldom.problems.reliability.internal.plant.Plant;
import org.seldom.problems.reliability.internal.system.ExactRanking;
import org.seldom.problems.reliability.internal.system.Structure;
import org.seldom.problems.reliability.internal.system.SystemDiagram;
import org.seldom.samplers.Budget;

/**
 * What is asked of a model: a weighted sum of systems' probabilities of failing, at the mission
 * time or as a mean up to it.
 */
final class Quantity {
  /** The relative error allowed in a mean over time. */
  static final double TOLERANCE = 1e-9;

  /** A system, and the slot of its weight. */
  record Term(Structure structure, int weight) {}

  final MefProgram program;
  final List<Term> terms;
  final boolean averaged;

  /** The system that is down when any of the terms' is. */
  final Structure union;

  /** The slot of the sum of the weights. */
  final int totalWeight;

  private final MefComponents components;

  /** Call when the plant has all its formulas. */
  Quantity(Plant plant, List<Plant.Term> formulas, boolean averaged) {
    program = plant.program();
    components = plant.components();
    this.averaged = averaged;
    if (averaged) {
      program.requireAllTimes();
    }
    Chances usual = components.chances(program::usual);
    IntFunction<Structure> system =
        formula ->
            new Structure(components.names(), usual, plant.builder().build(formula, usual.count()));
    terms =
        formulas.stream()
            .map(term -> new Term(system.apply(term.formula()), term.weight()))
            .toList();
    union =
        terms.size() == 1
            ? terms.get(0).structure
            : system.apply(
                plant.builder().or(formulas.stream().mapToInt(Plant.Term::formula).toArray()));
    totalWeight = program.sum(formulas.stream().mapToInt(Plant.Term::weight).toArray());
  }

  /** Whether it is just the probability that {@link #union} fails. */
  boolean isPlain() {
    return terms.isEmpty()
        || (!averaged && terms.size() == 1 && program.usual(totalWeight).complement() == 0);
  }

  Chances chances(MefProgram.Values values) {
    return components.chances(values::get);
  }

  /** The means to exact values, if the budget suffices. */
  Optional<Solved> solved(Budget budget) {
    List<SystemDiagram> solutions =
        terms.stream()
            .map(term -> term.structure.solution(budget.part(budget.left() / terms.size())))
            .takeWhile(Optional::isPresent)
            .flatMap(Optional::stream)
            .toList();
    return solutions.size() == terms.size() ? Optional.of(new Solved(solutions)) : Optional.empty();
  }

  /** The quantity with its systems' diagrams. */
  final class Solved {
    private final List<SystemDiagram> solutions;

    private Solved(List<SystemDiagram> solutions) {
      this.solutions = solutions;
    }

    /** Nominal nanoseconds for {@link #at}, with the values that it takes. */
    double cost() {
      return program.cost() + solutions.stream().mapToDouble(SystemDiagram::cost).sum();
    }

    /** The value at one time, or else 1 less that. */
    double at(MefProgram.Values values, boolean down) {
      Chances chances = chances(values);
      double sum = down ? 0 : values.get(totalWeight).complement();
      for (int i = 0; i < terms.size(); i++) {
        sum +=
            values.get(terms.get(i).weight).value() * solutions.get(i).probability(chances, down);
      }
      return Math.max(0, Math.min(1, sum));
    }

    /** The mean of that over the mission, unless it takes too long. */
    Optional<TimeMean> overTime(MefProgram.Values values, boolean down, double tolerance) {
      return values
          .dates()
          .flatMap(
              dates ->
                  TimeMean.of(
                      time -> at(values.at(time), down),
                      program.missionTime(),
                      dates,
                      tolerance,
                      Math.min(3e6, Structure.ANALYSIS_BUDGET / cost())));
    }

    /** The terms at one time, with their weights scaled. */
    Stream<ExactRanking.Part> parts(MefProgram.Values values, double share) {
      Chances chances = chances(values);
      return IntStream.range(0, terms.size())
          .mapToObj(
              i ->
                  new ExactRanking.Part(
                      share * values.get(terms.get(i).weight).value(), solutions.get(i), chances))
          .toList()
          .stream();
    }
  }
}
