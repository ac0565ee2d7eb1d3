package org.seldom.framework.estimator;

import java.util.List;
import java.util.Optional;
import org.seldom.framework.problem.NotApplicableException;

/**
 * A way to answer a {@link Question}. One that has options is a record of them. One that gives only
 * single probabilities implements {@link #bind}. One that draws {@link WeightedRuns} serves every
 * question: it implements {@link #answer}, and its {@code bind} calls that with {@link
 * Question#of}.
 */
@FunctionalInterface
public interface Estimator {
  /**
   * Prepares for one problem and goal. The same pilot must give the same plan, because resumed and
   * distributed runs bind again.
   *
   * @throws NotApplicableException if the estimator cannot do this job
   */
  Plan bind(Model model, Pilot pilot);

  /**
   * Prepares for any question but one of several conditions, which goes to {@link #bindAll}. The
   * same pilot must give the same plan.
   *
   * @throws NotApplicableException if the estimator cannot do this job
   */
  default Plan answer(Question question, Pilot pilot) {
    if (question.conditions().size() != 1) {
      throw new NotApplicableException(
          "gives single probabilities of W and T only; use auto, raw, cbse, splitting, importance or exact");
    }
    return bind(question.conditions().get(0), pilot);
  }

  /**
   * Prepares for several goals at once, if the same runs can serve them all. The models have one
   * problem, are all on W or all on T, and none is settled.
   *
   * @return a plan with an {@linkplain Plan#outputs output} for each model, in order; or nothing,
   *     and then each is bound by itself
   * @throws NotApplicableException if the estimator can do none of these jobs
   */
  default Optional<Plan> bindAll(List<Model> models, Pilot pilot) {
    return Optional.empty();
  }

  /** Stands in for {@link #bind} when the goal is certain (1) or impossible (0). */
  default Plan bindSettled(double answer) {
    return MeanPlan.constant(answer);
  }

  /** Whether {@link #answer} takes a {@link TimeQuestion}. */
  default boolean answersInTime() {
    return false;
  }

  /** Whether it needs runs, and so is skipped on a problem that is too large to run. */
  default boolean needsRuns() {
    return true;
  }

  /** Whether {@code estimators: all} includes this one. */
  default boolean belongsToAll(Model model) {
    return true;
  }
}
