package org.seldom.estimators.internal.stein;

import java.util.List;
import java.util.Optional;
import org.seldom.estimators.internal.plain.PlainRuns;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.input.AtLeast;
import org.seldom.input.AtMost;
import org.seldom.input.Default;
import org.seldom.input.Doc;

/** Ross's conditional Bernoulli sampling estimator; with weights, his Markov-bounded one. */
@Doc(
    "Conditional Bernoulli sampling: λ/V, where V counts the events given that one occurs. Best for rare unions; takes weights.")
public record Cbse(
    @Doc(SizeBiasRule.PROBES_DOC) @Default("1") @AtLeast(1) @AtMost(SizeBiasRule.MOST_PROBES)
        int probes)
    implements Estimator {
  @Override
  public Plan bind(Model model, Pilot pilot) {
    return rule(model).plan(model, Probing.of(model, probes));
  }

  @Override
  public Optional<Plan> bindAll(List<Model> models, Pilot pilot) {
    return Optional.of(SharedRules.plan(models, Cbse::rule, probes));
  }

  @Override
  public Plan answer(Question question, Pilot pilot) {
    Model model =
        question
            .variable()
            .model()
            .orElseThrow(
                () -> new NotApplicableException("gives the law of W or T only; use auto"));
    if (!question.conditions().isEmpty()) {
      return bind(model, pilot);
    }
    return question.plan(
        question.variable().most() == 0
            ? new PlainRuns(question, true)
            : new SizeBiasedRuns(model, model.probes(), probes),
        pilot);
  }

  /** λ 1{V ∈ A}/V if 0 ∉ A, else 1 − λ 1{V ∉ A}/V. */
  static SizeBiasRule rule(Model model) {
    double mean = model.probes().mean();
    Goal goal = model.goal();
    return goal.contains(0)
        ? new SizeBiasRule(w -> 1, v -> goal.contains(v) ? 0 : -mean / (double) v)
        : new SizeBiasRule(w -> 0, v -> goal.contains(v) ? mean / (double) v : 0);
  }
}
