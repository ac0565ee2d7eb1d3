package org.seldom.problems.gaussian;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the one common factor behind a correlation matrix, if there is one. */
final class Loadings {
  private Loadings() {}

  /** Loadings from three variables' correlations, if they then give all the others. */
  static Optional<double[]> of(Correlation matrix, int size) {
    double[] loadings = new double[size];
    if (matrix.isIdentity() || size == 1) {
      return Optional.of(loadings);
    }
    int first = 0;
    while (matrix.between(first, strongestPartner(matrix, size, first, first)) == 0) {
      first++;
    }
    int second = strongestPartner(matrix, size, first, first);
    int third = strongestPartner(matrix, size, first, second);
    double product = third < 0 ? 0 : matrix.between(first, second) * matrix.between(first, third);
    loadings[first] = product == 0 ? 1 : Math.sqrt(product / matrix.between(second, third));
    for (int i = 0; i < size; i++) {
      loadings[i] = i == first ? loadings[i] : matrix.between(first, i) / loadings[first];
      for (int j = 0; j < i; j++) {
        if (!(Math.abs(loadings[i] * loadings[j] - matrix.between(i, j)) <= 1e-13
            && Math.abs(loadings[i]) <= 1 + 1e-13
            && Math.abs(loadings[j]) <= 1 + 1e-13)) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(
        Arrays.stream(loadings).map(each -> Math.max(-1, Math.min(1, each))).toArray());
  }

  /**
   * The variable, other than these two, that is most correlated with the first; −1 if none is left.
   */
  private static int strongestPartner(Correlation matrix, int size, int variable, int except) {
    return IntStream.range(0, size)
        .filter(other -> other != variable && other != except)
        .boxed()
        .max(Comparator.comparingDouble(other -> Math.abs(matrix.between(variable, other))))
        .orElse(-1);
  }
}
