package org.seldom.estimators.internal.tails;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.seldom.estimators.internal.importance.MixtureRuns;
import org.seldom.estimators.internal.plain.PlainRuns;
import org.seldom.framework.estimator.CrossCheck;
import org.seldom.framework.estimator.FarEnd;
import org.seldom.framework.estimator.Forecast;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.PilotLaw;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.PopulationRuns;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.Tail;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.estimator.WeightedRuns;
import org.seldom.samplers.population.Population;
import org.seldom.samplers.population.RareSet;
import org.seldom.samplers.population.Route;
import org.seldom.samplers.population.Survey;
import org.seldom.samplers.states.Mixture;
import org.seldom.samplers.states.MixtureFit;
import org.seldom.samplers.states.Proposal;
import org.seldom.samplers.states.WeightedStates;

/**
 * The pilot of {@link FarTails} for a law. Populations climb each tail, a mixture gets parts all
 * along it, and a survey by other routes checks each far end.
 */
final class LawPilot<S> {
  /** States above a floor, and the probability of that. */
  private record Floor<S>(WeightedStates<S> states, double probability) {}

  private record Surveyed<S>(FarEnd end, Survey<S> survey) {
    /** Populations that found half of what the survey did have missed some way there. */
    boolean wasMissed() {
      return survey.atLeast() > 2 * end.probability();
    }
  }

  private final FarTails task;
  private final Question question;
  private final Pilot pilot;
  private final List<Tail<S>> tails;
  private final List<Plan> proved;
  private final List<Route<S>> routes = new ArrayList<>();
  private final List<List<Floor<S>>> floors = new ArrayList<>();
  private final List<Floor<S>> heldOut = new ArrayList<>();
  private @Nullable MixtureRuns<S> mixture;

  /**
   * Takes the plans with a proved bound, which its wider view of the law may yet show to be best.
   */
  LawPilot(FarTails task, List<Tail<S>> tails, List<Plan> proved) {
    this.task = task;
    this.tails = tails;
    this.proved = proved;
    question = task.question();
    pilot = task.pilot();
    for (Tail<S> tail : tails) {
      floors.add(new ArrayList<>());
      routes.add(
          Route.upwards(
              tail.set(),
              tail::needsMore,
              collecting(floors.get(floors.size() - 1)),
              pilot.random(),
              pilot.budget(Survey.FULL_WORK / 4)));
    }
  }

  private Route.Observer<S> collecting(List<Floor<S>> into) {
    return new Route.Observer<>() {
      @Override
      public void left(double level, double weight) {}

      @Override
      public void passed(double probability, Population<S> survivors) {
        int count = statesPerFloor();
        into.add(
            new Floor<>(
                WeightedStates.of(survivors.sample(count, pilot.random()), KINSHIP * count),
                probability));
      }
    };
  }

  private int statesPerFloor() {
    RareSet<S> set = tails.get(0).set();
    return (int)
        Math.max(
            4,
            Math.min(Math.min(300, Math.max(64, 1e5 / set.runCost())), 2e5 / set.space().words()));
  }

  List<Plan> offers() {
    PopulationRuns split = FarTails.populations(tails, routes, 1);
    PilotLaw climbed = PilotLaw.of(split, pilot);
    PilotLaw widest =
        proved.stream()
            .map(plan -> plan.trait(PilotLaw.class).orElseThrow())
            .reduce(
                climbed,
                (best, other) ->
                    !best.reaches(question, true) && other.most() > best.most() ? other : best);
    PilotLaw seen =
        task.mayFit() && question.variable().isCount()
            ? extended(extended(widest, true), false)
            : widest;
    double byClimbing =
        split.runCost()
            * routes.stream()
                .mapToDouble(route -> route.effort() / route.populationCost())
                .max()
                .orElseThrow();
    Plan fallback = bestProved(seen);
    double byProof = fallback.trait(Forecast.class).orElseThrow().effort();

    // A fitted mixture seldom needs twenty times less work than splitting.
    List<Surveyed<S>> ends =
        byProof <= Math.max(QUICK_LAW, byClimbing / 20)
            ? List.of()
            : question.farEnds(seen, split.pivot()).stream()
                .map(end -> survey(end, Survey.FULL_WORK / 2))
                .toList();
    if (ends.isEmpty()
        || (Double.isFinite(byProof)
            && ends.stream().allMatch(end -> end.survey.sound().isEmpty()))) {
      return List.of(fallback);
    }
    boolean missed = ends.stream().anyMatch(Surveyed::wasMissed);
    boolean splits = !task.mayFit() || (task.maySplit() && !missed && seen.equals(climbed));
    List<Plan> offers = new ArrayList<>(Double.isFinite(byProof) ? List.of(fallback) : List.of());
    if (splits) {
      // A route by the same level has the blind spots of the populations themselves.
      String alike = tails.get(0).set().levelName();
      offers.add(
          task.offer(
              "splitting",
              split,
              () -> seen,
              checks(ends, alike, null),
              new Forecast(byClimbing, false)));
    }
    if (task.mayFit() && (!splits || byClimbing > QUICK)) {
      ends.forEach(end -> fit(end.survey));
      MixtureRuns<S> runs = mixture();
      double variance =
          heldOut.stream()
              .mapToDouble(floor -> runs.relativeVariance(floor.states, floor.probability))
              .reduce(1, Math::max);
      // A mixture that sees what the populations missed has a truer picture than theirs.
      offers.add(
          task.offer(
              "importance",
              runs,
              () -> missed ? PilotLaw.of(runs, pilot) : seen,
              checks(ends, "", runs.proposal()),
              new Forecast(
                  heldOut.isEmpty() ? 1e200 : Math.min(1e200, variance * runs.runCost()), false)));
    }
    return offers;
  }

  /** The best plan with a proved bound, on the rows of this law; plain runs if there is none. */
  private Plan bestProved(PilotLaw seen) {
    ToDoubleFunction<Plan> effort =
        plan -> seen.effort(question, plan.trait(WeightedRuns.class).orElseThrow());
    Optional<Plan> best = proved.stream().min(Comparator.comparingDouble(effort));
    Plan old = best.orElseGet(() -> question.plan(new PlainRuns(question, true), pilot));
    // A pilot that was cut short shows nothing about what lies further out.
    Plan plan =
        pilot.mayGoOn()
            ? question.plan(old.trait(WeightedRuns.class).orElseThrow(), () -> seen, List.of())
            : old;
    for (Map.Entry<String, Object> choice : old.choices().entrySet()) {
      plan = Plans.choosing(choice.getKey(), choice.getValue(), plan);
    }
    return Plans.with(
        new Forecast(best.isPresent() ? effort.applyAsDouble(old) : Double.POSITIVE_INFINITY, true),
        plan);
  }

  private List<CrossCheck<?>> checks(
      List<Surveyed<S>> ends, String alike, @Nullable Proposal<S> proposal) {
    return ends.stream()
        .<CrossCheck<?>>map(
            one ->
                new CrossCheck<>(
                    one.end.atLeast(one.survey.estimate()),
                    one.survey.witnessesOf(
                        one.survey.atLeast(), route -> route.name().equals(alike)),
                    proposal))
        .toList();
  }

  @SuppressWarnings("unchecked") // All models of one variable have the same kind of state.
  private Surveyed<S> survey(FarEnd end, double work) {
    return new Surveyed<>(end, task.survey((RareSet<S>) end.model().rareSet(), work));
  }

  /**
   * Where a step is too rare for the populations, as from one failed cut set to two, surveys take
   * it by their other routes, and the mixture looks on from there.
   */
  private PilotLaw extended(PilotLaw seen, boolean above) {
    Variable x = question.variable();
    for (int step = 0;
        step < MOST_FITS && !seen.reaches(question, above) && pilot.mayGoOn();
        step++) {
      double edge = above ? x.after(seen.most()) : seen.least();
      Survey<S> next =
          survey(new FarEnd(x.beyond(edge, above), edge, above, 0), Survey.FULL_WORK / 8).survey;
      if (next.sound().isEmpty()) {
        break;
      }
      fit(next);
      PilotLaw further = PilotLaw.of(mixture(), pilot);
      if (above ? further.most() <= seen.most() : further.least() >= seen.least()) {
        break;
      }
      seen = further;
    }
    return seen;
  }

  /**
   * The mixture so far. It starts with parts for some floors of each tail, the top one among them.
   */
  private MixtureRuns<S> mixture() {
    if (mixture != null) {
      return mixture;
    }
    MixtureRuns<S> runs = MixtureRuns.start(tails.get(0), true);
    for (int side = 0; side < tails.size(); side++) {
      List<Floor<S>> found = floors.get(side);
      List<Floor<S>> later = new ArrayList<>();
      if (pilot.mayGoOn()) {
        routes.get(side).newRunner(statesPerFloor()).run(pilot.random(), collecting(later));
      }
      int stride = Math.max(2, 1 + found.size() / MOST_FITS);
      for (int k = found.size() - 1; k >= 0 && pilot.mayGoOn(); k--) {
        WeightedStates<S> others =
            k < later.size() ? later.get(k).states : WeightedStates.of(List.of(), 0);
        heldOut.add(new Floor<>(others, found.get(k).probability));
        runs =
            (found.size() - 1 - k) % stride == 0
                ? runs.with(fitted(found.get(k).states, others), false)
                : runs;
      }
    }
    mixture = runs;
    return runs;
  }

  /** Adds parts for what a survey found. */
  private void fit(Survey<S> survey) {
    if (!survey.sound().isEmpty()) {
      mixture =
          mixture().with(fitted(survey.firstStates().times(KINSHIP), survey.laterStates()), true);
      heldOut.add(new Floor<>(survey.laterStates(), survey.estimate()));
    }
  }

  private Mixture<S> fitted(WeightedStates<S> states, WeightedStates<S> others) {
    return new MixtureFit<>(tails.get(0).set().space(), states).fit(others, pilot.random());
  }
}
