package org.seldom.estimators.internal.variance;

import org.seldom.estimators.internal.plain.Raw;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Expectation;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.Variable;
import org.seldom.input.Doc;
import org.seldom.samplers.Points;

/**
 * Plain runs on the points of Latin hypercubes, which removes the variance that is additive in the
 * draws.
 */
@Doc("Spreads each random number of the runs evenly over its range. For any question.")
public record LatinHypercube() implements Estimator {
  /** The nominal nanoseconds that a point adds to a draw, mostly by inverting its law. */
  private static final double DRAW_COST = 30;

  @Override
  public Plan bind(Model model, Pilot pilot) {
    return answer(Question.of(model), pilot);
  }

  @Override
  public Plan answer(Question question, Pilot pilot) {
    double extraCost = extraCost(question.variable());
    return Plans.with(
        Points.LATIN_HYPERCUBE,
        question.conditions().isEmpty()
            ? new Raw().answer(question, pilot)
            : question.expectation(pilot).plainPlan(extraCost));
  }

  /** Plain runs on any points. */
  public static Plan plan(Expectation x, Points points) {
    return Plans.with(points, x.plainPlan(extraCost(x.variable())));
  }

  private static double extraCost(Variable x) {
    return DRAW_COST * Repeater.draws(x);
  }
}
