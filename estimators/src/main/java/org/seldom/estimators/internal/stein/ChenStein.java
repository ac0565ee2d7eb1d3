package org.seldom.estimators.internal.stein;

import java.util.List;
import java.util.Optional;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.input.AtLeast;
import org.seldom.input.AtMost;
import org.seldom.input.Default;
import org.seldom.input.Doc;

/** Ross, "Using a Chen-Stein identity to obtain low variance simulation estimators". */
@Doc(
    "The Poisson approximation, plus a simulated correction from the Chen-Stein identity. Best when W is nearly Poisson.")
public record ChenStein(
    @Doc(SizeBiasRule.PROBES_DOC) @Default("1") @AtLeast(1) @AtMost(SizeBiasRule.MOST_PROBES)
        int probes)
    implements Estimator {
  @Override
  public Plan bind(Model model, Pilot pilot) {
    return rule(model).plan(model, Probing.of(model, probes));
  }

  @Override
  public Optional<Plan> bindAll(List<Model> models, Pilot pilot) {
    return Optional.of(SharedRules.plan(models, ChenStein::rule, probes));
  }

  /** P_λ(A) + λ (f_A(W + 1) − f_A(V)). */
  static SizeBiasRule rule(Model model) {
    SteinSolution f = SteinSolution.of(model);
    double lambda = f.lambda();
    return new SizeBiasRule(w -> f.poisson() + lambda * f.at(w + 1), v -> -lambda * f.at(v));
  }
}
