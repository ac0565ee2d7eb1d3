package org.seldom.estimators.internal.conditioning;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import org.seldom.estimators.internal.pilots.Contest;
import org.seldom.estimators.internal.pilots.Rounding;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Expectation;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.input.Default;
import org.seldom.input.Doc;

/**
 * Σ P(S = s) θ_s, where S is the sum of the binary inputs. After Huseby, "Exact sequential
 * simulation of binary variables given their sum".
 */
@Doc("Conditions on the sum S of the problem's binary inputs, whose law is known.")
public record Conditioning(
    @Doc(
            "stratified: runs are shared among the sums by a pilot. sequential: one increasing sequence a run serves every sum. weighted-order: the same from a cheaper, weighted order. auto: the better of the first two.")
        @Default("auto")
        Form form)
    implements Estimator {
  public enum Form {
    AUTO,
    STRATIFIED,
    SEQUENTIAL,
    WEIGHTED_ORDER
  }

  @Override
  public Plan bind(Model model, Pilot pilot) {
    Plan plan = bindForm(model, pilot);
    double lost = lostByRounding(model.inputs());
    return lost == 0 ? plan : Rounding.allowedFor(plan, mean -> lost);
  }

  @Override
  public Plan answer(Question question, Pilot pilot) {
    if (question.conditions().size() == 1) {
      return bind(question.conditions().get(0), pilot);
    }
    if (form != Form.AUTO && form != Form.STRATIFIED) {
      throw new NotApplicableException(
          "this form gives probabilities of W and T only; use the form stratified");
    }
    Expectation mean = question.expectation(pilot);
    Strata strata = Strata.forMean(mean.variable());
    if (strata.count() == 0 || mean.least() == mean.most()) {
      return mean.plainPlan(0);
    }
    Plan plan = Plans.choosing("form", "stratified", new StratifiedForm(mean, strata).plan(pilot));
    double lost = lostByRounding(strata.inputs()) * (mean.most() - mean.least());
    return lost == 0 ? plan : Rounding.allowedFor(plan, estimate -> lost);
  }

  /**
   * The law of S takes a nearly certain input as its double has it, which moves it this much at
   * most.
   */
  private static double lostByRounding(BinaryInputs inputs) {
    double[] probabilities = inputs.probabilities();
    double[] complements = inputs.complements();
    double lost = 0;
    for (int i = 0; i < complements.length; i++) {
      double gap = Math.abs(1 - probabilities[i] - complements[i]);
      lost += gap > 1e-6 * complements[i] ? gap : 0;
    }
    return lost;
  }

  private Plan bindForm(Model model, Pilot pilot) {
    Strata strata = new Strata(model);
    if (strata.count() == 0) {
      return MeanPlan.constant(strata.known());
    }
    return switch (form) {
      case STRATIFIED -> stratified(model, strata, pilot);
      case SEQUENTIAL -> sequential(model, strata);
      case WEIGHTED_ORDER ->
          Plans.choosing("form", "weighted-order", SequenceForms.weighted(model, strata, pilot));
      case AUTO -> {
        Plan stratified = stratified(model, strata, pilot);
        if (!SequenceForms.hasOneStep(model, strata)
            || strata.probabilities().length > MOST_SEQUENCED) {
          yield stratified;
        }
        Contest contest = new Contest(pilot);
        contest.enter(() -> stratified);
        contest.enter(() -> sequential(model, strata));
        yield contest.winner();
      }
    };
  }

  private static Plan stratified(Model model, Strata strata, Pilot pilot) {
    return Plans.choosing(
        "form", "stratified", new StratifiedForm(Expectation.of(model), strata).plan(pilot));
  }

  private static Plan sequential(Model model, Strata strata) {
    return Plans.choosing("form", "sequential", SequenceForms.exact(model, strata));
  }
}
