package org.seldom.estimators.internal.variance;

import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Expectation;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.input.Doc;

/**
 * (X(U) + X(1 − U)) / 2, after Hammersley and Morton, "A new Monte Carlo technique: antithetic
 * variates".
 */
@Doc(
    "Pairs each run with its mirror image, which has 1 - u for each random number u. For probabilities and means.")
public record Antithetic() implements Estimator {
  /** Blocks of costlier runs would hold one run, and so no pair. */
  private static final double PAIRED_COST = 1e6;

  @Override
  public Plan bind(Model model, Pilot pilot) {
    return answer(Question.of(model), pilot);
  }

  @Override
  public Plan answer(Question question, Pilot pilot) {
    return plan(question.expectation(pilot));
  }

  public static Plan plan(Expectation x) {
    double cost = Math.min(PAIRED_COST, x.variable().runCost() + Repeater.extraCost(x.variable()));
    Plan pairs =
        x.plan(
            x.least(),
            x.most(),
            cost,
            () -> {
              ToDoubleFunction<RandomGenerator> draws = x.newDraws();
              Repeater run = new Repeater();
              return (runs, moments) -> {
                while (runs.next()) {
                  double first = draws.applyAsDouble(run.fresh(runs.random()));
                  if (runs.next()) {
                    moments.add((first + draws.applyAsDouble(run.mirrored())) / 2, 2);
                  } else {
                    moments.add(first);
                  }
                }
              };
            });
    return Plans.revising(pairs, (runs, seen) -> seen.clumped(2));
  }
}
