package org.seldom.problems.formula;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Numbers;
import org.seldom.problems.formula.internal.analysis.Analysis;
import org.seldom.problems.formula.internal.code.LaneProgram;
import org.seldom.problems.formula.internal.model.Batch;
import org.seldom.problems.formula.internal.model.Formulas;
import org.seldom.problems.formula.internal.model.LostDigits;
import org.seldom.problems.formula.internal.model.Routine;
import org.seldom.problems.formula.internal.model.Run;
import org.seldom.problems.formula.internal.term.Narrowing;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.samplers.internal.Lazy;

/** A problem's routines, each compiled when it is first needed, and the errors of their runs. */
final class Routines {
  /** The most elements of a vector, and the most names, that an error shows. */
  private static final int SHOWN_ELEMENTS = 8;

  private static final int SHOWN_NAMES = 30;

  /** More would not stay in the cache during a batch. */
  private static final int MOST_CORRELATED = 100;

  private final Formulas formulas;
  private final List<Formulas.Named> quantities;
  private final Lazy<Routine> conditions;
  private final Lazy<Routine> margins;
  private final Lazy<Optional<LaneProgram>> lanes;
  private final List<Lazy<Routine>> values;

  Routines(Formulas formulas, List<Formulas.Named> quantities) {
    this.formulas = formulas;
    this.quantities = quantities;
    conditions =
        new Lazy<>(() -> Routine.ofConditions(formulas.variables(), formulas.conditions()));
    lanes =
        new Lazy<>(
            () ->
                LaneProgram.of(Narrowing.of(formulas.conditions()))
                    .filter(program -> formulas.variables().correlatedCount() <= MOST_CORRELATED));
    margins = lazily(() -> Analysis.margins(formulas));
    values = quantities.stream().map(quantity -> lazily(() -> checked(quantity))).toList();
  }

  private List<Term> checked(Formulas.Named quantity) {
    LostDigits.refuse(formulas.variables(), quantity, false);
    return List.of(quantity.term());
  }

  private Lazy<Routine> lazily(Supplier<List<Term>> outputs) {
    return new Lazy<>(() -> new Routine(formulas.variables(), outputs.get()));
  }

  int eventCount() {
    return formulas.eventCount();
  }

  int quantityCount() {
    return values.size();
  }

  Run conditions() {
    return conditions.get().newRun();
  }

  Optional<Batch> batch() {
    return lanes.get().map(program -> new Batch(formulas.variables(), program));
  }

  Run margins() {
    return margins.get().newRun();
  }

  Run quantity(int quantity) {
    return values.get(quantity).get().newRun();
  }

  InputException undefinedEvent(int event, Run run) {
    return undefined(formulas.event(event), run);
  }

  InputException undefinedQuantity(int quantity, Run run) {
    Formulas.Named named = quantities.get(quantity);
    return undefined(
        new Formulas.Named(Names.quote(named.name()), named.place(), named.term()), run);
  }

  private InputException undefined(Formulas.Named culprit, Run run) {
    Set<Term> used = new HashSet<>(Term.inOrder(List.of(culprit.term())));
    StringBuilder values = new StringBuilder();
    Stream.concat(formulas.variables().named().stream(), formulas.lets().stream())
        .filter(named -> used.contains(named.term()))
        .limit(SHOWN_NAMES)
        .forEach(named -> values.append("\n    ").append(show(named, run)));
    return InputException.at(
        culprit.place(),
        culprit.name()
            + " is NaN (not a number) in some runs, as 0/0 or the root of a negative number is. Keep"
            + " the variables in range with 'min' and 'max', or guard the formula with if(...)."
            + (values.isEmpty() ? "" : " One such run had" + values));
  }

  /** A long vector shows its extremes, where a fault most often lies. */
  private String show(Formulas.Named named, Run source) {
    Run run = new Routine(formulas.variables(), List.of(named.term())).newRun();
    run.repeat(source);
    int length = named.term().length();
    List<Integer> order =
        IntStream.range(0, length).boxed().sorted(Comparator.comparingDouble(run::output)).toList();
    return IntStream.range(0, length)
            .filter(rank -> rank < SHOWN_ELEMENTS / 2 || rank >= length - SHOWN_ELEMENTS / 2)
            .map(order::get)
            .sorted()
            .mapToObj(
                i ->
                    named.name()
                        + (length > 1 ? "[" + (i + 1) + "]" : "")
                        + " = "
                        + Numbers.format(run.output(i)))
            .collect(Collectors.joining(", "))
        + (length > SHOWN_ELEMENTS ? ", with the others between these" : "");
  }
}
