package org.seldom.estimators.internal.plain;

import java.util.List;
import java.util.Optional;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.windows.ProcessPlans;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.TimeQuestion;
import org.seldom.input.Doc;

/** 1{W ∈ A}. It takes nothing from the problem's claims, and so can check them. */
@Doc("Plain simulation: the share of runs that meet the target.")
public record Raw() implements Estimator {
  @Override
  public Plan bind(Model model, Pilot pilot) {
    return answer(Question.of(model), pilot);
  }

  @Override
  public Optional<Plan> bindAll(List<Model> models, Pilot pilot) {
    return Optional.of(answer(Question.of(models), pilot));
  }

  @Override
  public Plan answer(Question question, Pilot pilot) {
    return question instanceof TimeQuestion
        ? ProcessPlans.plain(Course.of(question).orElseThrow(), pilot)
        : question.plan(new PlainRuns(question, false), pilot);
  }

  @Override
  public boolean answersInTime() {
    return true;
  }
}
