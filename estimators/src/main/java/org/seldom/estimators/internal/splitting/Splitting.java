package org.seldom.estimators.internal.splitting;

import java.util.List;
import java.util.Optional;
import org.seldom.estimators.internal.checking.CheckedPlan;
import org.seldom.estimators.internal.law.LawChoice;
import org.seldom.estimators.internal.pilots.Candidate;
import org.seldom.estimators.internal.pilots.Sides;
import org.seldom.estimators.internal.plain.Raw;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.internal.law.LawEstimator;
import org.seldom.framework.internal.law.LawPlan;
import org.seldom.framework.internal.law.LawQuestion;
import org.seldom.framework.internal.replay.Space;
import org.seldom.framework.internal.splitting.Finding;
import org.seldom.framework.internal.splitting.Route;
import org.seldom.framework.internal.splitting.Survey;
import org.seldom.input.Doc;

/**
 * A run is one independent population on the best route that a survey found. The other routes check
 * it.
 */
@Doc(
    "Takes a population of runs to the target in small steps. Reaches far tails on any problem; a run is one population.")
public record Splitting() implements Estimator, LawEstimator {
  /** A goal this common is one step from plain runs, and its population is one run. */
  private static final double COMMON = 0.1;

  /** Routes that weigh their states have no bound on a population's estimate. */
  private static final double UNBOUNDED = 1e300;

  @Override
  public Plan bind(Model model, Pilot pilot) {
    Space.requireReplayable(model);
    double share = Sides.plainShare(model, pilot);
    return Sides.rarer(
        model,
        share,
        rare ->
            (Math.min(share, 1 - share) >= COMMON
                    ? Optional.<Candidate>empty()
                    : along(Survey.of(Space.of(rare), pilot, Survey.FULL_BUDGET)))
                .map(Candidate::plan)
                .orElseGet(
                    () -> Plans.choosing("route", "plain runs", new Raw().bind(rare, pilot))));
  }

  @Override
  public LawPlan bindLaw(LawQuestion question, Pilot pilot) {
    return new LawChoice(question, pilot).bySplitting();
  }

  /** Empty if the survey did not reach the goal. */
  public static <S> Optional<Candidate> along(Survey<S> survey) {
    return survey.sound().stream().findFirst().map(best -> along(best, survey));
  }

  private static <S> Candidate along(Finding<S> best, Survey<S> survey) {
    Route<S> route = best.route();
    int size = best.size();
    MeanPlan plan =
        MeanPlan.of(
            0,
            UNBOUNDED,
            best.populationCost(),
            () -> {
              Route.Population<S> population = route.populations(size);
              return (runs, moments) -> {
                while (runs.next()) {
                  moments.add(population.run(runs.independentRandom()));
                }
              };
            });
    List<Finding<S>> others = survey.witnessesOf(best.estimate(), best);
    Plan checked = CheckedPlan.of(plan, others, null, best.estimate());
    return new Candidate(
            checked,
            best.effort(),
            survey.atLeast(),
            best.estimate() * Math.exp(3 * best.error() + 0.05))
        .choosing("population", size)
        .choosing("route", route.name());
  }
}
