package org.seldom.problems.gaussian;

import java.util.Arrays;
import java.util.Optional;

/** A stationary AR(1) series: variables k apart have the correlation ρ<sup>k</sup>. */
final class Autocorrelation implements Correlation {
  private final double correlation;
  private final double innovationWeight;
  private final double[] powers;

  Autocorrelation(int size, double correlation) {
    this.correlation = correlation;
    innovationWeight = Math.sqrt((1 - correlation) * (1 + correlation));
    powers = new double[size];
    Arrays.setAll(powers, lag -> StrictMath.pow(correlation, lag));
  }

  @Override
  public int normals() {
    return innovationWeight == 0 ? 1 : powers.length;
  }

  @Override
  public void correlate(double[] normals, double[] values, double[] scratch) {
    double value = normals[0];
    values[0] = value;
    int i = 1;
    // Three steps at a time, since each must otherwise wait for the one before.
    for (; i + 2 < values.length; i += 3) {
      double first = innovationWeight * normals[i];
      double second = correlation * first + innovationWeight * normals[i + 1];
      double third = correlation * second + innovationWeight * normals[i + 2];
      values[i] = correlation * value + first;
      values[i + 1] = powers[2] * value + second;
      value = powers[3] * value + third;
      values[i + 2] = value;
    }
    for (; i < values.length; i++) {
      value = correlation * value + innovationWeight * normals[i];
      values[i] = value;
    }
  }

  @Override
  public double between(int variable, int other) {
    return powers[Math.abs(variable - other)];
  }

  @Override
  public double strongest(int variable, int block) {
    int first = block * BLOCK;
    return Math.abs(
        powers[Math.max(0, Math.max(first - variable, variable - (first + BLOCK - 1)))]);
  }

  /** Within a factor of two, by doubling. */
  @Override
  public int reach(double size) {
    int lag = 1;
    while (lag < powers.length && !(Math.abs(powers[lag]) < size)) {
      lag *= 2;
    }
    return lag - 1;
  }

  @Override
  public Optional<double[]> loadings() {
    return innovationWeight == 0 ? Optional.of(powers) : Loadings.of(this, powers.length);
  }

  @Override
  public boolean isIdentity() {
    return correlation == 0;
  }

  @Override
  public double cost() {
    return 1.5 * powers.length;
  }
}
