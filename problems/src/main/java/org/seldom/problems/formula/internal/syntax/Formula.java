package org.seldom.problems.formula.internal.syntax;

import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/** A term as formulas see it: either numbers or conditions. */
public record Formula(Term term, boolean isCondition) {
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
