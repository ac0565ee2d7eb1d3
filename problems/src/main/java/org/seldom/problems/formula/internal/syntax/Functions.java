package org.seldom.problems.formula.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/** The functions that a formula may call. This list is all that its text can reach. */
public final class Functions {
  private static final Map<String, Op> ELEMENTWISE = elementwise();

  /** The functions of one vector. */
  private static final Map<String, Function<Operand, Formula>> OF_VECTOR =
      new TreeMap<>(
          Map.of(
              "any",
                  x ->
                      Formula.condition(
                          Term.of(
                              Op.GREATEST,
                              Formula.condition(x.condition())
                                  .where(x.formula().present())
                                  .holding())),
              "all",
                  x ->
                      Formula.condition(
                          Term.of(
                              Op.LEAST,
                              x.formula().present() == null
                                  ? x.condition()
                                  : Term.of(
                                      Op.OR,
                                      Term.of(Op.NEGATE, x.formula().present()),
                                      x.condition()))),
              "sum", x -> Formula.number(Term.of(Op.SUM, x.formula().orElse(0))),
              "mean",
                  x ->
                      Formula.number(
                          Term.of(Op.DIVIDE, Term.of(Op.SUM, x.formula().orElse(0)), length(x))),
              "prod", x -> Formula.number(Term.of(Op.PRODUCT, x.formula().orElse(1))),
              "cumsum",
                  x ->
                      Formula.number(Term.of(Op.CUMULATIVE_SUM, x.formula().orElse(0)))
                          .where(x.formula().present()),
              "length", x -> Formula.number(length(x)),
              "sort",
                  x ->
                      Formula.number(Term.of(Op.SORT, x.formula().orElse(Double.MAX_VALUE)))
                          .where(x.formula().present()),
              "diff", Functions::differences));

  private static final List<String> OTHERS =
      Stream.concat(Stream.of("if", "min", "max", "window_sums"), OF_VECTOR.keySet().stream())
          .toList();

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

  /** All of them, in alphabetical order. */
  public static List<String> names() {
    return Stream.concat(OTHERS.stream(), ELEMENTWISE.keySet().stream()).sorted().toList();
  }

  static boolean exists(String name) {
    return ELEMENTWISE.containsKey(name) || OTHERS.contains(name);
  }

  /** The function's name as it is listed, whatever its letter case. */
  static String lookUp(String typed) {
    String name = typed.toLowerCase(Locale.ROOT);
    if (!exists(name)) {
      throw new InputException(Names.unknown("function", typed, names()));
    }
    return name;
  }

  static Formula call(String name, List<Operand> arguments, Scope scope) {
    Term present = Operand.requireAlike(arguments);
    if (name.equals("min") || name.equals("max")) {
      return Formula.number(extreme(name.equals("min") ? Op.LEAST : Op.GREATEST, arguments, scope))
          .where(arguments.size() > 1 ? present : null);
    }
    Op op = name.equals("if") ? Op.IF : ELEMENTWISE.get(name);
    int arity = name.equals("window_sums") ? 2 : op == null ? 1 : op.arity();
    if (arguments.size() != arity) {
      throw new InputException(
          "'%s' takes %s, but has %s"
              .formatted(name, arity == 1 ? "1 argument" : arity + " arguments", arguments.size()));
    }
    if (op == Op.IF) {
      return choice(arguments.get(0).condition(), arguments.get(1), arguments.get(2))
          .where(present);
    }
    if (op != null) {
      return Formula.number(
              Term.of(op, arguments.stream().map(Operand::number).toArray(Term[]::new)))
          .where(present);
    }
    return OF_VECTOR
        .getOrDefault(name, x -> windowSums(x, arguments.get(1), scope))
        .apply(arguments.get(0));
  }

  private static Term length(Operand x) {
    Term present = x.formula().present();
    return present == null
        ? Term.constant(x.length())
        : Term.of(Op.SUM, Formula.condition(present).asNumber());
  }

  private static Formula differences(Operand x) {
    if (x.length() < 2) {
      throw x.error(x.quoted() + " has one element, and so no differences");
    }
    Term values = x.number();
    return ending(
        x, Term.of(Op.SUBTRACT, values.slice(1, x.length() - 1), values.slice(0, x.length() - 1)));
  }

  /**
   * A window is put together from those of the powers of two, so no sum has to be taken from
   * another.
   */
  private static Formula windowSums(Operand x, Operand size, Scope scope) {
    double width = size.length() == 1 && size.number().isConstant() ? size.number().value(0) : 0;
    if (!(width >= 1 && width <= x.length() && width == Math.rint(width))) {
      throw size.error("the window must be one fixed whole number from 1 to " + x.length());
    }
    int count = x.length() - (int) width + 1;
    List<Term> parts = new ArrayList<>();
    Term sums = x.number();
    for (int span = 1; span <= width; span *= 2) {
      if (((int) width & span) != 0) {
        parts.add(sums.slice((int) width & (span - 1), count));
      }
      sums =
          2 * span > width
              ? sums
              : scope.count(
                  Term.of(
                      Op.ADD,
                      sums.slice(0, sums.length() - span),
                      sums.slice(span, sums.length() - span)));
    }
    return ending(x, Term.joined(Op.ADD, parts));
  }

  /** Results from neighbours are there where the last of those is. */
  private static Formula ending(Operand x, Term results) {
    Term present = x.formula().present();
    return Formula.number(results)
        .where(
            present == null
                ? null
                : present.slice(x.length() - results.length(), results.length()));
  }

  private static Term extreme(Op op, List<Operand> arguments, Scope scope) {
    Term extreme = arguments.get(0).number();
    for (Operand next : arguments.subList(1, arguments.size())) {
      extreme = scope.count(Term.of(op.step(), extreme, next.number()));
    }
    return arguments.size() == 1
        ? Term.of(op, arguments.get(0).formula().orElse(op.start()))
        : extreme;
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
