package org.seldom.problems.gaussian;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.seldom.input.InputException;
import org.seldom.input.Numbers;

/**
 * One correlation for all pairs. Vectors come from the matrix's symmetric square root, which unlike
 * a common factor also serves a negative correlation.
 */
final class Equicorrelation implements Correlation {
  private static final double FLOATING_POINT = 1e-9;

  private final int size;
  private final double correlation;
  private final double ownWeight;
  private final double sumWeight;

  Equicorrelation(int size, double correlation) {
    double varianceAlongSum = 1 + (size - 1) * correlation;
    if (varianceAlongSum < -FLOATING_POINT) {
      throw InputException.forKey(
          "equicorrelation",
          Numbers.format(correlation)
              + " gives no valid covariance for "
              + size
              + " variables; use a number from -1/"
              + (size - 1)
              + " to 1");
    }
    this.size = size;
    this.correlation = correlation;
    ownWeight = Math.sqrt(1 - correlation);
    sumWeight = (Math.sqrt(Math.max(0, varianceAlongSum)) - ownWeight) / size;
  }

  @Override
  public int normals() {
    return size;
  }

  @Override
  public void correlate(double[] normals, double[] values, double[] scratch) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += normals[i];
    }
    double shared = sumWeight * sum;
    for (int i = 0; i < size; i++) {
      values[i] = ownWeight * normals[i] + shared;
    }
  }

  @Override
  public double between(int variable, int other) {
    return correlation;
  }

  @Override
  public double strongest(int variable, int block) {
    return Math.abs(correlation);
  }

  @Override
  public int reach(double size) {
    return Math.abs(correlation) < size ? 0 : Integer.MAX_VALUE;
  }

  @Override
  public Optional<double[]> loadings() {
    return correlation < 0
        ? Loadings.of(this, size)
        : Optional.of(DoubleStream.generate(() -> Math.sqrt(correlation)).limit(size).toArray());
  }

  @Override
  public boolean isIdentity() {
    return correlation == 0;
  }

  @Override
  public double cost() {
    return size;
  }
}
