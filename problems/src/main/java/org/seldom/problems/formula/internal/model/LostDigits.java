package org.seldom.problems.formula.internal.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Pilot;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/**
 * Refuses a formula whose result hangs on numbers that a double cannot hold, as the logarithm of a
 * gamma variable of shape 0.001 does. It makes some runs twice, with such numbers at the edge of
 * the doubles and far beyond it, and compares them.
 */
public final class LostDigits {
  private static final Set<Op> MAGNIFYING = Set.of(Op.LOG, Op.LOG2, Op.LOG10, Op.POW, Op.DIVIDE);
  private static final double WORK = 1e7;

  private LostDigits() {}

  /** Takes a condition, of which only the sign counts, or else a quantity. */
  public static void refuse(Variables variables, Formulas.Named formula, boolean isCondition) {
    List<Term> terms = Term.inOrder(List.of(formula.term()));
    if (terms.stream().noneMatch(term -> MAGNIFYING.contains(term.op()))) {
      return;
    }
    Set<Term> logged =
        terms.stream()
            .filter(term -> term.op().isLogarithm())
            .map(term -> term.argument(0))
            .collect(Collectors.toSet());
    Map<Term, Term> beyond = new HashMap<>();
    for (Term term : terms) {
      List<Term> arguments =
          term.arguments().stream()
              .map(argument -> beyond.getOrDefault(argument, argument))
              .toList();
      Term copy = arguments.equals(term.arguments()) ? term : term.with(arguments);
      if (escapes(variables, term)) {
        copy = outside(copy, 0, Double.POSITIVE_INFINITY);
      } else if (logged.contains(term) && isPositive(term)) {
        copy = outside(copy, Double.MIN_NORMAL, Double.MAX_VALUE);
      }
      beyond.put(term, copy);
    }
    Term other = beyond.getOrDefault(formula.term(), formula.term());
    if (!other.equals(formula.term()) && differ(variables, formula.term(), other, isCondition)) {
      throw InputException.at(
          formula.place(),
          Names.quote(formula.name())
              + " depends on numbers that are too small or too large to compute with, below 1e-308 or above 1e308;"
              + " write it in logarithms, as sum(log(x)) for log(prod(x)), or keep the variables in range with 'min' and 'max'");
    }
  }

  private static boolean escapes(Variables variables, Term term) {
    return term.op() == Op.INPUT
        && term.offset() >= variables.count()
        && IntStream.range(0, term.length())
            .mapToObj(i -> variables.lawOfInput(term.offset() + i))
            .distinct()
            .anyMatch(Law::escapesDoubles);
  }

  /** Whether a 0 is an underflow, unless it is that of a factor. */
  private static boolean isPositive(Term term) {
    return term.op() == Op.EXP
        || term.op() == Op.PRODUCT
        || (term.op() == Op.SUM && isPositive(term.argument(0)));
  }

  /** The term, with these values where it has left the normal doubles. */
  private static Term outside(Term term, double small, double large) {
    Term isSmall = Term.of(Op.GREATER, Term.constant(Double.MIN_NORMAL), Term.of(Op.ABS, term));
    Term isLarge = Term.of(Op.GREATER, term, Term.constant(1e308));
    if (term.op() == Op.PRODUCT) {
      isSmall =
          Term.of(
              Op.AND,
              isSmall,
              Term.of(
                  Op.GREATER,
                  Term.of(Op.LEAST, Term.of(Op.ABS, term.argument(0))),
                  Term.constant(0)));
    }
    return Term.of(
        Op.IF, isSmall, Term.constant(small), Term.of(Op.IF, isLarge, Term.constant(large), term));
  }

  private static boolean differ(Variables variables, Term one, Term other, boolean isCondition) {
    Run run = new Routine(variables, List.of(one, other)).newRun();
    RandomGenerator random = new SplittableRandom(0);
    double[] normals = new double[variables.count()];
    int runs = Pilot.size(WORK, Routine.cost(variables, List.of(one, other)), 4, 400);
    for (int made = 0; made < runs; made++) {
      // Every other run of a condition lies further out, as those of a far tail do.
      double spread = isCondition ? 1 + 2 * (made % 2) : 1;
      Arrays.setAll(normals, slot -> spread * random.nextGaussian());
      run.replay(normals);
      for (int i = 0; i < one.length(); i++) {
        double a = run.output(i);
        double b = run.output(one.length() + i);
        if (!Double.isNaN(a)
            && (Double.isNaN(b)
                ? spread == 1
                : isCondition ? a > 0 != b > 0 : Math.abs(a - b) > 1e-9 * Math.abs(a) + 1e-300)) {
          return true;
        }
      }
    }
    return false;
  }
}
