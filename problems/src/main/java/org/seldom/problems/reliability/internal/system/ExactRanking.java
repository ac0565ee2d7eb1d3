package org.seldom.problems.reliability.internal.system;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.components.Importances;

/**
 * Ranks the components exactly, by their bearing on a weighted sum of systems' probabilities of
 * failing.
 */
public final class ExactRanking {
  /** Nominal nanoseconds for working out again the worths that have lost their digits. */
  private static final double MOST_WORK = 2e9;

  /** One term of the sum. */
  public record Part(double weight, SystemDiagram solution, Chances chances) {}

  private final Supplier<Stream<Part>> parts;
  private final double[] probabilities;
  private final double[] birnbaum;

  /** What the sum loses if a component never fails, and gains if it has failed. */
  private final double[] losses;

  private final double[] gains;
  private double weight;
  private double failure;
  private double cost;
  private double work;

  private ExactRanking(int components, Supplier<Stream<Part>> parts) {
    this.parts = parts;
    probabilities = new double[components];
    birnbaum = new double[components];
    losses = new double[components];
    gains = new double[components];
  }

  /** The parts are asked for more than once, so that they need not be held. */
  public static List<ComponentRanking.Component> of(
      List<String> names, Supplier<Stream<Part>> parts) {
    ExactRanking ranking = new ExactRanking(names.size(), parts);
    parts.get().forEach(ranking::add);
    return Importances.ranked(
        IntStream.range(0, names.size()).mapToObj(i -> ranking.component(i, names.get(i))));
  }

  private void add(Part part) {
    double[] derivatives = part.solution.importances(part.chances).birnbaum;
    weight += part.weight;
    failure += part.weight * part.solution.probability(part.chances, true);
    cost += part.solution.cost();
    for (int i = 0; i < derivatives.length; i++) {
      double slope = part.weight * derivatives[i];
      probabilities[i] += part.weight * part.chances.fails(i);
      birnbaum[i] += slope;
      losses[i] += slope * part.chances.fails(i);
      gains[i] += slope * part.chances.works(i);
    }
  }

  private ComponentRanking.Component component(int i, String name) {
    double share = failure > 0 ? Math.min(1, losses[i] / failure) : 0;
    double growth = gains[i] == 0 ? 0 : gains[i] / failure;
    return new ComponentRanking.Component(
        name,
        weight > 0 ? probabilities[i] / weight : 0,
        birnbaum[i],
        0,
        share,
        0,
        Importances.ratio(this::ratio, i, true, 1 + growth),
        1 / Importances.ratio(this::ratio, i, false, 1 - share));
  }

  private double ratio(int component, boolean failed, double difference) {
    work += cost;
    return work > MOST_WORK
        ? difference
        : parts
                .get()
                .mapToDouble(
                    part ->
                        part.weight
                            * part.solution.probability(
                                part.chances.given(component, failed), true))
                .sum()
            / failure;
  }
}
