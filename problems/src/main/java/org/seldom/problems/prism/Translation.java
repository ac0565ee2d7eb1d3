package org.seldom.problems.prism;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.StatedTarget;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Place;
import org.seldom.problems.formula.internal.code.Updates;
import org.seldom.problems.formula.internal.model.Formulas;
import org.seldom.problems.formula.internal.term.Elements;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.problems.process.internal.CompiledProcess;
import org.seldom.problems.process.internal.ProcessModel;
import org.seldom.problems.process.internal.Transition;

/** Makes a process of a model and each of its properties. */
final class Translation {
  private final PrismModel model;
  private final Meanings meanings;
  private final Composition composition;

  Translation(PrismModel model, Map<String, Node> constants) {
    this.model = model;
    meanings = new Meanings(model, constants);
    composition = new Composition(model, meanings);
    List<ProcessModel.Slot> state = composition.state;
    label(
        "init",
        IntStream.range(0, state.size())
            .mapToObj(
                i -> Term.compare("=", Term.input(i, 1), Term.constant(state.get(i).initial()))));
    label(
        "deadlock",
        composition.moves.stream()
            .map(Composition.Move::guard)
            .distinct()
            .map(guard -> Term.of(Op.NEGATE, guard)));
  }

  private void label(String name, Stream<Term> parts) {
    meanings.define(
        new Lexer.Word('"' + name + '"', Place.of("the built-in labels")),
        new Meanings.Typed(
            PrismModel.Type.BOOL,
            Term.joined(Op.AND, Stream.concat(Stream.of(ProcessModel.ALWAYS), parts).toList())));
  }

  /**
   * @throws InputException if the property cannot be answered
   */
  void check(Property.Written written) {
    Property unused = Property.read(written, model, meanings, composition);
  }

  /** Where what must hold on the way does not, nothing fires, and so the run ends. */
  Problem problem(Property.Written written, Map<String, String> labels, List<Problem> others) {
    Property property = Property.read(written, model, meanings, composition);
    Elements shared = new Elements();
    List<Transition> transitions =
        composition.moves.stream()
            .map(
                move ->
                    new Transition(
                        "the command "
                            + (move.action().isEmpty() ? "" : "[" + move.action() + "] ")
                            + "of line "
                            + move.place().line(),
                        move.place(),
                        shared.of(Meanings.both(property.through(), move.guard()), 0),
                        Transition.Kind.RATE,
                        shared.of(move.rate(), 0),
                        DoubleUnaryOperator.identity(),
                        move.sets().stream()
                            .map(
                                set ->
                                    new Updates.Assignment(set.input(), shared.of(set.value(), 0)))
                            .toList(),
                        model.isDiscrete
                            ? "has probabilities that are below 0 or do not add up to 1"
                            : "has a rate that is below 0 or no number"))
            .toList();
    Formulas.Named event =
        new Formulas.Named(
            "the property's condition",
            written.words().get(0).place(),
            shared.of(property.event(), 0));
    return new CompiledProcess(
        new ProcessModel(
            composition.state,
            List.of(),
            transitions,
            List.of(event),
            ProcessModel.NEVER,
            property.horizon(),
            model.isDiscrete,
            shared.of(property.reward(), 0),
            List.of()),
        List.of(new StatedTarget(written.text(), property.meaning())),
        labels,
        others);
  }
}
