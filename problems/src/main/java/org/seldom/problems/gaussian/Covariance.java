package org.seldom.problems.gaussian;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import org.seldom.input.InputException;
import org.seldom.input.Numbers;
import org.seldom.input.Warnings;
import org.seldom.samplers.internal.Cholesky;

/** A covariance matrix as typed: checks it, and mends what rounding can explain. */
final class Covariance {
  private static final String KEY = "covariance";

  /** Differences of correlations below this pass without a word. */
  private static final double FLOATING_POINT = 1e-9;

  private static final double SINGLE_PRECISION = 1e-7;
  private static final double WIDEST_ASYMMETRY = 1e-3;
  private static final double STRONGEST_SHRINKAGE = 0.01;

  private final double[][] typed;
  private final double[] deviations;

  Covariance(double[][] typed) {
    this.typed = typed;
    deviations = new double[typed.length];
    for (int i = 0; i < typed.length; i++) {
      if (typed[i].length != typed.length) {
        throw InputException.forKey(
            KEY,
            "the matrix has "
                + typed.length
                + " rows and "
                + typed[i].length
                + " columns; give a row and a column for each variable");
      }
      if (typed[i][i] < 0) {
        throw InputException.forKey(KEY, entry(i, i) + ", but a variance cannot be negative");
      }
      deviations[i] = Math.sqrt(typed[i][i]);
    }
  }

  double deviation(int variable) {
    return deviations[variable];
  }

  /** The correlations, in which a constant is independent of all else. */
  Correlation correlation(Warnings warnings) {
    double[][] matrix = symmetricCorrelations(warnings);
    return factored(matrix).orElseGet(() -> mended(matrix, warnings));
  }

  private double[][] symmetricCorrelations(Warnings warnings) {
    double[][] matrix = new double[typed.length][typed.length];
    boolean warned = false;
    for (int i = 0; i < typed.length; i++) {
      matrix[i][i] = 1;
      for (int j = 0; j < i; j++) {
        double above = correlationAt(j, i);
        double below = correlationAt(i, j);
        double gap = Math.abs(above - below);
        if (gap > WIDEST_ASYMMETRY + FLOATING_POINT) {
          throw InputException.forKey(KEY, asymmetry(i, j) + "; make the matrix symmetric");
        }
        if (gap > FLOATING_POINT && !warned) {
          warnings.add(KEY + ": " + asymmetry(i, j) + "; each such pair was averaged");
          warned = true;
        }
        matrix[i][j] = (above + below) / 2;
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  private double correlationAt(int i, int j) {
    double correlation = typed[i][j] == 0 ? 0 : typed[i][j] / deviations[i] / deviations[j];
    if (Math.abs(correlation) > 1 + STRONGEST_SHRINKAGE) {
      throw InputException.forKey(
          KEY,
          "the matrix is not positive semi-definite: "
              + entry(i, j)
              + ", but the variances "
              + Numbers.format(typed[i][i])
              + " and "
              + Numbers.format(typed[j][j])
              + " allow a size of at most "
              + Numbers.format(deviations[i] * deviations[j]));
    }
    return correlation;
  }

  /** Shrinks the correlations, by at most four times what is needed. */
  private Correlation mended(double[][] matrix, Warnings warnings) {
    double shrinkage = Math.min(STRONGEST_SHRINKAGE, roundingError());
    Correlation mended =
        factored(shrunk(matrix, shrinkage))
            .orElseThrow(
                () ->
                    InputException.forKey(
                        KEY,
                        "the matrix is not positive semi-definite, so some combination of the variables would have a negative variance; check its entries, or give them with more digits"));
    while (shrinkage > FLOATING_POINT) {
      Optional<Correlation> closer = factored(shrunk(matrix, shrinkage / 4));
      if (closer.isEmpty()) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "%s: the matrix is not quite positive semi-definite, as rounding may explain; its correlations were shrunk by %.2g of their size",
                KEY,
                shrinkage));
        break;
      }
      mended = closer.get();
      shrinkage /= 4;
    }
    return mended;
  }

  /**
   * How far rounding can have moved an eigenvalue of the correlations. All entries are taken to be
   * rounded alike, to some decimals or to some significant digits.
   */
  private double roundingError() {
    int decimals = 0;
    int digits = 0;
    for (int i = 0; i < typed.length; i++) {
      for (int j = 0; j <= i; j++) {
        BigDecimal entry = BigDecimal.valueOf(typed[i][j]).stripTrailingZeros();
        decimals = Math.max(decimals, entry.scale());
        digits = Math.max(digits, entry.precision());
      }
    }
    double error = SINGLE_PRECISION * typed.length;
    // Whole numbers, and the likes of 0.9, were chosen and not rounded.
    if (decimals == 0 || digits == 1) {
      return error;
    }
    double lastDecimal = StrictMath.pow(10, -decimals);
    double lastDigit = StrictMath.pow(10, 1 - digits);
    for (int i = 0; i < typed.length; i++) {
      double rowError = 0;
      for (int j = 0; j < typed.length; j++) {
        if (typed[i][j] != 0 && (i != j || typed[i][j] != 1)) {
          double unit = Math.max(lastDecimal, lastDigit * powerOfTenBelow(typed[i][j]));
          rowError += unit / 2 / deviations[i] / deviations[j];
        }
      }
      error = Math.max(error, rowError);
    }
    return error;
  }

  private static double powerOfTenBelow(double value) {
    return StrictMath.pow(10, Math.floor(StrictMath.log10(Math.abs(value))));
  }

  private static double[][] shrunk(double[][] matrix, double shrinkage) {
    double[][] shrunk = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        shrunk[i][j] = i == j ? 1 : matrix[i][j] * (1 - shrinkage);
      }
    }
    return shrunk;
  }

  private static Optional<Correlation> factored(double[][] matrix) {
    return Cholesky.of(matrix).map(factor -> new DenseCorrelation(matrix, factor));
  }

  private String asymmetry(int i, int j) {
    return entry(j, i) + ", but " + entry(i, j);
  }

  private String entry(int i, int j) {
    return "row " + (i + 1) + ", column " + (j + 1) + " is " + Numbers.format(typed[i][j]);
  }
}
