package org.seldom.problems.formula.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/** The functions that a formula may call. This list is all that its text can reach. */
final class Functions {
  private static final Map<String, Op> ELEMENTWISE = elementwise();
  private static final List<String> OTHERS =
      List.of("if", "min", "max", "sum", "mean", "prod", "cumsum", "any", "all", "length");

  private Functions() {}

  private static Map<String, Op> elementwise() {
    Map<String, Op> byName = new TreeMap<>(Map.of("ln", Op.LOG));
    for (Op op : Op.values()) {
      if (op.compareTo(Op.POW) >= 0) {
        byName.put(op.name().toLowerCase(Locale.ROOT), op);
      }
    }
    return byName;
  }

  static boolean exists(String name) {
    return ELEMENTWISE.containsKey(name) || OTHERS.contains(name);
  }

  /** The function's name as it is listed, whatever its letter case. */
  static String lookUp(String typed) {
    String name = typed.toLowerCase(Locale.ROOT);
    if (!exists(name)) {
      List<String> choices = new ArrayList<>(OTHERS);
      choices.addAll(ELEMENTWISE.keySet());
      throw new InputException(Names.unknown("function", typed, choices));
    }
    return name;
  }

  static Formula call(String name, List<Operand> arguments, Scope scope) {
    Operand.requireAlike(arguments);
    if (name.equals("min") || name.equals("max")) {
      return Formula.number(extreme(name.equals("min") ? Op.LEAST : Op.GREATEST, arguments, scope));
    }
    Op op = name.equals("if") ? Op.IF : ELEMENTWISE.get(name);
    int arity = op == null ? 1 : op.arity();
    if (arguments.size() != arity) {
      throw new InputException(
          "'%s' takes %s, but has %s"
              .formatted(name, arity == 1 ? "1 argument" : arity + " arguments", arguments.size()));
    }
    if (op == Op.IF) {
      return choice(arguments.get(0).condition(), arguments.get(1), arguments.get(2));
    }
    if (op != null) {
      return Formula.number(
          Term.of(op, arguments.stream().map(Operand::number).toArray(Term[]::new)));
    }
    Operand only = arguments.get(0);
    Term length = Term.constant(only.length());
    return switch (name) {
      case "any" -> Formula.condition(Term.of(Op.GREATEST, only.condition()));
      case "all" -> Formula.condition(Term.of(Op.LEAST, only.condition()));
      case "sum" -> Formula.number(Term.of(Op.SUM, only.number()));
      case "mean" ->
          Formula.number(Term.of(Op.DIVIDE, scope.count(Term.of(Op.SUM, only.number())), length));
      case "prod" -> Formula.number(Term.of(Op.PRODUCT, only.number()));
      case "cumsum" -> Formula.number(Term.of(Op.CUMULATIVE_SUM, only.number()));

      default -> Formula.number(length);
    };
  }

  private static Term extreme(Op op, List<Operand> arguments, Scope scope) {
    Term extreme = arguments.get(0).number();
    for (Operand next : arguments.subList(1, arguments.size())) {
      extreme = scope.count(Term.of(op.step(), extreme, next.number()));
    }
    return arguments.size() == 1 ? Term.of(op, extreme) : extreme;
  }

  private static Formula choice(Term condition, Operand yes, Operand no) {
    return yes.formula().isCondition() && no.formula().isCondition()
        ? Formula.condition(Term.either(condition, yes.condition(), no.condition()))
        : Formula.number(Term.of(Op.IF, condition, yes.number(), no.number()));
  }

  /** Small whole powers are multiplied out, which is many times faster. */
  static Term power(Term base, Term exponent) {
    if (exponent.length() > 1 || !(exponent.is(2) || exponent.is(3) || exponent.is(4))) {
      return Term.of(Op.POW, base, exponent);
    }
    Term square = Term.of(Op.MULTIPLY, base, base);
    return exponent.is(2) ? square : Term.of(Op.MULTIPLY, square, exponent.is(3) ? base : square);
  }
}
