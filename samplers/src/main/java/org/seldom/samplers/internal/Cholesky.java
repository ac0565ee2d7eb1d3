package org.seldom.samplers.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A factor L with L Lᵀ equal to a correlation matrix, singular or not, by Cholesky's method with
 * the largest remaining variance as each pivot.
 *
 * <p>Commons Math's rectangular decomposition judges the remainder by its diagonal alone, so it
 * passes some indefinite matrices; nor does it give the triangular form that halves a run's cost.
 */
public final class Cholesky {
  /** A remaining variance below this is floating-point noise. */
  private static final double LEAST_PIVOT = 1e-12;

  private static final double GREATEST_REMAINDER = 1e-9;

  /** Products of entries below this would be subnormal, and slow. */
  private static final double NEGLIGIBLE = 1e-100;

  /** With no more variables, starting a vectorised loop costs more than it saves. */
  private static final int FEW = 4;

  private record Row(double a, double b, double c, double d) {}

  /** The variable at each place of a column. */
  private final int[] order;

  /** Column k is zero before place k. They are whole, since loops vectorise on equal indices. */
  private final double[][] columns;

  private int rank;

  /** Each variable's row, if there are few. */
  private final Row[] rows;

  private Cholesky(int size) {
    order = IntStream.range(0, size).toArray();
    columns = new double[size][];
    rows = new Row[size <= FEW ? size : 0];
  }

  /** The factor of a symmetric matrix with unit diagonal, unless it is indefinite. */
  public static Optional<Cholesky> of(double[][] matrix) {
    Cholesky factor = new Cholesky(matrix.length);
    if (!factor.decompose(matrix)) {
      return Optional.empty();
    }
    for (int place = 0; place < factor.rows.length; place++) {
      double[] row = new double[FEW];
      for (int k = 0; k < factor.rank && k <= place; k++) {
        row[k] = factor.columns[k][place];
      }
      factor.rows[factor.order[place]] = new Row(row[0], row[1], row[2], row[3]);
    }
    return Optional.of(factor);
  }

  public int rank() {
    return rank;
  }

  /** Sets {@code values} to L times the first {@link #rank} normals. */
  public void multiply(double[] normals, double[] values, double[] scratch) {
    if (order.length <= FEW) {
      multiplyFew(normals, values);
      return;
    }
    Arrays.fill(scratch, 0);
    addColumns(normals, scratch, 0);
    for (int place = 0; place < order.length; place++) {
      values[order[place]] = scratch[place];
    }
  }

  /** Lᵀ times a vector: the factors on the normals that give these factors on the values. */
  public double[] transposedTimes(double[] factors) {
    double[] product = new double[order.length];
    for (int place = 0; place < order.length; place++) {
      double factor = factors[order[place]];
      for (int k = 0; factor != 0 && k < rank && k <= place; k++) {
        product[k] += columns[k][place] * factor;
      }
    }
    return product;
  }

  private void multiplyFew(double[] normals, double[] values) {
    double a = rank > 0 ? normals[0] : 0;
    double b = rank > 1 ? normals[1] : 0;
    double c = rank > 2 ? normals[2] : 0;
    double d = rank > 3 ? normals[3] : 0;
    for (int i = 0; i < rows.length; i++) {
      Row row = rows[i];
      values[i] = row.a * a + row.b * b + row.c * c + row.d * d;
    }
  }

  private boolean decompose(double[][] matrix) {
    int size = order.length;
    double[] variances = new double[size];
    Arrays.fill(variances, 1);
    while (rank < size) {
      int pivot = rank;
      for (int place = rank; place < size; place++) {
        if (variances[place] < -GREATEST_REMAINDER) {
          return false;
        }
        pivot = variances[place] > variances[pivot] ? place : pivot;
      }
      if (variances[pivot] < LEAST_PIVOT) {
        break;
      }
      moveUp(pivot, variances);
      double[] column = remainder(matrix, rank);
      // Either sign will do; this one makes a normal above zero raise the variables on the whole.
      double divisor = Math.copySign(Math.sqrt(variances[rank]), Arrays.stream(column).sum());
      for (int place = rank; place < size; place++) {
        column[place] = Math.abs(column[place]) < NEGLIGIBLE ? 0 : column[place] / divisor;
        variances[place] -= column[place] * column[place];
      }
      columns[rank++] = column;
    }
    return IntStream.range(rank, size)
        .allMatch(
            place ->
                Arrays.stream(remainder(matrix, place))
                    .allMatch(entry -> Math.abs(entry) <= GREATEST_REMAINDER));
  }

  private void moveUp(int pivot, double[] variances) {
    int variable = order[pivot];
    order[pivot] = order[rank];
    order[rank] = variable;
    swap(variances, rank, pivot);
    for (int k = 0; k < rank; k++) {
      swap(columns[k], rank, pivot);
    }
  }

  private static void swap(double[] values, int first, int second) {
    double kept = values[first];
    values[first] = values[second];
    values[second] = kept;
  }

  /** The covariances of one place with it and the later ones, less what the columns explain. */
  private double[] remainder(double[][] matrix, int place) {
    double[] remainder = new double[order.length];
    for (int other = place; other < order.length; other++) {
      remainder[other] = matrix[order[place]][order[other]];
    }
    double[] weights = new double[rank];
    Arrays.setAll(weights, k -> -columns[k][place]);
    addColumns(weights, remainder, place);
    return remainder;
  }

  /** Adds a weighted sum of the columns, from a place on. Four at a time saves passes. */
  private void addColumns(double[] weights, double[] sum, int from) {
    int k = 0;
    for (; k + 4 <= rank; k += 4) {
      addFour(weights, k, sum, Math.max(from, k));
    }
    for (; k < rank; k++) {
      double weight = weights[k];
      double[] column = columns[k];
      for (int i = Math.max(from, k); i < sum.length; i++) {
        sum[i] += weight * column[i];
      }
    }
  }

  private void addFour(double[] weights, int k, double[] sum, int from) {
    double wa = weights[k];
    double wb = weights[k + 1];
    double wc = weights[k + 2];
    double wd = weights[k + 3];
    double[] a = columns[k];
    double[] b = columns[k + 1];
    double[] c = columns[k + 2];
    double[] d = columns[k + 3];
    for (int i = from; i < sum.length; i++) {
      sum[i] += wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }
}
