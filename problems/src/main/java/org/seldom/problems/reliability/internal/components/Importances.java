package org.seldom.problems.reliability.internal.components;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** A system's probability of failing given one component's state, over that given nothing. */
  @FunctionalInterface
  public interface Ratios {
    /**
     * Computes it afresh, or else gives back {@code difference}, which rounding may have spoilt.
     */
    double given(int component, boolean failed, double difference);

    /** Where nothing better than the difference is known. */
    Ratios DIFFERENCES = (component, failed, difference) -> difference;
  }

  /** The components by falling Fussell-Vesely measure; none if draws have shown nothing of them. */
  public List<ComponentRanking.Component> ranked(
      List<String> names, Chances chances, Ratios ratios) {
    if (Arrays.stream(birnbaum).allMatch(value -> value == 0)
        && Arrays.stream(birnbaumError).anyMatch(error -> error > 0)) {
      return List.of();
    }
    return ranked(
        IntStream.range(0, names.size())
            .mapToObj(
                i -> {
                  double fails = chances.fails(i);
                  double share = fails == 0 ? 0 : Math.min(1, fails * relative[i]);
                  return new ComponentRanking.Component(
                      names.get(i),
                      fails,
                      birnbaum[i],
                      birnbaumError[i],
                      share,
                      fails == 0 ? 0 : fails * relativeError[i],
                      ratio(ratios, i, true, 1 + chances.works(i) * relative[i]),
                      1 / ratio(ratios, i, false, 1 - share));
                }));
  }

  public static List<ComponentRanking.Component> ranked(
      Stream<ComponentRanking.Component> components) {
    return components
        .sorted(
            Comparator.comparingDouble(ComponentRanking.Component::fussellVesely)
                .thenComparingDouble(ComponentRanking.Component::birnbaum)
                .reversed())
        .toList();
  }

  /** A ratio that is a difference from 1, unless too many of its digits have cancelled. */
  public static double ratio(Ratios ratios, int component, boolean failed, double difference) {
    return difference > 1e-6
        ? difference
        : ratios.given(component, failed, Math.max(0, difference));
  }
}
