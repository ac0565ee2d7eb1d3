package org.seldom.estimators.internal.plain;

import java.time.Duration;
import java.util.function.Supplier;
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
import org.seldom.framework.internal.run.Patience;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Solver;
import org.seldom.input.Default;
import org.seldom.input.Doc;

/** The problem's own solution. */
@Doc("The answer without simulation, where the problem can compute it.")
public record Exact(
    @Doc("Roughly the most time to spend; larger jobs are skipped at once.") @Default("10s")
        Duration effort,
    @Doc(
            "Whether to spend only what the problem finds worth it, as a study without estimators does.")
        @Default("false")
        boolean brief)
    implements Estimator, LawEstimator {
  /** Below this, the answer is found again in logarithms. */
  private static final double SMALL = 1e-280;

  @Override
  public Plan bind(Model model, Pilot pilot) {
    return inTime(() -> solve(model));
  }

  private static <T> T inTime(Supplier<T> solving) {
    try {
      return solving.get();
    } catch (NotApplicableException e) {
      throw Patience.lasts()
          ? e
          : new NotApplicableException(
              "the time was up before it had the answer; allow more with time-limit");
    }
  }

  private Plan solve(Model model) {
    double answer = solver(model.problem()).solve(model.goal(), budget(model.problem()));
    if (!(answer >= 0 && answer <= 1 + 1e-6)) {
      throw new IllegalStateException("the solver gave " + answer + ", which is no probability");
    }
    if (answer >= SMALL) {
      return Plans.solved(answer);
    }
    try {
      return Underflow.solved(
          solver(model.problem()).solveLog(model.goal(), budget(model.problem())));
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
    Problem problem = question.variable().problem();
    return inTime(() -> ExactLaw.solve(question, solver(problem), budget(problem)));
  }

  private static Solver solver(Problem problem) {
    return problem
        .solver()
        .orElseThrow(
            () -> new NotApplicableException("this problem has no exact method; use auto"));
  }

  private double budget(Problem problem) {
    return brief ? solver(problem).worth() : 1e6 * (double) effort.toMillis();
  }
}
