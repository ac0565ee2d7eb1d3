package org.seldom.problems.gaussian;

import java.util.Optional;

/** The correlation matrix of a Gaussian vector. Immutable. */
interface Correlation {
  /** Probes pass over neighbouring variables in blocks of this many. */
  int BLOCK = 16;

  /** The number of independent standard normals that a vector takes. */
  int normals();

  /** Turns independent standard normals into correlated ones, using {@code scratch} at will. */
  void correlate(double[] normals, double[] values, double[] scratch);

  /** The correlation of two different variables. */
  double between(int variable, int other);

  /** A bound on the size of the variable's correlations with the others in a block. */
  double strongest(int variable, int block);

  /** The greatest distance at which two variables may have a correlation of this size. */
  default int reach(double size) {
    return Integer.MAX_VALUE;
  }

  /** A number for each variable whose products are the correlations, if there are such. */
  Optional<double[]> loadings();

  /** Whether the variables are independent. */
  boolean isIdentity();

  /** The cost of {@link #correlate}, in nominal nanoseconds. */
  double cost();

  /** The number of blocks that hold so many variables. */
  static int blocks(int variables) {
    return (variables + BLOCK - 1) / BLOCK;
  }
}
