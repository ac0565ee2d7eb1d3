package org.seldom.problems.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.problems.process.internal.ProcessModel;

/**
 * Gives the expressions of a model their types, and turns them into terms. A truth value is a
 * condition.
 */
final class Meanings {
  record Typed(PrismModel.Type type, Term term) {}

  private static final int MOST_OPERATIONS = 2_000_000;
  private static final Term ZERO = Term.constant(0);
  private static final Term ONE = Term.constant(1);

  private final PrismModel model;
  private final Map<String, Node> given;
  private final Map<String, Typed> known = new HashMap<>();
  private final Map<List<Object>, Typed> expanded = new HashMap<>();
  private final Set<String> underWay = new HashSet<>();
  private int operations;
  private int depth;

  Meanings(PrismModel model, Map<String, Node> given) {
    this.model = model;
    this.given = given;
    given.forEach(
        (name, value) -> {
          PrismModel.Constant constant = model.constants.get(name);
          if (constant == null || constant.value().isPresent()) {
            throw value.error(
                constant != null
                    ? Names.quote(name) + " has a value in the model already"
                    : Names.unknown("constant", name, model.constants.keySet()));
          }
        });
  }

  /** Makes a variable or a built-in label known. */
  void define(Lexer.Word name, Typed meaning) {
    if (model.constants.containsKey(name.text())
        || model.formulas.containsKey(name.text())
        || known.put(name.text(), meaning) != null) {
      throw name.error(
          Names.quote(name.text())
              + " is defined twice; a renamed module must give each variable a new name");
    }
  }

  /** The term of an expression of this type. A whole number serves as a real one. */
  Term of(Expression expression, PrismModel.Type type, Map<String, String> renaming) {
    return as(of(expression, renaming), type, expression.word());
  }

  /** The value of an expression that uses no variable; 1 or 0 for a truth value. */
  double constant(Expression expression, PrismModel.Type type, Map<String, String> renaming) {
    Term term = stored(of(expression, type, renaming), type);
    if (!term.isConstant() || Double.isNaN(term.value(0))) {
      throw expression.word().error("this must be a number that depends on no variable");
    }
    return term.value(0);
  }

  /** A value as the state holds it. */
  static Term stored(Term term, PrismModel.Type type) {
    return type == PrismModel.Type.BOOL ? Term.of(Op.IF, term, ONE, ZERO) : term;
  }

  private static Term as(Typed value, PrismModel.Type type, Lexer.Word word) {
    if (value.type != type
        && !(type == PrismModel.Type.DOUBLE && value.type == PrismModel.Type.INT)) {
      throw word.error(
          "this is of the type %s, where one of the type %s is needed%s"
              .formatted(
                  value.type.name().toLowerCase(Locale.ROOT),
                  type.name().toLowerCase(Locale.ROOT),
                  type == PrismModel.Type.INT && value.type == PrismModel.Type.DOUBLE
                      ? "; a division always gives a double, and floor(...) makes it whole"
                      : ""));
    }
    return value.term;
  }

  private Typed of(Expression expression, Map<String, String> renaming) {
    Lexer.Word word = expression.word();
    if (++operations > MOST_OPERATIONS) {
      throw word.error(Limits.exceeded("operations in a model", MOST_OPERATIONS));
    }
    if (++depth > Expression.MOST_DEPTH) {
      depth = 0;
      throw word.error(
          Limits.exceeded("operations in a row, through formulas too", Expression.MOST_DEPTH));
    }
    try {
      List<Typed> arguments = new ArrayList<>();
      for (Expression argument : expression.arguments()) {
        arguments.add(of(argument, renaming));
      }
      Typed typed = arguments.isEmpty() ? leaf(word, renaming) : apply(word, arguments);
      if (typed.term.depth() > 2 * Expression.MOST_DEPTH) {
        throw word.error(
            Limits.exceeded("operations in a row, through formulas too", Expression.MOST_DEPTH));
      }
      return typed;
    } finally {
      depth = Math.max(0, depth - 1);
    }
  }

  private Typed leaf(Lexer.Word word, Map<String, String> renaming) {
    String text = word.text();
    if (!word.isName() && !word.isQuoted()) {
      return new Typed(
          text.matches("[0-9]+") ? PrismModel.Type.INT : PrismModel.Type.DOUBLE,
          Term.constant(Double.parseDouble(text)));
    }
    if (text.equals("true") || text.equals("false")) {
      return truth(text.equals("true") ? ProcessModel.ALWAYS : ProcessModel.NEVER);
    }
    // A formula is expanded first, so the renaming reaches the names within it.
    Expression formula = model.formulas.get(text);
    String name = formula != null ? text : renaming.getOrDefault(text, text);
    List<Object> key = List.of(name, formula != null ? renaming : Map.of());
    Typed found = known.getOrDefault(name, expanded.get(key));
    if (found == null) {
      if (!underWay.add(name)) {
        throw word.error(Names.quote(name) + " is defined through itself");
      }
      try {
        found = formula != null ? of(formula, renaming) : valueOf(word, name);
      } finally {
        underWay.remove(name);
      }
      expanded.put(key, found);
    }
    return found;
  }

  private Typed valueOf(Lexer.Word use, String name) {
    PrismModel.Constant constant = model.constants.get(name);
    if (constant == null) {
      throw use.error(
          Names.unknown(
              use.isQuoted() ? "label" : "name",
              name,
              Stream.of(known.keySet(), model.constants.keySet(), model.formulas.keySet())
                  .flatMap(Set::stream)
                  .sorted()
                  .toList()));
    }
    Node node = given.get(name);
    if (node == null && constant.value().isEmpty()) {
      throw constant
          .name()
          .error(
              "the constant '%1$s' has no value; give it one, as in constants: {%1$s: 2}, or --const %1$s=2"
                  .formatted(name));
    }
    double value =
        node == null
            ? constant(constant.value().orElseThrow(), constant.type(), Map.of())
            : switch (constant.type()) {
              case INT -> (double) node.asLong();
              case DOUBLE -> node.asDouble();
              case BOOL -> node.asBoolean() ? 1 : 0;
            };
    return constant.type() == PrismModel.Type.BOOL
        ? truth(value > 0 ? ProcessModel.ALWAYS : ProcessModel.NEVER)
        : new Typed(constant.type(), Term.constant(value));
  }

  private static Typed truth(Term condition) {
    return new Typed(PrismModel.Type.BOOL, condition);
  }

  private static Typed apply(Lexer.Word word, List<Typed> arguments) {
    String sign = word.text();
    int arity =
        sign.matches("floor|ceil|round")
            ? 1
            : sign.matches("pow|mod|log")
                ? 2
                : sign.matches("min|max") ? Math.max(2, arguments.size()) : arguments.size();
    if (arguments.size() != arity) {
      throw word.error(
          "'%s' takes %d arguments, but has %d".formatted(sign, arity, arguments.size()));
    }
    List<Typed> operands = sign.equals("?") ? arguments.subList(1, 3) : arguments;
    boolean logical =
        sign.matches("[!&|]|<?=>")
            || (sign.matches("!?=|\\?") && operands.get(0).type == PrismModel.Type.BOOL);
    List<Term> terms =
        operands.stream()
            .map(
                operand ->
                    as(
                        operand,
                        logical
                            ? PrismModel.Type.BOOL
                            : sign.equals("mod") ? PrismModel.Type.INT : PrismModel.Type.DOUBLE,
                        word))
            .toList();
    Term a = terms.get(0);
    Term b = terms.get(terms.size() - 1);
    Term condition = sign.equals("?") ? as(arguments.get(0), PrismModel.Type.BOOL, word) : a;
    if (logical || sign.matches("[<>!]?=|[<>]")) {
      return truth(logical ? logic(sign, condition, a, b) : Term.compare(sign, a, b));
    }
    boolean whole =
        sign.matches("floor|ceil|round")
            || (!sign.matches("/|log")
                && operands.stream().allMatch(operand -> operand.type == PrismModel.Type.INT));
    return new Typed(
        whole ? PrismModel.Type.INT : PrismModel.Type.DOUBLE,
        switch (sign) {
          case "?" ->
              condition.isConstant()
                  ? condition.value(0) > 0 ? a : b
                  : Term.of(Op.IF, condition, a, b);
          case "+" -> Term.of(Op.ADD, a, b);
          case "-" -> terms.size() == 1 ? Term.of(Op.NEGATE, a) : Term.of(Op.SUBTRACT, a, b);
          case "*" -> Term.of(Op.MULTIPLY, a, b);
          case "/" -> Term.of(Op.DIVIDE, a, b);
          case "min", "max" -> Term.joined(sign.equals("min") ? Op.MIN : Op.MAX, terms);
          case "floor" -> Term.of(Op.FLOOR, a);
          case "ceil" -> Term.of(Op.CEIL, a);
          // Halves go up, also below 0.
          case "round" -> Term.of(Op.FLOOR, Term.of(Op.ADD, a, Term.constant(0.5)));
          case "mod" -> onlyIf(Term.compare(">", b, ZERO), Term.of(Op.MOD, a, b));
          case "log" ->
              b.is(2) || b.is(10)
                  ? Term.of(b.is(2) ? Op.LOG2 : Op.LOG10, a)
                  : Term.of(Op.DIVIDE, Term.of(Op.LOG, a), Term.of(Op.LOG, b));
          default ->
              onlyIf(
                  whole ? Term.compare(">=", b, ZERO) : ProcessModel.ALWAYS, Term.of(Op.POW, a, b));
        });
  }

  /** NaN where the condition fails, which stops a run that uses it. */
  static Term onlyIf(Term condition, Term value) {
    return condition.isConstant() && condition.value(0) > 0
        ? value
        : Term.of(Op.IF, condition, value, Term.constant(Double.NaN));
  }

  private static Term logic(String sign, Term condition, Term a, Term b) {
    return switch (sign) {
      case "!" -> Term.of(Op.NEGATE, a);
      case "&" -> both(a, b);
      case "|" -> Term.of(Op.OR, a, b);
      case "=>" -> Term.of(Op.OR, Term.of(Op.NEGATE, a), b);
      case "?" -> Term.either(condition, a, b);
      case "!=" -> Term.either(a, Term.of(Op.NEGATE, b), b);
      default -> Term.either(a, b, Term.of(Op.NEGATE, b));
    };
  }

  static Term both(Term a, Term b) {
    return a.isConstant()
        ? a.value(0) > 0 ? b : a
        : b.isConstant() ? b.value(0) > 0 ? a : b : Term.of(Op.AND, a, b);
  }
}
