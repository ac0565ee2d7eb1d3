package org.seldom.estimators.internal.chain;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.seldom.samplers.Budget;

/**
 * The law of a chain at its horizon, as a Poisson mixture of its laws after each number of steps.
 * All terms are positive, and the sum is cut by its error relative to the answer.
 */
final class Uniformisation {
  private static final double CUT = 1e-9;

  /**
   * A chain this small may have its matrix squared, so that a horizon can hold any number of steps.
   */
  private static final int MOST_SQUARED = 600;

  private final RateGraph graph;
  private final boolean isDiscrete;
  private final double horizon;
  private final int met;
  private final int size;
  private final double pace;
  private final double[] staying;

  /**
   * The place in a law that each transition leads to. A loop in continuous time goes to a spare one
   * past the end.
   */
  private final int[] places;

  Uniformisation(RateGraph graph, double horizon, boolean isDiscrete) {
    this.graph = graph;
    this.isDiscrete = isDiscrete;
    this.horizon = isDiscrete ? Math.floor(horizon) : horizon;
    // After the states come what has met the goal, missed it, and gone beyond the frontier.
    met = graph.explored;
    size = met + 3;
    pace =
        isDiscrete
            ? 1
            : Math.max(
                Double.MIN_NORMAL,
                1.02 * IntStream.range(0, met).mapToDouble(graph::leaving).max().orElseThrow());
    staying = new double[size];
    Arrays.setAll(
        staying,
        state ->
            state >= met || graph.first[state] == graph.first[state + 1]
                ? 1
                : isDiscrete ? 0 : 1 - graph.leaving(state) / pace);
    places = new int[graph.transitions()];
    for (int state = 0; state < met; state++) {
      for (int edge = graph.first[state]; edge < graph.first[state + 1]; edge++) {
        int target = graph.targets[edge];
        places[edge] =
            target == state && !isDiscrete
                ? size
                : target < 0 ? met - 1 - target : target < met ? target : met + 2;
      }
    }
  }

  /**
   * The probabilities of the goal and of having left the explored states, unless the budget is too
   * small.
   */
  Optional<double[]> solve(Budget budget) {
    double steps = pace * horizon;
    double stepWork = 1.2 * graph.transitions() + 1.5 * size;
    double squaringWork =
        (double) size * size * (0.5 * size * Math.log(2 + steps) / Math.log(2))
            + 200 * size * stepWork;
    double[] start = new double[size];
    start[0] = 1;
    if (size <= MOST_SQUARED && squaringWork < steps * stepWork) {
      return budget.spend(squaringWork) ? Optional.of(read(bySquaring(steps))) : Optional.empty();
    }
    return budget.allows(steps * stepWork)
        ? after(start, steps, stepWork, budget).map(this::read)
        : Optional.empty();
  }

  private double[] read(double[] law) {
    return new double[] {inGoal(law), law[met + 2]};
  }

  private double inGoal(double[] law) {
    double sum = law[met];
    for (int state = graph.inGoal.nextSetBit(0);
        state >= 0;
        state = graph.inGoal.nextSetBit(state + 1)) {
      sum += law[state];
    }
    return sum;
  }

  /**
   * The law after a Poisson number of steps with this mean, or in discrete time after just so many.
   */
  private Optional<double[]> after(double[] start, double steps, double stepWork, Budget budget) {
    if (steps == 0 || steps > 1e9) {
      return Optional.of(start).filter(law -> steps == 0);
    }
    PoissonDistribution count = PoissonDistribution.of(steps);
    double[] law = Arrays.copyOf(start, size + 1);
    double[] next = new double[size + 1];
    double[] mixed = new double[size];
    for (int step = 0; budget.spend(stepWork) && (step % 16 != 0 || budget.mayGoOn()); step++) {
      if (isDiscrete && step >= steps) {
        return Optional.of(law);
      }
      double weight =
          isDiscrete || step < steps - 40 * Math.sqrt(steps) ? 0 : count.probability(step);
      for (int state = 0; weight > 0 && state < size; state++) {
        mixed[state] += weight * law[state] < 1e-305 ? 0 : weight * law[state];
      }
      // Beyond the mean the weights fall faster than a geometric series.
      if (!isDiscrete
          && step > steps
          && weight * steps / (step + 1 - steps)
              <= (stepWork == 0 ? 0 : CUT * inGoal(mixed)) + Double.MIN_NORMAL) {
        return Optional.of(mixed);
      }
      if (stepWork > 0 && step < steps - 1 && law[met + 2] > RateGraph.HOPELESS_LEAK) {
        return Optional.empty();
      }
      step(law, next);
      double[] spare = law;
      law = next;
      next = spare;
    }
    return Optional.empty();
  }

  private void step(double[] law, double[] next) {
    int[] first = graph.first;

    double[] rates = graph.rates;
    for (int state = 0; state < size; state++) {
      next[state] = law[state] < 1e-300 ? 0 : law[state] * staying[state];
    }
    for (int state = 0; state < met; state++) {
      if (law[state] >= 1e-300) {
        double flow = law[state] / pace;
        for (int edge = first[state]; edge < first[state + 1]; edge++) {
          next[places[edge]] += flow * rates[edge];
        }
      }
    }
  }

  private double[] bySquaring(double steps) {
    int squarings = Math.getExponent(steps);
    double[][] power = new double[size][];
    for (int state = 0; state < size; state++) {
      double[] start = new double[size];
      start[state] = 1;
      power[state] =
          after(start, isDiscrete ? 1 : Math.scalb(steps, -squarings), 0, Budget.of(1))
              .orElseThrow();
    }
    double[] law = new double[size];
    law[0] = 1;
    for (int bit = 0; bit <= squarings; bit++) {
      if (isDiscrete ? Math.floor(Math.scalb(steps, -bit)) % 2 == 1 : bit == squarings) {
        law = times(law, power);
      }
      double[][] old = power;
      power = Arrays.stream(old).map(row -> times(row, old)).toArray(double[][]::new);
    }
    return law;
  }

  /** Scaled to a total of 1, since each squaring would double the rounding of that total. */
  private double[] times(double[] law, double[][] matrix) {
    double[] product = new double[size];
    for (int from = 0; from < size; from++) {
      for (int to = 0; law[from] >= 1e-300 && to < size; to++) {
        product[to] += law[from] * matrix[from][to];
      }
    }
    double total = Arrays.stream(product).sum();
    return Arrays.stream(product).map(mass -> mass < 1e-300 ? 0 : mass / total).toArray();
  }
}
