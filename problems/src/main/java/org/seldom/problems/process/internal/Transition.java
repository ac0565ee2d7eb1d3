package org.seldom.problems.process.internal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.seldom.input.Place;
import org.seldom.problems.formula.internal.code.Updates;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/**
 * One transition of a {@link ProcessModel}. All its terms are single numbers.
 *
 * @param time its rate, or the time of its clock unless that has a law
 * @param law that of its clock, as a rising function of a standard normal
 * @param whyNoRate what a rate that is NaN means
 */
public record Transition(
    String name,
    Place place,
    Term when,
    Kind kind,
    Term time,
    DoubleUnaryOperator law,
    List<Updates.Assignment> sets,
    String whyNoRate) {
  /** What makes it fire. */
  public enum Kind {
    RATE,
    TIMED,
    DRAWN
  }

  public static Transition of(
      String name, Place place, Term when, Kind kind, Term time, List<Updates.Assignment> sets) {
    return new Transition(name, place, when, kind, time, DoubleUnaryOperator.identity(), sets, "");
  }

  /** What is kept up to date for it: its rate, or whether its clock runs. */
  Term watched() {
    return kind != Kind.RATE ? when : rateWhere(when, time);
  }

  static Term rateWhere(Term when, Term rate) {
    return when.isConstant() && when.value(0) > 0
        ? rate
        : Term.of(Op.IF, when, rate, Term.constant(0));
  }
}
