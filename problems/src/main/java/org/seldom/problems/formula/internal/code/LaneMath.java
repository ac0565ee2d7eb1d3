package org.seldom.problems.formula.internal.code;

import org.seldom.problems.formula.internal.term.ExtraMath;
import org.seldom.problems.formula.internal.term.Op;

/**
 * Operations on arrays, with an element for each run of a batch. The loops are short and have no
 * branches, so that the JIT makes vector code of them. A result may be NaN where {@link Op#apply}
 * has a value, and of a condition only the sign is right.
 */
final class LaneMath {
  /** Added to a number, it rounds that and leaves it in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double LOG_2_HIGH = 0x1.62e42feep-1;
  private static final double LOG_2_LOW = 0x1.a39ef35793c76p-33;

  private LaneMath() {}

  /** The result and the scratch must be arrays of their own. */
  static void apply(Op op, double[] a, double[] b, double[] c, double[] into, double[] scratch) {
    switch (op) {
      case ADD -> add(a, b, into);
      case SUBTRACT -> subtract(a, b, into);
      case MULTIPLY -> multiply(a, b, into);
      case DIVIDE -> divide(a, b, into);
      case NEGATE -> negate(a, into);
      case ABS -> abs(a, into);
      case SQRT -> sqrt(a, into);
      case MIN, AND -> min(a, b, into);
      case MAX, OR -> max(a, b, into);
      case GREATER -> compare(a, b, -0x1p-1000, into);
      case AT_LEAST -> compare(a, b, 0x1p-1000, into);
      case IF -> choose(a, b, c, into);
      case EXP -> exp(a, into, scratch);
      default -> {
        for (int i = 0; i < into.length; i++) {
          into[i] = op.apply(a[i], b[i], c[i]);
        }
      }
    }
  }

  private static void add(double[] a, double[] b, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = a[i] + b[i];
    }
  }

  private static void subtract(double[] a, double[] b, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = a[i] - b[i];
    }
  }

  private static void multiply(double[] a, double[] b, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = a[i] * b[i];
    }
  }

  private static void divide(double[] a, double[] b, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = a[i] / b[i];
    }
  }

  private static void negate(double[] a, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = -a[i];
    }
  }

  private static void abs(double[] a, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = Math.abs(a[i]);
    }
  }

  private static void sqrt(double[] a, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = Math.sqrt(a[i]);
    }
  }

  private static void min(double[] a, double[] b, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = Math.min(a[i], b[i]);
    }
  }

  private static void max(double[] a, double[] b, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = Math.max(a[i], b[i]);
    }
  }

  /** The least difference of two doubles, once scaled, outweighs the term that settles a tie. */
  private static void compare(double[] a, double[] b, double tie, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = (a[i] - b[i]) * 0x1p100 + tie;
    }
  }

  private static void choose(double[] a, double[] b, double[] c, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = ExtraMath.choose(a[i], b[i], c[i]);
    }
  }

  /** Adds 1 where a condition holds, and -1 where it does not. */
  static void addSigns(double[] conditions, double[] totals) {
    for (int i = 0; i < totals.length; i++) {
      totals[i] += conditions[i] / Math.abs(conditions[i]);
    }
  }

  /**
   * A power of 2 times Taylor's series for the rest. Within about a unit in the last place, on any
   * processor alike.
   */
  private static void exp(double[] a, double[] into, double[] rest) {
    for (int i = 0; i < into.length; i++) {
      double power = (a[i] * (1 / (LOG_2_HIGH + LOG_2_LOW)) + ROUNDER) - ROUNDER;
      rest[i] = (a[i] - power * LOG_2_HIGH) - power * LOG_2_LOW;
    }
    for (int i = 0; i < into.length; i++) {
      double r = rest[i];
      into[i] =
          1 / 5040.0
              + r
                  * (1 / 40320.0
                      + r
                          * (1 / 362880.0
                              + r
                                  * (1 / 3628800.0
                                      + r
                                          * (1 / 39916800.0
                                              + r * (1 / 479001600.0 + r * (1 / 6227020800.0))))));
    }
    for (int i = 0; i < into.length; i++) {
      double r = rest[i];
      into[i] =
          1
              + r
                  * (1
                      + r
                          * (1 / 2.0
                              + r
                                  * (1 / 6.0
                                      + r
                                          * (1 / 24.0
                                              + r * (1 / 120.0 + r * (1 / 720.0 + r * into[i]))))));
    }
    for (int i = 0; i < into.length; i++) {
      long power = Double.doubleToRawLongBits(a[i] * (1 / (LOG_2_HIGH + LOG_2_LOW)) + ROUNDER);
      into[i] =
          Math.abs(a[i]) < 700
              ? into[i] * Double.longBitsToDouble((power + 1023) << 52)
              : StrictMath.exp(a[i]);
    }
  }
}
