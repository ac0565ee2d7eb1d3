package org.seldom.problems.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.seldom.input.Names;
import org.seldom.input.Place;

/** A model as it was written, with the constants and labels of its properties. */
final class PrismModel {
  /** The types of the language. */
  enum Type {
    INT,
    DOUBLE,
    BOOL
  }

  record Constant(Lexer.Word name, Type type, Optional<Expression> value) {}

  /**
   * @param range its two ends; none for a truth value or an unbounded number
   */
  record Declared(
      Lexer.Word name, Type type, List<Expression> range, Optional<Expression> initial) {}

  record Update(Lexer.Word variable, Expression value) {}

  record Outcome(Optional<Expression> chance, List<Update> updates) {}

  /**
   * @param action empty if it fires alone
   */
  record Rule(Place place, String action, Expression guard, List<Outcome> outcomes) {}

  /**
   * @param renaming what this copy of a module calls the names of its original
   */
  record Part(
      String name, List<Declared> variables, List<Rule> rules, Map<String, String> renaming) {}

  /**
   * @param action that of the transitions which earn it; absent if a state does
   */
  record Reward(Optional<String> action, Expression guard, Expression value) {}

  private record Copy(Lexer.Word original, Map<String, String> renaming) {}

  private static final Map<String, Boolean> IS_DISCRETE =
      Map.of("dtmc", true, "probabilistic", true, "ctmc", false, "stochastic", false);
  private static final Set<String> OTHER_TYPES =
      Set.of(
          "mdp", "nondeterministic", "pta", "pomdp", "popta", "ctmdp", "smg", "csg", "tptg", "lts");

  final Map<String, Constant> constants = new LinkedHashMap<>();

  /** Formulas by their names, and labels by theirs in quotes. */
  final Map<String, Expression> formulas = new LinkedHashMap<>();

  final List<Declared> globals = new ArrayList<>();
  final Map<String, Part> modules = new LinkedHashMap<>();

  /** By their names in quotes, or their numbers from 1. */
  final Map<String, List<Reward>> rewards = new LinkedHashMap<>();

  final boolean isDiscrete;
  private final Map<String, Copy> copies = new LinkedHashMap<>();

  PrismModel(Lexer lexer) {
    Lexer.Word first = lexer.peek();
    Boolean discrete = null;
    while (!lexer.isAtEnd()) {
      Lexer.Word word = lexer.peek();
      if (IS_DISCRETE.containsKey(word.text()) && discrete == null) {
        discrete = IS_DISCRETE.get(lexer.take().text());
      } else if (OTHER_TYPES.contains(word.text())) {
        throw word.error(
            "Seldom reads models of the types dtmc and ctmc, and this is of the type "
                + word.text());
      } else if (lexer.sees("init", "system", "player", "observables")) {
        throw word.error(
            "'"
                + word.text()
                + " ... end"
                + word.text()
                + "' is not read; "
                + (lexer.sees("init")
                    ? "give each variable its one initial value"
                    : "modules run side by side, and meet on their shared actions"));
      } else if (lexer.accept("global")) {
        globals.add(variable(lexer));
      } else if (lexer.accept("module")) {
        module(lexer);
      } else if (lexer.accept("rewards")) {
        rewards(lexer);
      } else if (!definition(lexer)) {
        throw lexer.expected("const, formula, label, global, module or rewards");
      }
    }
    if (discrete == null || modules.isEmpty()) {
      throw first.error(
          discrete == null
              ? "the model states no type, which makes it an mdp; begin it with dtmc or ctmc"
              : "the model has no module");
    }
    isDiscrete = discrete;
    copies.forEach(
        (name, copy) -> {
          Part original = modules.get(copy.original.text());
          if (original == null || copies.containsKey(copy.original.text())) {
            throw copy.original.error(
                Names.quote(copy.original.text())
                    + " is no module that is written out, and only such a one can be renamed");
          }
          copy.renaming.forEach(
              (from, to) -> {
                if (formulas.containsKey(from) || formulas.containsKey(to)) {
                  throw copy.original.error(
                      "formulas are expanded before modules are renamed, so "
                          + Names.quote(from + "=" + to)
                          + " cannot name one");
                }
              });
          modules.put(name, new Part(name, original.variables, original.rules, copy.renaming));
        });
  }

  /** Reads a constant, a formula or a label, if one comes next. */
  boolean definition(Lexer lexer) {
    if (lexer.sees("const", "rate", "prob")) {
      boolean isReal = !lexer.take().text().equals("const");
      Type type =
          isReal || lexer.accept("double") || lexer.accept("rate") || lexer.accept("prob")
              ? Type.DOUBLE
              : lexer.accept("bool") ? Type.BOOL : Type.INT;
      boolean unused = type == Type.INT && lexer.accept("int");
      Lexer.Word name = fresh(lexer.name());
      constants.put(
          name.text(),
          new Constant(
              name,
              type,
              lexer.accept("=") ? Optional.of(Expression.read(lexer)) : Optional.empty()));
    } else if (lexer.sees("formula", "label")) {
      boolean isLabel = lexer.take().text().equals("label");
      if (isLabel && !lexer.peek().isQuoted()) {
        throw lexer.expected("a name in quotes");
      }
      Lexer.Word name = fresh(isLabel ? lexer.take() : lexer.name());
      lexer.require("=");
      formulas.put(name.text(), Expression.read(lexer));
    } else {
      return false;
    }
    lexer.require(";");
    return true;
  }

  private Lexer.Word fresh(Lexer.Word name) {
    if (constants.containsKey(name.text()) || formulas.containsKey(name.text())) {
      throw name.error(Names.quote(name.text()) + " is defined twice; rename one");
    }
    return name;
  }

  private static Declared variable(Lexer lexer) {
    Lexer.Word name = lexer.name();
    lexer.require(":");
    Type type = lexer.accept("bool") ? Type.BOOL : Type.INT;
    List<Expression> range = new ArrayList<>();
    if (type == Type.INT && !lexer.accept("int")) {
      lexer.require("[");
      range.add(Expression.read(lexer));
      lexer.require("..");
      range.add(Expression.read(lexer));
      lexer.require("]");
    }
    Optional<Expression> initial =
        lexer.accept("init") ? Optional.of(Expression.read(lexer)) : Optional.empty();
    lexer.require(";");
    return new Declared(name, type, range, initial);
  }

  private void module(Lexer lexer) {
    Lexer.Word name = lexer.name();
    Part module = new Part(name.text(), new ArrayList<>(), new ArrayList<>(), Map.of());
    if (modules.put(name.text(), module) != null) {
      throw name.error("the module " + Names.quote(name.text()) + " is defined twice; rename one");
    }
    if (lexer.accept("=")) {
      Copy copy = new Copy(lexer.name(), new HashMap<>());
      lexer.require("[");
      do {
        Lexer.Word from = lexer.name();
        lexer.require("=");
        if (copy.renaming.put(from.text(), lexer.name().text()) != null) {
          throw from.error(Names.quote(from.text()) + " is renamed twice");
        }
      } while (lexer.accept(","));
      lexer.require("]", "endmodule");
      copies.put(name.text(), copy);
      return;
    }
    while (!lexer.accept("endmodule")) {
      if (lexer.sees("[")) {
        module.rules.add(rule(lexer));
      } else {
        module.variables.add(variable(lexer));
      }
    }
  }

  private static String action(Lexer lexer) {
    lexer.require("[");
    String action = lexer.sees("]") ? "" : lexer.name().text();
    lexer.require("]");
    return action;
  }

  private static Rule rule(Lexer lexer) {
    Place place = lexer.peek().place();
    String action = action(lexer);
    Expression guard = Expression.read(lexer);
    lexer.require("->");
    List<Outcome> outcomes = new ArrayList<>();
    do {
      boolean isBare =
          (lexer.sees("(") && lexer.peek(2).text().equals("'"))
              || (lexer.sees("true") && lexer.peek(1).text().equals(";"));
      Optional<Expression> chance = isBare ? Optional.empty() : Optional.of(Expression.read(lexer));
      if (!isBare) {
        lexer.require(":");
      }
      List<Update> updates = new ArrayList<>();
      for (boolean more = !lexer.accept("true"); more; more = lexer.accept("&")) {
        lexer.require("(");
        Lexer.Word variable = lexer.name();
        lexer.require("'", "=");
        updates.add(new Update(variable, Expression.read(lexer)));
        lexer.require(")");
      }
      outcomes.add(new Outcome(chance, updates));
    } while (outcomes.get(0).chance.isPresent() && lexer.accept("+"));
    lexer.require(";");
    return new Rule(place, action, guard, outcomes);
  }

  private void rewards(Lexer lexer) {
    List<Reward> items = new ArrayList<>();
    Lexer.Word name = lexer.peek();
    if (rewards.put(
            name.isQuoted() ? lexer.take().text() : String.valueOf(rewards.size() + 1), items)
        != null) {
      throw name.error("the rewards " + name.text() + " are defined twice; rename one");
    }
    while (!lexer.accept("endrewards")) {
      Optional<String> action = lexer.sees("[") ? Optional.of(action(lexer)) : Optional.empty();
      Expression guard = Expression.read(lexer);
      lexer.require(":");
      items.add(new Reward(action, guard, Expression.read(lexer)));
      lexer.require(";");
    }
  }
}
