package org.seldom.problems.formula.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Numbers;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/**
 * Reads one formula by recursive descent. From the loosest binding to the tightest: {@code or},
 * {@code and}, {@code not}, comparisons, sums, products, signs, powers, indexes.
 */
final class Parser {
  /** Brackets, calls, signs and powers inside one another. */
  private static final int MOST_NESTING = 100;

  private static final List<String> RELATIONS = List.of("<", "<=", ">", ">=", "=", "!=");

  private final Source source;
  private final Scope scope;
  private final List<Token> tokens;
  private int position;
  private int nesting;

  Parser(Source source, Scope scope) {
    this.source = source;
    this.scope = scope;
    tokens = source.tokens();
  }

  Formula formula() {
    return whole().formula();
  }

  Term condition() {
    Operand whole = whole();
    return Formula.condition(whole.condition()).where(whole.formula().present()).holding();
  }

  private Operand whole() {
    Operand whole = disjunction();
    if (next().kind() != Token.Kind.END) {
      throw next().is(")") ? error("this ')' closes nothing") : expected("an operator");
    }
    return whole;
  }

  private Operand disjunction() {
    Operand left = conjunction();
    while (accept("or")) {
      left = logical(Op.OR, left, conjunction());
    }
    return left;
  }

  private Operand conjunction() {
    Operand left = negation();
    while (accept("and")) {
      left = logical(Op.AND, left, negation());
    }
    return left;
  }

  private Operand negation() {
    Token first = next();
    if (!accept("not")) {
      return comparisons();
    }
    Operand inner = nested(this::negation);
    return made(
        first,
        Formula.condition(Term.of(Op.NEGATE, inner.condition())).where(inner.formula().present()));
  }

  /** A chain such as {@code 1 < x < 2} holds if each of its comparisons does. */
  private Operand comparisons() {
    Operand left = sum();
    Operand chain = left;
    for (int links = 0; RELATIONS.contains(next().text()); links++) {
      String relation = tokens.get(position++).text();
      Operand right = sum();
      Term present = Operand.requireAlike(List.of(left, right));
      Operand link =
          made(
              left.first(),
              Formula.condition(Term.compare(relation, left.number(), right.number()))
                  .where(present));
      chain = links == 0 ? link : logical(Op.AND, chain, link);
      left = right;
    }
    return chain;
  }

  private Operand sum() {
    Operand left = product();
    while (next().is("+") || next().is("-")) {
      left = arithmetic(tokens.get(position++).is("+") ? Op.ADD : Op.SUBTRACT, left, product());
    }
    return left;
  }

  private Operand product() {
    Operand left = signed();
    while (next().is("*") || next().is("/")) {
      left = arithmetic(tokens.get(position++).is("*") ? Op.MULTIPLY : Op.DIVIDE, left, signed());
    }
    return left;
  }

  private Operand signed() {
    Token first = next();
    if (accept("-") || accept("+")) {
      Operand inner = nested(this::signed);
      return made(
          first,
          Formula.number(first.is("-") ? Term.of(Op.NEGATE, inner.number()) : inner.number())
              .where(inner.formula().present()));
    }
    Operand base = indexed();
    if (next().is("²") || next().is("³")) {
      Term exponent = Term.constant(tokens.get(position++).is("²") ? 2 : 3);
      return made(
          first,
          Formula.number(Functions.power(base.number(), exponent)).where(base.formula().present()));
    }
    return accept("^") ? arithmetic(Op.POW, base, nested(this::signed)) : base;
  }

  private Operand indexed() {
    Operand vector = primary();
    while (accept("[")) {
      int from = index(vector, 1);
      int to = accept(":") ? index(vector, from) : from;
      require("]");
      vector = made(vector.first(), vector.formula().slice(from - 1, to - from + 1));
    }
    return vector;
  }

  private int index(Operand vector, int least) {
    Operand index = nested(this::sum);
    if (!index.number().isConstant() || index.length() > 1) {
      throw index.error("an index must be one fixed number, and " + index.quoted() + " is not");
    }
    double value = index.number().value(0);
    if (!(value >= least && value <= vector.length() && value == Math.rint(value))) {
      throw index.error(
          "%s has %s, counted from 1; use a whole number from %s to %s here"
              .formatted(
                  vector.quoted(),
                  vector.length() == 1 ? "1 element" : vector.length() + " elements",
                  least,
                  vector.length()));
    }
    return (int) value;
  }

  private Operand primary() {
    Token first = next();
    if (accept("(")) {
      Formula inner = nested(this::disjunction).formula();
      require(")");
      return new Operand(inner, source, first, next());
    }
    if (first.kind() != Token.Kind.NUMBER && first.kind() != Token.Kind.NAME) {
      throw expected("a number, a name or '('");
    }
    position++;
    if (first.kind() == Token.Kind.NAME && accept("(")) {
      return call(first);
    }
    Formula formula =
        at(
            first,
            () ->
                first.kind() == Token.Kind.NAME
                    ? scope.lookUp(first.text())
                    : Formula.number(
                        Term.constant(Numbers.parseDouble(first.text().replace('−', '-')))));
    return new Operand(formula, source, first, next());
  }

  private Operand call(Token name) {
    if (scope.has(name.text()) && !Functions.exists(name.text())) {
      throw source.error(
          name.start(),
          "'%1$s' is no function; write %1$s * (...) for a product, or %1$s[...] for an element"
              .formatted(name.text()));
    }
    String function = at(name, () -> Functions.lookUp(name.text()));
    List<Operand> arguments = new ArrayList<>();
    do {
      arguments.add(nested(this::disjunction));
    } while (accept(","));
    require(")");
    return made(name, at(name, () -> Functions.call(function, arguments, scope)));
  }

  private Operand arithmetic(Op op, Operand left, Operand right) {
    Term present = Operand.requireAlike(List.of(left, right));
    Term a = left.number();
    Term b = right.number();
    return made(
        left.first(),
        Formula.number(op == Op.POW ? Functions.power(a, b) : Term.of(op, a, b)).where(present));
  }

  private Operand logical(Op op, Operand left, Operand right) {
    Term present = Operand.requireAlike(List.of(left, right));
    return made(
        left.first(),
        Formula.condition(Term.of(op, left.condition(), right.condition())).where(present));
  }

  /** The result of an operation whose text runs from a token up to here. */
  private Operand made(Token first, Formula formula) {
    at(next(), () -> scope.count(formula.term()));
    return new Operand(formula, source, first, next());
  }

  private Operand nested(Supplier<Operand> part) {
    if (++nesting > MOST_NESTING) {
      throw error(Limits.exceeded("levels of nesting in a formula", MOST_NESTING));
    }
    Operand operand = part.get();
    nesting--;
    return operand;
  }

  /** Gives a token's place to an error that has none. */
  private <T> T at(Token token, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.place().isPresent() ? e : source.error(token.start(), e.problem());
    }
  }

  private Token next() {
    return tokens.get(position);
  }

  private boolean accept(String sign) {
    boolean found = next().is(sign);
    position += found ? 1 : 0;
    return found;
  }

  private void require(String sign) {
    if (!accept(sign)) {
      throw expected("'" + sign + "'");
    }
  }

  private InputException expected(String wanted) {
    Token found = next();
    boolean product = found.kind() == Token.Kind.NAME || found.is("(");
    return error(
        "expected "
            + wanted
            + (found.kind() == Token.Kind.END
                ? ", but the formula ends"
                : ", but found " + Names.quote(found.text()))
            + (product ? "; a product needs its *" : ""));
  }

  private InputException error(String problem) {
    return source.error(next().start(), problem);
  }
}
