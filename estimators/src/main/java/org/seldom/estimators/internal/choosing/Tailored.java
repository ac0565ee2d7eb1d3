package org.seldom.estimators.internal.choosing;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.seldom.estimators.internal.pilots.Contest;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.TailoredEstimators;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Doc;
import org.seldom.input.Names;

/** One of the estimators that a problem brings with it. */
@Doc(
    "An estimator made for the problem at hand, as fault trees and networks have for rare failures.")
public record Tailored(
    @Doc("Which of the problem's methods; the best in a pilot if not given.")
        @Nullable String method)
    implements Estimator {
  static Map<String, Estimator> methods(Problem problem) {
    return problem
        .ability(TailoredEstimators.class)
        .map(TailoredEstimators::tailoredEstimators)
        .orElse(Map.of());
  }

  @Override
  public Plan bind(Model model, Pilot pilot) {
    return answer(Question.of(model), pilot);
  }

  @Override
  public Plan answer(Question question, Pilot pilot) {
    Map<String, Estimator> methods = methods(question.variable().problem());
    if (methods.isEmpty()) {
      throw new NotApplicableException("this problem has no estimator of its own; use auto");
    }
    if (method != null) {
      return Plans.choosing(
          "method",
          method,
          Names.lookUp(method, methods, "tailored method").answer(question, pilot));
    }
    Contest contest = new Contest(pilot);
    methods
        .keySet()
        .forEach(name -> contest.enter(() -> new Tailored(name).answer(question, pilot)));
    return contest.winner();
  }

  @Override
  public boolean belongsToAll(Model model) {
    return !methods(model.problem()).isEmpty();
  }
}
