package org.seldom.problems.formula.internal.syntax;

import org.jspecify.annotations.Nullable;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/**
 * A term as formulas see it: either numbers or conditions.
 *
 * @param present for a vector of random length, the condition that each element is there
 */
public record Formula(Term term, boolean isCondition, @Nullable Term present) {
  Formula(Term term, boolean isCondition) {
    this(term, isCondition, null);
  }

  public Formula where(@Nullable Term there) {
    return new Formula(term, isCondition, there);
  }

  /** As a number, with this value for an element that is not there. */
  public Term orElse(double absent) {
    return present == null
        ? asNumber()
        : Term.of(Op.IF, present, asNumber(), Term.constant(absent));
  }

  /** As a condition that fails for an element that is not there. */
  Term holding() {
    return present == null ? term : Term.of(Op.AND, present, term);
  }

  /** Some elements. One by itself is NaN if it is not there. */
  Formula slice(int first, int count) {
    Formula part =
        new Formula(
            term.slice(first, count),
            isCondition,
            present == null ? null : present.slice(first, count));
    return count > 1 || part.present == null
        ? part
        : isCondition ? condition(part.holding()) : number(part.orElse(Double.NaN));
  }

  public static Formula number(Term term) {
    return new Formula(term, false);
  }

  /** A variable that is 0 or 1, which so serves as a condition too. */
  public static Formula binary(Term term) {
    return condition(Term.of(Op.GREATER, term, Term.constant(0.5)));
  }

  static Formula condition(Term term) {
    return new Formula(term, true);
  }

  /** As a number, a condition is 1 or 0. */
  public Term asNumber() {
    return isCondition ? Term.of(Op.IF, term, Term.constant(1), Term.constant(0)) : term;
  }
}
