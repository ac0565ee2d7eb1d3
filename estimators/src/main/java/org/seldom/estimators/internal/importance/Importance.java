package org.seldom.estimators.internal.importance;

import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.input.Doc;

/** 1{W ∈ A} times the likelihood ratio of the binary inputs, drawn from a mixture of tilts. */
@Doc(
    "Importance sampling: tilts the problem's binary inputs, tuned by cross-entropy on a pilot. Reaches far tails.")
public record Importance() implements Estimator {
  /** A mixture holds a dozen tables of this length, and a pilot cannot tune more. */
  public static final int MOST_INPUTS = 100_000;

  @Override
  public Plan bind(Model model, Pilot pilot) {
    if (model.inputs().probabilities().length > MOST_INPUTS) {
      throw new NotApplicableException(
          "tilts at most 100,000 binary inputs, and this problem has more; use auto");
    }
    TiltSearch search = new TiltSearch(model, model.goal(), pilot);
    if (search.plainHitRate() > 0.5) {
      Goal rare = model.goal().complement();
      return Plans.complement(plan(model, rare, new TiltSearch(model, rare, pilot).tune()));
    }
    return plan(model, model.goal(), search.tune());
  }

  private static Plan plan(Model model, Goal goal, TiltSearch.Tuned tuned) {
    BinaryInputs inputs = model.inputs();
    Mixture mixture = tuned.mixture();
    double runCost = new TiltedRuns(inputs, goal, mixture).runCost(model.costs());
    MeanPlan plan =
        MeanPlan.of(
            0,
            mixture.greatestWeight(),
            runCost,
            () -> {
              TiltedRuns tilted = new TiltedRuns(inputs, goal, mixture);
              // The values are centred on 0, so a miss adds nothing.
              return (runs, moments) -> tilted.run(runs, bits -> moments.add(mixture.weight(bits)));
            });
    // Randomness beyond the inputs can meet the goal from any of them, at the full weight.
    return inputs.determineEvents() && tuned.largestWeight() > 0
        ? plan.withObservedTail(tuned.largestWeight())
        : plan;
  }
}
