package org.seldom.problems.process.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/**
 * Turns conditions into margins that tell how far they are from holding. Each comparison counts as
 * a share of its gap at the start. What must all hold adds up, and of alternatives the nearest
 * counts.
 */
final class Distances {
  private static final Term ZERO = Term.constant(0);

  private final double[] start;
  private final Map<Term, Double> values = new HashMap<>();
  private final Map<List<Object>, Term> made = new HashMap<>();

  Distances(double[] start) {
    this.start = start;
  }

  Term marginOf(Term condition) {
    return Term.of(Op.WITH_SIGN, of(condition, true), condition);
  }

  /** At most 0, and 0 where the condition is as wanted. */
  private Term of(Term condition, boolean wanted) {
    Term known = made.get(List.of(condition, wanted));
    if (known == null) {
      known =
          switch (condition.op()) {
            case NEGATE -> of(condition.argument(0), !wanted);
            case AND, MIN, OR, MAX ->
                Term.of(
                    (condition.op() == Op.AND || condition.op() == Op.MIN) == wanted
                        ? Op.ADD
                        : Op.MAX,
                    of(condition.argument(0), wanted),
                    of(condition.argument(1), wanted));
            default -> gap(condition, wanted);
          };
      made.put(List.of(condition, wanted), known);
    }
    return known;
  }

  private Term gap(Term comparison, boolean wanted) {
    if (comparison.isConstant()) {
      return Term.constant(comparison.value(0) > 0 == wanted ? 0 : -1e6);
    }
    Term gap = wanted ? comparison : Term.of(Op.NEGATE, comparison);
    double first = Math.abs(valueAtStart(gap)) < 1e-100 ? 0 : valueAtStart(gap);
    // Whole numbers must pass a strict bound by one.
    double further = (comparison.op() == Op.GREATER) == wanted && first == Math.rint(first) ? 1 : 0;
    double scale =
        Double.isFinite(first) && first - further != 0 ? 1 / Math.abs(first - further) : 1;
    Term distance =
        Term.of(
            Op.IF, gap, ZERO, gap.affine(Term.constant(-further * scale), Term.constant(scale)));
    // A comparison that another guards may be NaN.
    return Term.of(Op.WITH_SIGN, distance, ProcessModel.NEVER);
  }

  private double valueAtStart(Term term) {
    Double known = values.get(term);
    if (known == null) {
      double[] own =
          Arrays.copyOf(term.arguments().stream().mapToDouble(this::valueAtStart).toArray(), 3);
      known =
          term.isConstant()
              ? term.value(0)
              : term.op() == Op.INPUT
                  ? start[term.offset()]
                  : term.op().apply(own[0], own[1], own[2]);
      values.put(term, known);
    }
    return known;
  }
}
