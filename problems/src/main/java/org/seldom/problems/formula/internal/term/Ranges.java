package org.seldom.problems.formula.internal.term;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.seldom.problems.internal.Range;

/**
 * Interval arithmetic: a range that holds an operation's result for all arguments in theirs. Of a
 * condition only the sign is kept. Arguments outside an operation's domain are left out.
 */
public final class Ranges {
  private static final Range OPEN = new Range(-1, 1);
  private static final double GAMMA_TROUGH = 1.4616321449683622;

  private Ranges() {}

  /** Arguments beyond the operation's arity are ignored. */
  public static Range of(Op op, Range a, Range b, Range c) {
    DoubleBinaryOperator binary = (x, y) -> op.apply(x, y, 0);
    DoubleUnaryOperator unary = x -> op.apply(x, 0, 0);
    return switch (op) {
      case ADD, MIN, MAX, AND, OR ->
          Range.between(op.apply(a.low(), b.low(), 0), op.apply(a.high(), b.high(), 0));
      case SUBTRACT -> Range.between(a.low() - b.high(), a.high() - b.low());
      case MULTIPLY -> a.corners(b, (x, y) -> x == 0 || y == 0 ? 0 : x * y);
      case DIVIDE -> quotient(a, b);
      case GREATER -> a.low() > b.high() ? Range.at(1) : a.high() <= b.low() ? Range.at(-1) : OPEN;
      case AT_LEAST -> a.low() >= b.high() ? Range.at(1) : a.high() < b.low() ? Range.at(-1) : OPEN;
      case IF -> a.low() > 0 ? b : a.high() <= 0 ? c : b.hull(c);
      case POW -> power(a, b);
      case ATAN2 ->
          b.low() > 0 || !a.contains(0) ? a.corners(b, binary) : new Range(-Math.PI, Math.PI);
      case HULL -> a.hull(b);
      case COUNT -> a;
      case POISSON_AT -> a.corners(within(b, 0, Double.POSITIVE_INFINITY), binary);
      // With few degrees of freedom the quantiles leave the doubles.
      case STUDENT_AT, QT ->
          b.low() < 0.25 ? Range.ALL : (op == Op.QT ? within(a, 0, 1) : a).corners(b, binary);
      case GAMMA_AT, PT ->
          a.corners(within(b, Double.MIN_NORMAL, Double.POSITIVE_INFINITY), binary);
      case BINOMIAL_AT, NEGATIVE_BINOMIAL_AT, BETA_AT ->
          a.corners(b, (x, y) -> op.apply(x, y, c.low()))
              .hull(a.corners(b, (x, y) -> op.apply(x, y, c.high())));
      case HYPOT -> a.abs().corners(b.abs(), binary);
      case MOD -> remainder(a, b);
      case ABS, COSH -> a.abs().monotone(unary);
      case SQRT, LOG, LOG2, LOG10 -> within(a, 0, Double.POSITIVE_INFINITY).monotone(unary);
      case LOG1P -> within(a, -1, Double.POSITIVE_INFINITY).monotone(unary);
      case ASIN, ACOS -> within(a, -1, 1).monotone(unary);
      case QNORM -> within(a, 0, 1).monotone(unary);
      case SIN -> wave(a, Math.PI / 2, unary);
      case COS -> wave(a, 0, unary);
      case TAN -> passes(a, Math.PI / 2, Math.PI) ? Range.ALL : a.monotone(unary);
      case GAMMA ->
          !(a.low() > 0)
              ? Range.ALL
              : a.monotone(unary)
                  .hull(
                      Range.at(
                          ExtraMath.gamma(Math.max(a.low(), Math.min(a.high(), GAMMA_TROUGH)))));
      case NEGATE, CBRT, EXP, EXPM1, ATAN, SINH, TANH, FLOOR, CEIL, ROUND, SIGN, ERF, ERFC, PNORM ->
          a.monotone(unary);
      default -> Range.ALL;
    };
  }

  /** A range wholly outside the domain stays as it is, and so gives NaN. */
  private static Range within(Range a, double least, double most) {
    return a.high() < least || a.low() > most
        ? a
        : new Range(Math.max(least, a.low()), Math.min(most, a.high()));
  }

  private static Range quotient(Range a, Range b) {
    if (!b.contains(0) && a.isFinite()) {
      return a.corners(b, (x, y) -> x / y);
    }
    Range inverse =
        b.low() < 0 && b.high() > 0
            ? Range.ALL
            : b.high() > 0
                ? b.abs().monotone(y -> 1 / y)
                : b.low() < 0 ? b.abs().monotone(y -> -1 / y) : Range.ALL;
    return of(Op.MULTIPLY, a, inverse, a);
  }

  private static Range power(Range base, Range exponent) {
    double n = exponent.low();
    if (base.low() >= 0) {
      return base.abs().corners(exponent, Math::pow);
    }
    if (!exponent.isPoint()) {
      return Range.ALL;
    }
    if (n != Math.rint(n) || n % 2 == 0) {
      return (n % 2 == 0 ? base.abs() : within(base, 0, Double.POSITIVE_INFINITY))
          .corners(exponent, Math::pow);
    }
    return n < 0 && base.contains(0) ? Range.ALL : base.corners(exponent, Math::pow);
  }

  private static Range remainder(Range a, Range b) {
    Range ends = Range.between(ExtraMath.mod(a.low(), b.low()), ExtraMath.mod(a.high(), b.low()));
    boolean unbroken =
        b.isPoint()
            && a.width() < b.size() / 2
            && ExtraMath.mod(a.low(), b.low()) <= ExtraMath.mod(a.high(), b.low());
    return unbroken ? ends : b.hull(Range.at(0));
  }

  private static Range wave(Range a, double crest, DoubleUnaryOperator function) {
    Range ends = a.isFinite() ? a.monotone(function) : OPEN;
    return new Range(
        passes(a, crest + Math.PI, 2 * Math.PI) ? -1 : ends.low(),
        passes(a, crest, 2 * Math.PI) ? 1 : ends.high());
  }

  /** Whether the range holds a point, or one that is whole periods away from it. */
  private static boolean passes(Range a, double point, double period) {
    return !(Math.floor((a.high() - point) / period) < (a.low() - point) / period);
  }
}
