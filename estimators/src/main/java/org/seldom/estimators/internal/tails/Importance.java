package org.seldom.estimators.internal.tails;

import java.util.Optional;
import org.seldom.estimators.internal.costly.SurrogateSampling;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.importance.TiltSearch;
import org.seldom.estimators.internal.pilots.Contest;
import org.seldom.estimators.internal.pilots.Sides;
import org.seldom.estimators.internal.plain.Raw;
import org.seldom.estimators.internal.windows.ProcessPlans;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.TimeQuestion;
import org.seldom.input.Doc;

/**
 * A run's value times a likelihood ratio: of an exponential tilt where one works, else of a fitted
 * mixture.
 */
@Doc(
    "Importance sampling: draws runs in which the target is common, and weighs them back. Reaches far tails.")
public record Importance() implements Estimator {
  @Override
  public Plan bind(Model model, Pilot pilot) {
    return answer(Question.of(model), pilot);
  }

  @Override
  public Plan answer(Question question, Pilot pilot) {
    Optional<Course> course =
        Course.of(question).filter(own -> own.isMarkov() || question instanceof TimeQuestion);
    if (course.isPresent()) {
      return ProcessPlans.byImportance(course.get(), pilot);
    }
    Optional<Plan> sparing = SurrogateSampling.plan(question, pilot);
    if (sparing.isPresent()) {
      return Plans.choosing("proposal", "a surrogate", sparing.get());
    }
    return Sides.rarer(
        question,
        pilot,
        (rare, share) -> {
          Contest contest = new Contest(pilot);
          contest.enterPatiently(() -> TiltSearch.plan(rare, pilot));
          new FarTails(rare, pilot, false, true).enter(contest);
          if (contest.isEmpty()) {
            contest.enter(
                () -> Plans.choosing("proposal", "the true law", new Raw().answer(rare, pilot)));
          }
          return contest.winner();
        });
  }

  @Override
  public boolean answersInTime() {
    return true;
  }
}
