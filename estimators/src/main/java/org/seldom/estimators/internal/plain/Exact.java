package org.seldom.estimators.internal.plain;

import java.time.Duration;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.internal.interval.Underflow;
import org.seldom.framework.internal.law.ExactLaw;
import org.seldom.framework.internal.law.LawEstimator;
import org.seldom.framework.internal.law.LawPlan;
import org.seldom.framework.internal.law.LawQuestion;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Solver;
import org.seldom.input.Default;
import org.seldom.input.Doc;

/** The problem's own solution. */
@Doc("The answer without simulation, where the problem can compute it.")
public record Exact(
    @Doc("Roughly the most time to spend; larger jobs are skipped at once.") @Default("10s")
        Duration effort)
    implements Estimator, LawEstimator {
  /** Below this, the answer is found again in logarithms. */
  private static final double SMALL = 1e-280;

  @Override
  public Plan bind(Model model, Pilot pilot) {
    double answer = solver(model.problem()).solve(model.goal(), budget());
    if (!(answer >= 0 && answer <= 1 + 1e-6)) {
      throw new IllegalStateException("the solver gave " + answer + ", which is no probability");
    }
    if (answer >= SMALL) {
      return Plans.solved(answer);
    }
    try {
      return Underflow.solved(solver(model.problem()).solveLog(model.goal(), budget()));
    } catch (NotApplicableException e) {
      if (answer >= Underflow.LEAST_TRUSTED) {
        return Plans.solved(answer);
      }
      throw new NotApplicableException(
          "the answer is 0 or below 1e-300, and so needs logarithms, but " + e.getMessage());
    }
  }

  @Override
  public boolean needsRuns() {
    return false;
  }

  @Override
  public Plan bindSettled(double answer) {
    return Plans.solved(answer);
  }

  @Override
  public LawPlan bindLaw(LawQuestion question, Pilot pilot) {
    return ExactLaw.solve(question, solver(question.variable().problem()), budget());
  }

  private static Solver solver(Problem problem) {
    return problem
        .solver()
        .orElseThrow(
            () -> new NotApplicableException("this problem has no exact method; use auto"));
  }

  private double budget() {
    return 1e6 * (double) effort.toMillis();
  }
}
