package org.seldom.estimators.internal.plain;

import java.time.Duration;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.NotApplicableException;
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
    implements Estimator {
  @Override
  public Plan bind(Model model, Pilot pilot) {
    return answer(Question.of(model), pilot);
  }

  @Override
  public Plan answer(Question question, Pilot pilot) {
    Solver solver =
        question
            .variable()
            .problem()
            .ability(Solver.class)
            .orElseThrow(
                () -> new NotApplicableException("this problem has no exact method; use auto"));
    try {
      return question.solve(
          solver, pilot.budget(brief ? solver.worth() : 1e6 * (double) effort.toMillis()));
    } catch (NotApplicableException e) {
      throw pilot.mayGoOn()
          ? e
          : new NotApplicableException(
              "the time was up before it had the answer; allow more with time-limit");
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
}
