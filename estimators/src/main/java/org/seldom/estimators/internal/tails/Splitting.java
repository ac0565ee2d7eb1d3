package org.seldom.estimators.internal.tails;

import java.util.List;
import java.util.Optional;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.pilots.Sides;
import org.seldom.estimators.internal.plain.Raw;
import org.seldom.estimators.internal.windows.ProcessPlans;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.input.Doc;
import org.seldom.samplers.population.Survey;

/**
 * A run is one independent population on the best route that a pilot found. Other routes check it.
 */
@Doc(
    "Takes a population of runs to the target in small steps. Reaches far tails on any problem; a run is one population.")
public record Splitting() implements Estimator {
  /** A goal this common is one step from plain runs, and its population is one run. */
  private static final double COMMON = 0.1;

  @Override
  public Plan bind(Model model, Pilot pilot) {
    return answer(Question.of(model), pilot);
  }

  @Override
  public Plan answer(Question question, Pilot pilot) {
    Optional<Course> course = Course.of(question);
    if (course.isPresent()) {
      return ProcessPlans.bySplitting(course.get(), pilot);
    }
    return Sides.rarer(
        question,
        pilot,
        (rare, share) -> {
          List<Plan> offers =
              share >= COMMON
                  ? List.of()
                  : new FarTails(rare, pilot, true, false).offers(List.of(), Survey.FULL_WORK);
          return offers.stream()
              .findFirst()
              .orElseGet(
                  () -> Plans.choosing("route", "plain runs", new Raw().answer(rare, pilot)));
        });
  }

  @Override
  public boolean answersInTime() {
    return true;
  }
}
