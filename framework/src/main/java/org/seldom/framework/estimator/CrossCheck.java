package org.seldom.framework.estimator;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.BlindSpots;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.samplers.population.RareSet;
import org.seldom.samplers.population.Route;
import org.seldom.samplers.population.Survey;
import org.seldom.samplers.states.Proposal;
import org.seldom.samplers.states.Recording;
import org.seldom.samplers.states.Replay;

/**
 * Other routes to a far end, whose populations go on running beside a plan that has no useful
 * bound. While one bears the estimate out and none contradicts it, the basis is {@link
 * Basis#CROSS_CHECKED}.
 *
 * @param routes the best first
 * @param proposal what the plan draws from, if its values are importance weights on these states
 */
public record CrossCheck<S>(FarEnd end, List<Route<S>> routes, @Nullable Proposal<S> proposal) {
  private static final int MOST_FOUND = 500;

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

  /** A place that none of the routes looks into, if the problem knows of one. */
  public Optional<String> blindSpot() {
    return routes.stream().anyMatch(route -> blindSpotOf(route).isEmpty())
        ? Optional.empty()
        : routes.stream().findFirst().flatMap(this::blindSpotOf);
  }

  private Optional<String> blindSpotOf(Route<S> route) {
    return end.model()
        .problem()
        .ability(BlindSpots.class)
        .flatMap(spots -> spots.blindSpot(Optional.empty(), end.probability(), found(route)));
  }

  private List<RandomGenerator> found(Route<S> route) {
    List<S> states = route.laterStates().states();
    return IntStream.range(0, states.size())
        .filter(k -> k % (1 + states.size() / MOST_FOUND) == 0)
        .mapToObj(states::get)
        .filter(Recording.class::isInstance)
        .<RandomGenerator>map(
            state -> new Replay().start((Recording) state, new SplittableRandom(0)))
        .toList();
  }

  /** Checks a plan, whose values are from 0 up and whose mean is the far end's probability. */
  public Plan applyTo(MeanPlan plan) {
    List<Route<S>> seeing = routes.stream().filter(route -> blindSpotOf(route).isEmpty()).toList();
    double scale = Math.max(end.probability(), Double.MIN_NORMAL);
    Plan checked =
        CheckedPlan.of(
            plan,
            seeing.stream()
                .limit(CheckedPlan.MOST_WITNESSES)
                .map(route -> Witness.of(route, proposal, scale))
                .toList(),
            scale);
    Optional<String> spot = seeing.isEmpty() ? blindSpot() : Optional.empty();
    return spot.isEmpty()
        ? checked
        : Plans.revising(
            checked,
            (runs, seen) ->
                seen.basis() != Basis.UNCONFIRMED
                    ? seen
                    : seen.withWarning(
                        "another way to the target could hide behind "
                            + spot.get()
                            + ", where no route looks"));
  }
}
