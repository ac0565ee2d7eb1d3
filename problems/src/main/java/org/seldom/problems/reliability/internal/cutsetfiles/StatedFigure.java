package org.seldom.problems.reliability.internal.cutsetfiles;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Numbers;
import org.seldom.input.Place;
import org.seldom.input.Warnings;

/**
 * The probability that a SCRAM report gives for its top event. It is that of the model, whose
 * negations the products leave out.
 *
 * @param products the probability that it gives for each product, or NaN
 */
record StatedFigure(Place place, double probability, double[] products) {
  /** A report has six digits, in the figure and in each product. */
  private static final double TOLERANCE = 1e-4;

  /** Nominal nanoseconds for solving the products. */
  private static final double BUDGET = 5e8;

  /** Warns if the report's products, which are the problem's events, cannot give the figure. */
  void check(Problem problem, Warnings warnings) {
    EventProbabilities own = problem.eventProbabilities().orElseThrow();
    boolean stated = Arrays.stream(products).noneMatch(Double::isNaN);
    double[] each =
        stated ? products : IntStream.range(0, products.length).mapToDouble(own::get).toArray();
    double sum = Arrays.stream(each).sum();
    double upperBound = -StrictMath.expm1(Arrays.stream(each).map(p -> StrictMath.log1p(-p)).sum());
    // SCRAM may have been asked for either of these approximations.
    if (agree(probability, Math.min(1, sum)) || agree(probability, upperBound)) {
      return;
    }
    boolean sameComponents =
        IntStream.range(0, each.length).allMatch(i -> agree(each[i], own.get(i)));
    OptionalDouble exact = sameComponents ? solve(problem) : OptionalDouble.empty();
    double largest = Arrays.stream(each).max().orElse(0);
    if (exact.isPresent()
        ? !agree(exact.getAsDouble(), probability)
        : probability < largest * (1 - TOLERANCE) || probability > upperBound) {
      warnings.add(
          place.describe(
              "the report states the probability "
                  + Numbers.format(probability)
                  + ", which its products do not give. It leaves out negated events, and may leave out sets; give the model itself to the problem type fault-tree"));
    }
  }

  private static OptionalDouble solve(Problem problem) {
    try {
      return OptionalDouble.of(problem.solver().orElseThrow().solve(Goal.of("W > 0"), BUDGET));
    } catch (NotApplicableException e) {
      return OptionalDouble.empty();
    }
  }

  private static boolean agree(double one, double other) {
    return Math.abs(one - other) <= TOLERANCE * Math.max(one, other);
  }
}
