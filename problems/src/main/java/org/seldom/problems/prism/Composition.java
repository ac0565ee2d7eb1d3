package org.seldom.problems.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Numbers;
import org.seldom.input.Place;
import org.seldom.problems.formula.internal.code.Updates;
import org.seldom.problems.formula.internal.syntax.Formula;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.problems.process.internal.ProcessModel;

/**
 * The modules of a model side by side: its state, and a transition for each way in which commands
 * can fire together.
 */
final class Composition {
  /** One outcome of one command, or of several that share an action. */
  record Move(String action, Place place, Term guard, Term rate, List<Updates.Assignment> sets) {}

  private static final int MOST_MOVES = 100_000;

  /** Probabilities are often typed to a few digits. */
  private static final double TOLERANCE = 1e-5;

  final List<ProcessModel.Slot> state = new ArrayList<>();
  final List<Move> moves = new ArrayList<>();
  private final PrismModel model;
  private final Meanings meanings;

  /**
   * For each variable its slot, its type, and the module that may set it, which is empty if all
   * may.
   */
  private record Owned(int slot, PrismModel.Type type, String module) {}

  private final Map<String, Owned> variables = new LinkedHashMap<>();

  Composition(PrismModel model, Meanings meanings) {
    this.model = model;
    this.meanings = meanings;
    model.globals.forEach(variable -> declare(variable, "", Map.of()));
    model
        .modules
        .values()
        .forEach(
            module ->
                module
                    .variables()
                    .forEach(variable -> declare(variable, module.name(), module.renaming())));
    Map<String, List<Move>> shared = new LinkedHashMap<>();
    for (PrismModel.Part module : model.modules.values()) {
      Map<String, List<Move>> own = new LinkedHashMap<>();
      for (PrismModel.Rule rule : module.rules()) {
        String action = module.renaming().getOrDefault(rule.action(), rule.action());
        (action.isEmpty() ? moves : own.computeIfAbsent(action, key -> new ArrayList<>()))
            .addAll(moves(rule, action, module));
      }
      own.forEach((action, others) -> shared.merge(action, others, Composition::together));
    }
    shared.values().forEach(moves::addAll);
    if (moves.size() > MOST_MOVES) {
      throw InputException.at(moves.get(0).place, Limits.exceeded("transitions", MOST_MOVES));
    }
  }

  private void declare(PrismModel.Declared variable, String module, Map<String, String> renaming) {
    Lexer.Word name =
        new Lexer.Word(
            renaming.getOrDefault(variable.name().text(), variable.name().text()),
            variable.name().place());
    boolean isTruth = variable.type() == PrismModel.Type.BOOL;
    double[] range =
        variable.range().isEmpty()
            ? new double[] {isTruth ? 0 : Integer.MIN_VALUE, isTruth ? 1 : Integer.MAX_VALUE}
            : variable.range().stream()
                .mapToDouble(end -> meanings.constant(end, PrismModel.Type.INT, renaming))
                .toArray();
    double initial =
        variable
            .initial()
            .map(value -> meanings.constant(value, variable.type(), renaming))
            .orElse(variable.range().isEmpty() ? 0 : range[0]);
    if (!(initial >= range[0] && initial <= range[1])) {
      throw name.error(
          "%s starts at %s, outside its range of %s to %s"
              .formatted(
                  Names.quote(name.text()),
                  Numbers.format(initial),
                  Numbers.format(range[0]),
                  Numbers.format(range[1])));
    }
    Term input = Term.input(state.size(), 1);
    meanings.define(
        name, new Meanings.Typed(variable.type(), isTruth ? Formula.binary(input).term() : input));
    variables.put(name.text(), new Owned(state.size(), variable.type(), module));
    state.add(new ProcessModel.Slot(name.text(), initial, range[0], range[1]));
  }

  private List<Move> moves(PrismModel.Rule rule, String action, PrismModel.Part module) {
    Term guard = meanings.of(rule.guard(), PrismModel.Type.BOOL, module.renaming());
    List<Term> chances =
        rule.outcomes().stream()
            .map(
                outcome ->
                    outcome
                        .chance()
                        .map(own -> meanings.of(own, PrismModel.Type.DOUBLE, module.renaming()))
                        .orElse(Term.constant(1)))
            .toList();
    Term addsUp =
        model.isDiscrete
            ? Term.compare(
                "<",
                Term.of(
                    Op.ABS, Term.of(Op.SUBTRACT, Term.joined(Op.ADD, chances), Term.constant(1))),
                Term.constant(TOLERANCE))
            : ProcessModel.ALWAYS;
    List<Move> made = new ArrayList<>();
    for (int i = 0; i < chances.size(); i++) {
      // Two rates below 0 would otherwise make one above it.
      Term sound =
          action.isEmpty()
              ? addsUp
              : Meanings.both(addsUp, Term.compare(">=", chances.get(i), Term.constant(0)));
      made.add(
          new Move(
              action,
              rule.place(),
              guard,
              Meanings.onlyIf(sound, chances.get(i)),
              sets(rule.outcomes().get(i), action, module)));
    }
    made.removeIf(Composition::neverFires);
    return made;
  }

  private List<Updates.Assignment> sets(
      PrismModel.Outcome outcome, String action, PrismModel.Part module) {
    List<Updates.Assignment> sets = new ArrayList<>();
    for (PrismModel.Update update : outcome.updates()) {
      String name =
          module.renaming().getOrDefault(update.variable().text(), update.variable().text());
      Owned variable = variables.get(name);
      if (variable == null) {
        throw update.variable().error(Names.unknown("variable", name, variables.keySet()));
      }
      if (variable.module.isEmpty() ? !action.isEmpty() : !variable.module.equals(module.name())) {
        throw update
            .variable()
            .error(
                variable.module.isEmpty()
                    ? "a command with an action cannot set the global variable " + Names.quote(name)
                    : "the module "
                        + Names.quote(module.name())
                        + " cannot set "
                        + Names.quote(name)
                        + ", which belongs to "
                        + Names.quote(variable.module));
      }
      if (sets.stream().anyMatch(set -> set.input() == variable.slot)) {
        throw update.variable().error(Names.quote(name) + " is set twice in one update");
      }
      sets.add(
          new Updates.Assignment(
              variable.slot,
              Meanings.stored(
                  meanings.of(update.value(), variable.type, module.renaming()), variable.type)));
    }
    return sets;
  }

  private static boolean neverFires(Move move) {
    return move.rate.is(0) || (move.guard.isConstant() && move.guard.value(0) < 0);
  }

  /** Each pair needs both guards, and has the product of the rates. */
  private static List<Move> together(List<Move> some, List<Move> others) {
    if ((long) some.size() * others.size() > MOST_MOVES) {
      throw InputException.at(
          others.get(0).place,
          Limits.exceeded(
              "ways in which the commands of one action can fire together", MOST_MOVES));
    }
    Map<List<Term>, Term> guards = new HashMap<>();
    return some.stream()
        .flatMap(
            one ->
                others.stream()
                    .map(
                        other ->
                            new Move(
                                one.action,
                                one.place,
                                guards.computeIfAbsent(
                                    List.of(one.guard, other.guard),
                                    pair -> Meanings.both(one.guard, other.guard)),
                                other.rate.affine(Term.constant(0), one.rate),
                                Stream.concat(one.sets.stream(), other.sets.stream()).toList())))
        .toList();
  }
}
