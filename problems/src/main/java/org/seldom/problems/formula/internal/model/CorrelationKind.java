package org.seldom.problems.formula.internal.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.seldom.input.InputException;
import org.seldom.input.Numbers;
import org.seldom.samplers.internal.Lazy;

/** What a correlation measures, and so what it asks of the normals behind two variables. */
enum CorrelationKind {
  NORMAL,
  PEARSON,
  SPEARMAN,
  KENDALL;

  static Map<String, CorrelationKind> byName() {
    return Arrays.stream(values())
        .collect(
            Collectors.toMap(
                kind -> kind.name().toLowerCase(Locale.ROOT),
                kind -> kind,
                (one, other) -> one,
                LinkedHashMap::new));
  }

  /**
   * A variable in Hermite's polynomials of its normal, by the trapezoid rule. It is worked out when
   * it is first needed.
   */
  static final class Expansion {
    private static final int TERMS = 150;
    private static final int HALF = 10_000;
    private static final double STEP = 0.002;

    /** Its centred values times the root of their weights, scaled to a sum of squares of 1. */
    private final Lazy<double[]> values;

    private final Lazy<double[]> coefficients;

    Expansion(DoubleUnaryOperator law) {
      values =
          new Lazy<>(
              () -> {
                double mean =
                    IntStream.rangeClosed(-HALF, HALF)
                        .mapToDouble(i -> law.applyAsDouble(i * STEP) * root(i) * root(i))
                        .sum();
                double[] centred =
                    IntStream.rangeClosed(-HALF, HALF)
                        .mapToDouble(i -> (law.applyAsDouble(i * STEP) - mean) * root(i))
                        .toArray();
                double norm = Math.sqrt(Arrays.stream(centred).map(value -> value * value).sum());
                return Arrays.stream(centred).map(value -> value / norm).toArray();
              });
      coefficients =
          new Lazy<>(
              () -> {
                double[] sums = new double[TERMS];
                for (int i = -HALF; i <= HALF; i++) {
                  double before = 0;
                  double polynomial = root(i);
                  for (int k = 0; k < TERMS; k++) {
                    sums[k] += values.get()[i + HALF] * polynomial;
                    double next =
                        (i * STEP * polynomial - Math.sqrt(k) * before) / Math.sqrt(k + 1.0);
                    before = polynomial;
                    polynomial = next;
                  }
                }
                return sums;
              });
    }

    private static double root(int point) {
      return Math.exp(-Math.pow(point * STEP, 2) / 4) * Math.sqrt(STEP / Math.sqrt(2 * Math.PI));
    }

    boolean hasVariance() {
      return Math.hypot(values.get()[0], values.get()[2 * HALF]) < 1e-6;
    }

    /** The correlation with another when their normals have this one, by Mehler's formula. */
    double correlation(Expansion other, double normals) {
      return Math.abs(normals) == 1
          ? IntStream.rangeClosed(-HALF, HALF)
              .mapToDouble(
                  i -> values.get()[HALF + i] * other.values.get()[HALF + (normals > 0 ? i : -i)])
              .sum()
          : IntStream.range(1, TERMS)
              .mapToDouble(
                  k -> coefficients.get()[k] * other.coefficients.get()[k] * Math.pow(normals, k))
              .sum();
    }
  }

  double ofNormals(
      double given, Expansion one, Expansion other, Function<String, InputException> refusal) {
    if (this != PEARSON) {
      return Math.abs(given) == 1
          ? given
          : this == SPEARMAN ? 2 * Math.sin(Math.PI * given / 6) : Math.sin(Math.PI * given / 2);
    }
    if (!one.hasVariance() || !other.hasVariance()) {
      throw refusal.apply(
          "has no Pearson value, as one of them has no finite variance, or none at all; use spearman");
    }
    double least = one.correlation(other, -1);
    double most = one.correlation(other, 1);
    if (given < least - 1e-9 || given > most + 1e-9) {
      throw refusal.apply(
          String.format(
              Locale.ROOT,
              "is %s, but their laws allow Pearson values only from %.4f to %.4f",
              Numbers.format(given),
              least,
              most));
    }
    return given <= least + 1e-9 || given >= most - 1e-9
        ? Math.signum(given)
        : new BrentSolver(1e-13)
            .solve(500, normals -> one.correlation(other, normals) - given, -1, 1);
  }
}
