package org.seldom.problems.prism;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.problems.process.internal.ProcessModel;

/**
 * A property that Seldom can answer.
 *
 * @param meaning the same as a target on the one event
 * @param through what must hold until the event does
 */
record Property(String meaning, Term event, Term through, double horizon, Term reward) {
  /** A property's name and words, which are read only if it is asked for. */
  record Written(String name, List<Lexer.Word> words) {
    /** With the spaces that are usual. */
    String text() {
      return words.stream()
          .map(Lexer.Word::text)
          .collect(Collectors.joining(" "))
          .replaceAll("(?<=[({!]) | (?=[)}{?,])| (?=[<>]?=|!=|[<>])|(?<=[=<>]) ", "");
    }
  }

  private static final String KNOWN =
      "Seldom answers P=? of F, G or U with an optional bound <=, S=?, and R=? of F";

  /**
   * Cuts a file into its properties, and adds its definitions to the model. A semicolon or the end
   * of a line ends one.
   */
  static List<Written> split(Lexer lexer, PrismModel model) {
    List<Written> all = new ArrayList<>();
    while (!lexer.isAtEnd()) {
      if (!lexer.accept(";") && !model.definition(lexer)) {
        boolean isNamed = lexer.peek().isQuoted() && lexer.peek(1).text().equals(":");
        String name =
            isNamed ? lexer.take().text().replace("\"", "") : String.valueOf(all.size() + 1);
        boolean unused = isNamed && lexer.accept(":");
        all.add(new Written(name, words(lexer)));
      }
    }
    return all;
  }

  private static List<Lexer.Word> words(Lexer lexer) {
    List<Lexer.Word> words = new ArrayList<>();
    int open = 0;
    for (boolean goesOn = true; goesOn; ) {
      Lexer.Word word = lexer.take();
      words.add(word);
      open += word.text().matches("[(\\[{]") ? 1 : word.text().matches("[)\\]}]") ? -1 : 0;
      goesOn =
          !lexer.isAtEnd()
              && !lexer.sees(";")
              && (open > 0
                  || lexer.peek().place().line() == word.place().line()
                  || word.text().matches("[-+*/&|?:<>=!]+")
                  || lexer.peek().text().matches("[-+*/&|?:<>=\\[]+"));
    }
    return words;
  }

  static Property read(
      Written written, PrismModel model, Meanings meanings, Composition composition) {
    Lexer lexer = new Lexer(written.words, written.words.get(written.words.size() - 1).place());
    Lexer.Word kind = lexer.take();
    if (!kind.text().matches("[PSR]")) {
      throw refusal(kind);
    }
    Term reward =
        kind.text().equals("R")
            ? reward(rewardsOf(lexer, kind, model, meanings), model, meanings, composition)
            : Term.constant(1);
    if (!lexer.accept("=") || !lexer.accept("?")) {
      throw kind.error("this compares the answer with a bound; " + KNOWN);
    }
    lexer.require("[");
    Supplier<Term> condition =
        () -> meanings.of(Expression.read(lexer), PrismModel.Type.BOOL, Map.of());
    Property property;
    if (kind.text().equals("S")) {
      property =
          new Property(
              "long-run share of W > 0",
              condition.get(),
              ProcessModel.ALWAYS,
              Double.POSITIVE_INFINITY,
              reward);
    } else if (kind.text().equals("R")) {
      if (!lexer.accept("F") || lexer.sees("<=", "<", "[")) {
        throw refusal(lexer.peek());
      }
      property =
          new Property(
              "mean time to W > 0",
              condition.get(),
              ProcessModel.ALWAYS,
              Double.POSITIVE_INFINITY,
              reward);
    } else {
      Term through = lexer.sees("F", "G", "X") ? ProcessModel.ALWAYS : condition.get();
      Lexer.Word operator = lexer.take();
      if (!operator.text().matches("[FGU]") || lexer.sees("<", ">", ">=", "[", "=", "{")) {
        throw refusal(
            operator.text().matches("[FGU]")
                ? new Lexer.Word(operator.text() + lexer.peek().text(), operator.place())
                : operator);
      }
      double horizon =
          lexer.accept("<=")
              ? meanings.constant(
                  Expression.readSum(lexer),
                  model.isDiscrete ? PrismModel.Type.INT : PrismModel.Type.DOUBLE,
                  Map.of())
              : Double.POSITIVE_INFINITY;
      if (horizon < 0) {
        throw operator.error("the bound is below 0");
      }
      boolean always = operator.text().equals("G");
      property =
          new Property(
              always ? "W = 0" : "W > 0",
              always ? Term.of(Op.NEGATE, condition.get()) : condition.get(),
              through,
              horizon,
              reward);
    }
    if (!lexer.accept("]") || !lexer.isAtEnd()) {
      throw lexer.isAtEnd() ? lexer.expected("']'") : refusal(lexer.peek());
    }
    return property;
  }

  private static InputException refusal(Lexer.Word word) {
    return word.error(Names.quote(word.text()) + " cannot be answered here; " + KNOWN);
  }

  private static List<PrismModel.Reward> rewardsOf(
      Lexer lexer, Lexer.Word kind, PrismModel model, Meanings meanings) {
    List<List<PrismModel.Reward>> all = List.copyOf(model.rewards.values());
    double number = 1;
    if (lexer.accept("{")) {
      number =
          lexer.peek().isQuoted()
              ? 1 + List.copyOf(model.rewards.keySet()).indexOf(lexer.take().text())
              : meanings.constant(Expression.read(lexer), PrismModel.Type.INT, Map.of());
      lexer.require("}");
    }
    if (number < 1 || number > all.size()) {
      throw kind.error(
          "the model has no such rewards"
              + (all.isEmpty() ? "" : "; it has " + String.join(", ", model.rewards.keySet())));
    }
    return all.get((int) number - 1);
  }

  /** What a state earns in a unit of time, with each transition's reward times its rate. */
  private static Term reward(
      List<PrismModel.Reward> items, PrismModel model, Meanings meanings, Composition composition) {
    Term zero = Term.constant(0);
    Function<Predicate<Composition.Move>, Term> rateOf =
        chosen ->
            Term.joined(
                Op.ADD,
                Stream.concat(
                        Stream.of(zero),
                        composition.moves.stream()
                            .filter(chosen)
                            .map(move -> Term.of(Op.IF, move.guard(), move.rate(), zero)))
                    .toList());
    // In discrete time each command that can fire is as likely as the others.
    Term choices =
        model.isDiscrete
            ? Term.of(Op.MAX, rateOf.apply(move -> true), Term.constant(0.5))
            : Term.constant(1);
    return Term.joined(
        Op.ADD,
        Stream.concat(
                Stream.of(zero),
                items.stream()
                    .map(
                        item -> {
                          Term earned =
                              Term.of(
                                  Op.IF,
                                  meanings.of(item.guard(), PrismModel.Type.BOOL, Map.of()),
                                  meanings.of(item.value(), PrismModel.Type.DOUBLE, Map.of()),
                                  zero);
                          return item.action()
                              .map(
                                  action ->
                                      Term.of(
                                          Op.MULTIPLY,
                                          earned,
                                          Term.of(
                                              Op.DIVIDE,
                                              rateOf.apply(move -> move.action().equals(action)),
                                              choices)))
                              .orElse(earned);
                        }))
            .toList());
  }
}
