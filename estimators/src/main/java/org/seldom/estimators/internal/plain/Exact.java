package org.seldom.estimators.internal.plain;

import java.time.Duration;
import org.seldom.estimators.internal.chain.ChainSolver;
import org.seldom.estimators.internal.course.Course;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.TimeQuestion;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Solver;
import org.seldom.framework.process.StochasticProcess;
import org.seldom.input.Default;
import org.seldom.input.Doc;
import org.seldom.samplers.Budget;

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
    Problem problem = question.variable().problem();
    Solver solver =
        problem
            .ability(Solver.class)
            .or(() -> problem.ability(StochasticProcess.class).map(ChainSolver::of))
            .orElseThrow(
                () -> new NotApplicableException("this problem has no exact method; use auto"));
    Budget budget = pilot.budget(brief ? solver.worth() : 1e6 * (double) effort.toMillis());
    try {
      return question instanceof TimeQuestion
          ? Plans.solved(ChainSolver.answer(Course.of(question).orElseThrow(), budget))
          : question.solve(solver, budget);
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

  @Override
  public boolean answersInTime() {
    return true;
  }
}
