package org.seldom.problems.gaussian;

import java.util.Optional;
import org.seldom.samplers.internal.Cholesky;

/** Any correlation matrix, with its factor. */
final class DenseCorrelation implements Correlation {
  private final double[][] matrix;
  private final Cholesky factor;
  private final double[][] strongest;
  private final boolean identity;

  DenseCorrelation(double[][] matrix, Cholesky factor) {
    this.matrix = matrix;
    this.factor = factor;
    strongest = new double[matrix.length][Correlation.blocks(matrix.length)];
    boolean correlated = false;
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        if (j != i && matrix[i][j] != 0) {
          strongest[i][j / BLOCK] = Math.max(strongest[i][j / BLOCK], Math.abs(matrix[i][j]));
          correlated = true;
        }
      }
    }
    identity = !correlated;
  }

  @Override
  public int normals() {
    return factor.rank();
  }

  @Override
  public void correlate(double[] normals, double[] values, double[] scratch) {
    factor.multiply(normals, values, scratch);
  }

  @Override
  public double between(int variable, int other) {
    return matrix[variable][other];
  }

  @Override
  public double strongest(int variable, int block) {
    return strongest[variable][block];
  }

  @Override
  public Optional<double[]> loadings() {
    return Loadings.of(this, matrix.length);
  }

  @Override
  public boolean isIdentity() {
    return identity;
  }

  @Override
  public double cost() {
    double rank = factor.rank();
    return matrix.length + rank * (4 + 0.18 * (matrix.length - rank / 2));
  }
}
