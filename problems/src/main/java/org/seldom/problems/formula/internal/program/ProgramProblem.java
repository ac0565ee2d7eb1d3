package org.seldom.problems.formula.internal.program;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.framework.CallLog;
import org.seldom.framework.Interrupter;
import org.seldom.framework.Programs;
import org.seldom.framework.problem.CostlyModel;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.NamedDraws;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.QuantitySimulation;
import org.seldom.framework.problem.Simulation;
import org.seldom.input.InputException;
import org.seldom.input.TextFiles;
import org.seldom.problems.formula.internal.analysis.Analysis;
import org.seldom.problems.formula.internal.model.Formulas;
import org.seldom.problems.formula.internal.model.Routine;
import org.seldom.problems.formula.internal.model.Run;
import org.seldom.problems.formula.internal.term.Term;

/**
 * Formulas around a program. Each run draws the variables, makes one call, and works out the rest.
 */
public final class ProgramProblem implements Problem, CostlyModel, AutoCloseable {
  private final Formulas formulas;
  private final ProgramPool pool;
  private final List<Formulas.Named> quantities;
  private final Routine inputs;
  private final int inputCount;
  private final Routine results;

  /** Starts nothing yet, and refuses unless programs are allowed. */
  public ProgramProblem(
      Formulas formulas,
      ProgramKeys keys,
      Programs programs,
      CallLog log,
      Interrupter interrupter) {
    if (!programs.areAllowed()) {
      throw keys.command()
          .error(
              "this study would start the program below. If you trust it, add --allow-programs, or in Java pass Programs.allowed()\n  "
                  + keys.shown());
    }
    keys.script().ifPresent(TextFiles::note);
    this.formulas = formulas;
    pool = new ProgramPool(keys, log, interrupter);
    quantities = formulas.lets().stream().filter(let -> let.term().length() == 1).toList();
    inputs = new Routine(formulas.variables(), formulas.programInputs());
    inputCount = formulas.programInputs().stream().mapToInt(Term::length).sum();
    Map<Term, Term> margins = new HashMap<>();
    results =
        new Routine(
            formulas.variables(),
            Stream.concat(
                    formulas.conditions().stream().map(condition -> margin(condition, margins)),
                    quantities.stream().map(Formulas.Named::term))
                .toList());
  }

  /**
   * No call can be spared to measure a comparison's spread, so it goes by the size of its limit.
   */
  private static Term margin(Term condition, Map<Term, Term> margins) {
    Set<Term> parts = new LinkedHashSet<>();
    Analysis.collectParts(condition, parts);
    for (Term part : parts) {
      double limit =
          part.arguments().stream()
              .filter(Term::isUniform)
              .mapToDouble(side -> Math.abs(side.value(0)))
              .sum();
      margins.put(
          part,
          part.op().compares()
              ? part.affine(
                  Term.constant(0), Term.constant(limit > 1e-100 && limit < 1e100 ? 1 / limit : 1))
              : part.isConstant()
                  ? part
                  : part.with(
                      part.arguments().stream()
                          .map(argument -> margins.getOrDefault(argument, argument))
                          .toList()));
    }
    return margins.getOrDefault(condition, condition);
  }

  @Override
  public int eventCount() {
    return formulas.eventCount();
  }

  @Override
  public String eventName(int event) {
    return formulas.event(event).name();
  }

  @Override
  public List<String> quantities() {
    return quantities.stream().map(Formulas.Named::name).toList();
  }

  @Override
  public <A> Optional<A> ability(Class<A> kind) {
    return kind == NamedDraws.class
        ? Optional.of(kind.cast(formulas.variables()))
        : Problem.super.ability(kind);
  }

  @Override
  public Simulation newSimulation() {
    return new Caller();
  }

  @Override
  public void close() {
    pool.close();
  }

  private final class Caller implements MarginSimulation, QuantitySimulation {
    private final Run before = inputs.newRun();
    private final Run after = results.newRun();
    private final int eventCount = eventCount();

    @Override
    public void simulate(RandomGenerator random, Events events) {
      run(random);
      IntStream.range(0, eventCount).filter(event -> result(event) > 0).forEach(events::add);
    }

    @Override
    public void margins(RandomGenerator random, double[] margins) {
      run(random);
      Arrays.setAll(margins, this::result);
    }

    @Override
    public double quantity(int quantity, RandomGenerator random) {
      run(random);
      return result(eventCount + quantity);
    }

    private void run(RandomGenerator random) {
      before.drawEachNormal(random);
      after.supply(pool.call(line()));
      after.repeat(before);
    }

    private double[] line() {
      return IntStream.range(0, inputCount).mapToDouble(before::output).toArray();
    }

    private double result(int place) {
      if (Double.isNaN(after.output(place))) {
        Formulas.Named culprit =
            place < eventCount ? formulas.event(place) : quantities.get(place - eventCount);
        throw InputException.at(
            culprit.place(),
            culprit.name()
                + " is NaN (not a number) where the program's inputs are "
                + Arrays.toString(line()));
      }
      return after.output(place);
    }
  }
}
