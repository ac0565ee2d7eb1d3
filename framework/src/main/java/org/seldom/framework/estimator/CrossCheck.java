package org.seldom.framework.estimator;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.samplers.population.RareSet;
import org.seldom.samplers.population.Route;
import org.seldom.samplers.population.Survey;
import org.seldom.samplers.states.Proposal;

/**
 * Other routes to a far end, whose populations go on running beside a plan that has no useful
 * bound. While one bears the estimate out and none contradicts it, the basis is {@link
 * Basis#CROSS_CHECKED}.
 *
 * @param routes the best first
 * @param proposal what the plan draws from, if its values are importance weights on these states
 */
public record CrossCheck<S>(FarEnd end, List<Route<S>> routes, @Nullable Proposal<S> proposal) {
  /**
   * Surveys the routes to a far end. If there are none, the plan stays unconfirmed.
   *
   * @param climbs whether the plan follows the problem's sharpest level, so that the route by that
   *     level shares its blind spots
   */
  public static CrossCheck<?> of(FarEnd end, boolean climbs, Pilot pilot) {
    try {
      return surveyed(end, end.model().rareSet(), climbs, pilot);
    } catch (NotApplicableException noReplay) {
      return new CrossCheck<>(end, List.of(), null);
    }
  }

  private static <S> CrossCheck<S> surveyed(
      FarEnd end, RareSet<S> set, boolean climbs, Pilot pilot) {
    Survey<S> survey = Survey.of(set, pilot.random(), pilot.budget(Survey.FULL_WORK / 2));
    return new CrossCheck<>(
        end.atLeast(survey.estimate()),
        survey.witnessesOf(
            survey.atLeast(), route -> climbs && route.name().equals(set.levelName())),
        null);
  }

  /** Checks a plan, whose values are from 0 up and whose mean is the far end's probability. */
  public Plan applyTo(MeanPlan plan) {
    return CheckedPlan.of(plan, routes, proposal, Math.max(end.probability(), Double.MIN_NORMAL));
  }
}
