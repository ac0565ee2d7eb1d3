package org.seldom.problems.prism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.seldom.input.Limits;
import org.seldom.input.Names;

/**
 * An expression as it was written.
 *
 * @param word its sign, function, name or number
 */
record Expression(Lexer.Word word, List<Expression> arguments, int depth) {
  /** Brackets inside one another, and operations of which each needs the one before. */
  private static final int MOST_NESTING = 100;

  static final int MOST_DEPTH = 500;

  private static final Set<String> FUNCTIONS =
      Set.of("min", "max", "floor", "ceil", "round", "pow", "mod", "log");

  /** From the loosest binding to the tightest. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("=>"),
          List.of("<=>"),
          List.of("|"),
          List.of("&"),
          List.of("!"),
          List.of("=", "!="),
          List.of("<", "<=", ">", ">="),
          List.of("+", "-"),
          List.of("*", "/"),
          List.of("^"));

  private static final int NEGATION = 4;
  private static final int SUM = 7;

  /** The operators of properties, which no expression may hold. */
  private static final Set<String> OPERATORS =
      Set.of(
          "P", "Pmin", "Pmax", "R", "Rmin", "Rmax", "S", "E", "A", "F", "G", "X", "U", "W",
          "filter", "multi");

  static Expression of(Lexer.Word word, Expression... arguments) {
    int depth = 1 + Arrays.stream(arguments).mapToInt(Expression::depth).max().orElse(0);
    if (depth > MOST_DEPTH) {
      throw word.error(Limits.exceeded("operations in a row", MOST_DEPTH));
    }
    return new Expression(word, List.of(arguments), depth);
  }

  static Expression read(Lexer lexer) {
    return choice(lexer, 0);
  }

  /** Reads one that holds no comparison, as the bound of a property is. */
  static Expression readSum(Lexer lexer) {
    return binary(lexer, SUM, 0);
  }

  private static Expression choice(Lexer lexer, int nesting) {
    Expression condition = binary(lexer, 0, nesting);
    if (!lexer.sees("?")) {
      return condition;
    }
    Lexer.Word sign = lexer.take();
    Expression yes = choice(lexer, nesting + 1);
    lexer.require(":");
    return of(sign, condition, yes, choice(lexer, nesting + 1));
  }

  private static Expression binary(Lexer lexer, int level, int nesting) {
    if (nesting > MOST_NESTING) {
      throw lexer.peek().error(Limits.exceeded("levels of nesting in an expression", MOST_NESTING));
    }
    if (level == LEVELS.size()) {
      return lexer.sees("-")
          ? of(lexer.take(), binary(lexer, level, nesting + 1))
          : primary(lexer, nesting);
    }
    if (level == NEGATION) {
      return lexer.sees("!")
          ? of(lexer.take(), binary(lexer, level, nesting + 1))
          : binary(lexer, level + 1, nesting);
    }
    Expression left = binary(lexer, level + 1, nesting);
    for (int count = 0; LEVELS.get(level).contains(lexer.peek().text()); count++) {
      if (count > 0 && lexer.sees("=>", "^")) {
        throw lexer
            .peek()
            .error(
                "a chain of "
                    + Names.quote(lexer.peek().text())
                    + " can be read in two ways; add brackets");
      }
      left = of(lexer.take(), left, binary(lexer, level + 1, nesting));
    }
    return left;
  }

  private static Expression primary(Lexer lexer, int nesting) {
    if (lexer.accept("(")) {
      Expression inner = choice(lexer, nesting + 1);
      lexer.require(")");
      return inner;
    }
    Lexer.Word word = lexer.peek();
    if (OPERATORS.contains(word.text())) {
      throw word.error(
          "the operator "
              + Names.quote(word.text())
              + " cannot stand here; Seldom answers no nested properties or filters");
    }
    if (!word.isName() && !word.isQuoted() && !word.text().matches("\\.?[0-9].*")) {
      throw lexer.expected("a number, a name or '('");
    }
    lexer.take();
    boolean isNamed = word.text().equals("func");
    if (!(isNamed || FUNCTIONS.contains(word.text())) || !lexer.accept("(")) {
      return of(word);
    }
    Lexer.Word function = isNamed ? lexer.name() : word;
    if (!FUNCTIONS.contains(function.text())) {
      throw function.error(Names.unknown("function", function.text(), new TreeSet<>(FUNCTIONS)));
    }
    if (isNamed) {
      lexer.require(",");
    }
    List<Expression> arguments = new ArrayList<>();
    do {
      arguments.add(choice(lexer, nesting + 1));
    } while (lexer.accept(","));
    lexer.require(")");
    return of(function, arguments.toArray(Expression[]::new));
  }
}
