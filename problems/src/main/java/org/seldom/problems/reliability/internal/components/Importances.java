package org.seldom.problems.reliability.internal.components;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.seldom.framework.problem.ComponentRanking;

/** The measures of {@link ComponentRanking} for components known by their numbers. */
public final class Importances {
  public final double[] birnbaum;
  public final double[] birnbaumError;

  /**
   * Birnbaum's measure over the system's probability of failing; times p it is Fussell-Vesely's.
   */
  public final double[] relative;

  public final double[] relativeError;

  public Importances(int components) {
    birnbaum = new double[components];
    birnbaumError = new double[components];
    relative = new double[components];
    relativeError = new double[components];
  }

  /** The exact measures, given the system's probability of failing and its derivatives. */
  public static Importances exact(double failure, double[] derivatives) {
    Importances exact = new Importances(derivatives.length);
    Arrays.setAll(exact.birnbaum, i -> derivatives[i]);
    Arrays.setAll(exact.relative, i -> failure > 0 ? derivatives[i] / failure : 0);
    return exact;
  }

  /** The components by falling Fussell-Vesely measure. */
  public List<ComponentRanking.Component> ranked(List<String> names, double[] probabilities) {
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                new ComponentRanking.Component(
                    names.get(i),
                    probabilities[i],
                    birnbaum[i],
                    birnbaumError[i],
                    probabilities[i] == 0 ? 0 : Math.min(1, probabilities[i] * relative[i]),
                    probabilities[i] == 0 ? 0 : probabilities[i] * relativeError[i]))
        .sorted(
            Comparator.comparingDouble(ComponentRanking.Component::fussellVesely)
                .thenComparingDouble(ComponentRanking.Component::birnbaum)
                .reversed())
        .toList();
  }
}
