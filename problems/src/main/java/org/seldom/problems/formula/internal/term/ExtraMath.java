package org.seldom.problems.formula.internal.term;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.seldom.samplers.Normals;

/**
 * The operations that {@link Math} lacks. Compiled formulas can call only those, and {@link
 * Inverses}.
 */
public final class ExtraMath {
  /** The size of a condition whose sides are equal. It survives scaling, and keeps the sign. */
  private static final double TIE = 1e-150;

  private ExtraMath() {}

  public static double greater(double a, double b) {
    return a == b ? -TIE : a - b;
  }

  public static double atLeast(double a, double b) {
    return a == b ? TIE : a - b;
  }

  /** A first condition that fails guards the second, which may then be NaN. */
  public static double and(double a, double b) {
    return Double.isNaN(b) && a < 0 ? a : Math.min(a, b);
  }

  public static double or(double a, double b) {
    return Double.isNaN(b) && a > 0 ? a : Math.max(a, b);
  }

  public static double choose(double condition, double a, double b) {
    return Double.isNaN(condition) ? condition : condition > 0 ? a : b;
  }

  /** A margin, made to agree with its condition where rounding put it on the other side of 0. */
  public static double withSign(double margin, double condition) {
    if (condition < 0) {
      return margin < 0 ? margin : -TIE;
    }
    return Double.isNaN(condition) ? condition : margin > 0 ? margin : TIE;
  }

  /** The remainder with the sign of the divisor. */
  public static double mod(double a, double b) {
    double rest = a % b;
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
  }

  /** Halves go away from 0. */
  public static double round(double a) {
    return Math.abs(a) < 0x1p52 ? Math.copySign((double) Math.round(Math.abs(a)), a) : a;
  }

  /** Exact at the powers of 2. */
  public static double log2(double a) {
    int power =
        a >= Double.MIN_NORMAL && a <= Double.MAX_VALUE
            ? Math.getExponent(a * Math.sqrt(0.5)) + 1
            : 0;
    return power + Math.log(Math.scalb(a, -power)) / Math.log(2);
  }

  public static double erf(double a) {
    return Erf.value(a);
  }

  public static double erfc(double a) {
    return Erfc.value(a);
  }

  public static double gamma(double a) {
    return Gamma.value(a);
  }

  public static double pnorm(double a) {
    return Double.isNaN(a) ? a : Normals.survival(-a);
  }

  public static double qnorm(double a) {
    return a >= 0 && a <= 1 ? Normals.quantile(a) : Double.NaN;
  }

  /**
   * A broken line, continued straight at both ends. From {@code at} on, the table holds the number
   * of pieces, and then each one's first x, first y and slope.
   */
  public static double interpolate(double x, double[] table, int at) {
    int piece = at + 1;
    for (int span = (int) table[at]; span > 1; span -= span >>> 1) {
      int ahead = piece + 3 * (span >>> 1);
      piece = table[ahead] <= x ? ahead : piece;
    }
    return table[piece + 1] + (x - table[piece]) * table[piece + 2];
  }

  /**
   * Sorts so many numbers in place. One NaN makes them all NaN.
   *
   * @param end if not 0, only so many of the least need be right, or below 0 of the greatest
   */
  public static void sort(double[] memory, int from, int count, int end) {
    for (int i = from; i < from + count; i++) {
      if (Double.isNaN(memory[i])) {
        Arrays.fill(memory, from, from + count, Double.NaN);
        return;
      }
    }
    if (end == 0) {
      Arrays.sort(memory, from, from + count);
      return;
    }
    int step = Integer.signum(end);
    int first = end > 0 ? from : from + count - 1;
    for (int i = 1; i < count; i++) {
      double value = memory[first + step * i];
      int place = Math.min(i, step * end);
      for (; place > 0 && step * value < step * memory[first + step * (place - 1)]; place--) {
        memory[first + step * place] = memory[first + step * (place - 1)];
      }
      memory[first + step * place] = value;
    }
  }

  /**
   * Puts a draw without replacement in the place of each uniform, and a greater one for a greater.
   * The table holds the number of values, the values in ascending order, room for them again, the
   * number of distinct ones, and where each of those ends.
   */
  public static void deal(double[] memory, int from, int count, int table) {
    int size = (int) memory[table];
    int left = table + 1 + size;
    int distinct = (int) memory[left + size];
    if (distinct * 16 < size) {
      int ends = left + size + 1;
      System.arraycopy(memory, ends, memory, left, distinct);
      for (int i = 0; i < count; i++, size--) {
        double place = Math.min(size - 0.5, memory[from + i] * size);
        int kind = distinct;
        for (int k = 0; k < distinct; k++) {
          // 1 if the draw comes before the end of this kind. A branch here would often be
          // mispredicted.
          int before = (int) (Double.doubleToRawLongBits(place - memory[left + k]) >>> 63);
          memory[left + k] -= before;
          kind -= before;
        }
        memory[from + i] = memory[table + (int) memory[ends + kind]];
      }
      return;
    }
    System.arraycopy(memory, table + 1, memory, left, size);
    for (int i = 0; i < count; i++, size--) {
      int place = Math.min(size - 1, (int) (memory[from + i] * size));
      memory[from + i] = memory[left + place];
      System.arraycopy(memory, left + place + 1, memory, left + place, size - place - 1);
    }
  }

  public static double count(double x) {
    return x >= 0 && x == Math.rint(x) ? x : Double.NaN;
  }
}
