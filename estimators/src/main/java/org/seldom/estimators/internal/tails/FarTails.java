package org.seldom.estimators.internal.tails;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.seldom.estimators.internal.importance.CrossEntropy;
import org.seldom.estimators.internal.pilots.AutoTuning;
import org.seldom.estimators.internal.pilots.Contest;
import org.seldom.framework.estimator.CrossCheck;
import org.seldom.framework.estimator.FarEnd;
import org.seldom.framework.estimator.Forecast;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.PilotLaw;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.PopulationRuns;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.Tail;
import org.seldom.framework.estimator.WeightedRuns;
import org.seldom.samplers.population.RareSet;
import org.seldom.samplers.population.Route;
import org.seldom.samplers.population.Survey;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Explores a question's tails with populations, and offers plans by splitting along what it found
 * and by sampling a mixture fitted to it.
 */
public record FarTails(Question question, Pilot pilot, boolean maySplit, boolean mayFit) {
  private static final Logger LOG = LoggerFactory.getLogger(FarTails.class);

  /** Routes that weigh their states have no bound on a population's estimate. */
  private static final double UNBOUNDED = 1e300;

  /**
   * Enters its plans, unless the contest already has one that is quicker than this pilot would be.
   */
  public void enter(Contest contest) {
    if (contest.hasQuickPlan(question) || !(contest.isEmpty() || pilot.mayGoOn())) {
      LOG.debug("no survey, as a plan with a proved bound is quick or the time is up");
      return;
    }
    // A third of the work that the best plan so far needs for 1%.
    double work = Math.min(Survey.FULL_WORK, 1e4 * contest.leastEffort() / 3);
    contest.enterAll(() -> offers(contest.provedPlans(), work));
  }

  @SuppressWarnings("unchecked") // All tails of a question have one kind of state.
  <S> List<Plan> offers(List<Plan> proved, double work) {
    List<Tail<S>> tails = question.tails(pilot).stream().map(tail -> (Tail<S>) tail).toList();
    return question.conditions().isEmpty()
        ? new LawPilot<>(this, tails, proved).offers()
        : intoGoal(tails.get(0), work);
  }

  <S> Survey<S> survey(RareSet<S> set, double work) {
    Survey<S> survey = Survey.of(set, pilot.random(), pilot.budget(work));
    survey.routes().forEach(route -> LOG.debug("splitting by {}", route));
    return survey;
  }

  private <S> List<Plan> intoGoal(Tail<S> tail, double work) {
    Survey<S> survey = survey(tail.set(), work);
    if (survey.sound().isEmpty()) {
      return List.of();
    }
    Model model = question.conditions().get(0);
    Route<S> best = survey.sound().get(0);
    List<Plan> offers = new ArrayList<>();
    if (mayFit) {
      CrossEntropy.Fit<S> fit = CrossEntropy.fit(tail, survey, pilot);
      double spread = Math.exp(3 * fit.error());
      double scale = fit.error() < best.error() && fit.mean() > 0 ? fit.mean() : survey.estimate();
      CrossCheck<S> check =
          new CrossCheck<>(
              new FarEnd(model, scale),
              survey.witnessesOf(fit.mean() / spread, route -> false),
              fit.runs().proposal());
      Plan plan =
          offer(
              "importance",
              fit.runs(),
              () -> PilotLaw.of(fit.runs(), pilot),
              List.of(check),
              new Forecast(
                  fit.effort(),
                  false,
                  fit.mean() / spread,
                  Math.max(fit.mean(), survey.atLeast()) * spread));
      offers.add(
          Plans.choosing(
              "proposal",
              tail.set().space().family().orElseThrow().name(),
              Plans.choosing("parts", fit.core().parts().size(), plan)));
    }
    if (maySplit) {
      WeightedRuns runs = populations(List.of(tail), List.of(best), UNBOUNDED);
      FarEnd end = new FarEnd(model, best.estimate());
      CrossCheck<S> own = new CrossCheck<>(end, List.of(best), null);
      // A witness that has found another way can agree by chance with a route that lacks it.
      CrossCheck<S> check =
          own.blindSpot().isPresent()
              ? own
              : new CrossCheck<>(end, survey.witnessesOf(best.estimate(), best::equals), null);
      Plan plan =
          offer(
              "splitting",
              runs,
              () -> PilotLaw.of(runs, pilot),
              List.of(check),
              new Forecast(
                  best.effort(),
                  false,
                  survey.atLeast(),
                  best.estimate() * Math.exp(3 * best.error() + 0.05)));
      offers.add(
          Plans.choosing("route", best.name(), Plans.choosing("population", best.size(), plan)));
    }
    return offers;
  }

  /** A plan that says which method it is, if there was a choice. */
  Plan offer(
      String method,
      WeightedRuns runs,
      Supplier<PilotLaw> seen,
      List<CrossCheck<?>> checks,
      Forecast forecast) {
    double effort =
        checks.stream().anyMatch(check -> check.blindSpot().isPresent())
            ? Math.max(forecast.effort(), AutoTuning.UNCONFIRMABLE)
            : forecast.effort();
    Plan plan =
        Plans.with(
            new Forecast(effort, false, forecast.atLeast(), forecast.atMost()),
            question.plan(runs, seen, checks));
    return maySplit && mayFit ? Plans.choosing("chosen", method, plan) : plan;
  }

  /** A run is one independent population along each tail's route. */
  static <S> PopulationRuns populations(
      List<Tail<S>> tails, List<Route<S>> routes, double heaviest) {
    return new PopulationRuns(
        routes.stream().mapToDouble(Route::populationCost).sum(),
        heaviest,
        tails.get(0).pivot(),
        () -> {
          List<Route.Runner<S>> runners =
              routes.stream().map(route -> route.newRunner(route.size())).toList();
          return (random, masses) -> {
            for (int k = 0; k < tails.size(); k++) {
              Tail<S> tail = tails.get(k);
              double inGoal =
                  runners.get(k).run(random, (level, weight) -> tail.add(masses, level, weight));
              if (inGoal > 0) {
                tail.add(masses, 1, inGoal);
              }
            }
          };
        });
  }
}
