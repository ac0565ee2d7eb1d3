package org.seldom.estimators.internal.costly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.seldom.estimators.internal.costly.LimitState.Call;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.CallBudget;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.samplers.population.MarginLevel;
import org.seldom.samplers.states.Recording;

/**
 * Importance sampling for a model whose calls are counted, after Dubourg, Sudret and Deheeger,
 * "Metamodel-based importance sampling for structural reliability analysis". The pilot searches for
 * the design points, and teaches a surrogate the boundary. A run then draws many candidates, picks
 * one by the surrogate's chance, and calls the model there. Its weight undoes the pick, so a poor
 * surrogate costs precision and brings no bias.
 */
public final class SurrogateSampling {
  /** The pilot's share of the calls, and the most that it can use well. */
  private static final double PILOT_SHARE = 0.58;

  private static final double MOST_PILOT_CALLS = 6000;

  /** A search takes some calls for each variable, and memory for each pair. */
  static final int MOST_VARIABLES = 1000;

  private static final int FEWEST_LESSONS = 3;
  private static final int MOST_LESSONS = 10;

  /** The surrogate's error times β, which is about the share of the goal that it misjudges. */
  private static final double GOOD_ENOUGH = 0.04;

  private static final double WIDEST_BLUR = 0.6;

  /** A run not yet seen is taken to weigh up to so many usual ones. */
  private static final double UNSEEN_WEIGHT = 2;

  private SurrogateSampling() {}

  /**
   * Empty unless the calls are counted, the question is one probability with margins, and a way to
   * it is found.
   */
  public static Optional<Plan> plan(Question question, Pilot pilot) {
    Problem problem = question.variable().problem();
    long left = problem.ability(CallBudget.class).map(CallBudget::left).orElse(0L);
    if (left < 20
        || question.conditions().size() != 1
        || problem.runsAreDependent()
        || problem.ability(MarginSimulation.class).isEmpty()) {
      return Optional.empty();
    }
    Model model = question.conditions().get(0);
    LimitState state =
        new LimitState(
            model, Math.min(MOST_PILOT_CALLS, PILOT_SHARE * (double) left), pilot::mayGoOn);
    if (state.dimension() == 0 || state.dimension() > MOST_VARIABLES) {
      return Optional.empty();
    }
    WaySearch search = WaySearch.of(Descent.sparing(state), pilot.random());
    model.keep(search);
    if (search.ways().isEmpty()) {
      return Optional.empty();
    }
    Plan plan = taught(state, search, model.costs().run(), pilot.random());
    return Optional.of(
        Plans.choosing(
            "ways",
            search.ways().stream()
                .map(
                    way ->
                        new TreeMap<>(Map.of("beta", way.beta(), "probability", way.probability())))
                .toList(),
            state.isFlipped() ? Plans.complement(plan) : plan));
  }

  /**
   * Calls the model where the surrogate matters most, until it foresees the values well or the
   * calls are spent.
   */
  private static Plan taught(
      LimitState state, WaySearch search, double callCost, RandomGenerator random) {
    List<DesignPoint> ways = search.ways();
    double beta = Math.max(1, ways.get(0).beta());
    int size = 10 + state.dimension();
    double error = WIDEST_BLUR;
    double lastError = 0;
    Optional<SurrogateLaw> earlier = Optional.empty();
    for (int lesson = 0; ; lesson++) {
      Kriging surrogate =
          new Kriging(
              state.calls(),
              ways,
              earlier.map(SurrogateLaw::surrogate),
              lesson % 2 == 1 && error > GOOD_ENOUGH);
      SurrogateLaw law =
          SurrogateLaw.of(
              surrogate,
              Math.min(WIDEST_BLUR, Math.max(GOOD_ENOUGH / 2, error)) / beta,
              ways,
              earlier,
              random);
      if (lesson == MOST_LESSONS
          || (lesson >= FEWEST_LESSONS && error < GOOD_ENOUGH)
          || !state.affords(size)) {
        return sampling(
            state, law, Math.min(0.6, 0.12 + 0.6 * error), callCost, search.isComplete());
      }
      double squares =
          state.at(mostTelling(law, state.calls(), size)).stream()
              .mapToDouble(
                  call -> {
                    double[] point = call.point().toArray();
                    return Math.min(
                        4,
                        Math.pow(
                            beta
                                * (call.value() - surrogate.value(point))
                                / surrogate.slopeAt(point),
                            2));
                  })
              .average()
              .orElseThrow();
      error = Math.sqrt(lesson == 0 ? squares : 0.75 * squares + 0.25 * lastError);
      lastError = squares;
      earlier = Optional.of(law);
    }
  }

  /** States that are near the boundary, and far from the calls and from each other. */
  private static List<RealVector> mostTelling(SurrogateLaw law, List<Call> calls, int count) {
    List<RealVector> points =
        law.states().stream()
            .<RealVector>map(state -> new ArrayRealVector(state.toArray()))
            .toList();
    double[] nearness =
        law.states().stream().mapToDouble(state -> 1 / (1 + Math.abs(law.depth(state)))).toArray();
    double[] gaps =
        points.stream()
            .mapToDouble(
                point ->
                    calls.stream()
                        .mapToDouble(call -> call.point().getDistance(point))
                        .min()
                        .orElseThrow())
            .toArray();
    List<RealVector> chosen = new ArrayList<>();
    while (chosen.size() < count) {
      RealVector next =
          points.get(
              IntStream.range(0, gaps.length)
                  .boxed()
                  .max(Comparator.comparingDouble(i -> gaps[i] * nearness[i]))
                  .orElseThrow());
      Arrays.setAll(gaps, i -> Math.min(gaps[i], points.get(i).getDistance(next)));
      chosen.add(next);
    }
    return chosen;
  }

  /** Takes the share of the runs that are picked without regard to the surrogate. */
  private static Plan sampling(
      LimitState state, SurrogateLaw law, double distrust, double callCost, boolean isSearched) {
    int candidates =
        (int)
            Math.max(30, Math.min(Math.min(2000, 2e7 / law.surrogate().cost()), 30 * law.spread()));
    Plan plan =
        MeanPlan.of(
                0,
                1e300,
                callCost,
                () -> {
                  MarginLevel level = state.newLevel();
                  return (runs, moments) -> {
                    while (runs.next()) {
                      RandomGenerator random = runs.independentRandom();
                      Recording picked = new Recording(0);
                      double total = 0;
                      double weight = 0;
                      for (int i = 0; i < candidates; i++) {
                        Recording candidate = new Recording(state.dimension());
                        law.candidates().draw(random, candidate);
                        double logRatio = law.candidates().logRatio(candidate);
                        double claim =
                            distrust
                                + (1 - distrust)
                                    * Math.exp(
                                        Math.min(
                                            300,
                                            law.logChance(candidate) - logRatio - law.logMass()));
                        total += claim;
                        if (random.nextDouble() * total <= claim) {
                          picked = candidate;
                          weight = Math.exp(-logRatio) / claim;
                        }
                      }
                      level.run(picked, random);
                      moments.add(state.valueOf(level) > 0 ? total / candidates * weight : 0);
                    }
                  };
                })
            .withObservedTail(Math.max(Double.MIN_NORMAL, Math.exp(law.logMass())));
    return Plans.revising(
        plan,
        (runs, seen) ->
            isSearched && seen.mean() > 0
                ? seen.withReach(
                    Math.max(seen.likelyReach(), UNSEEN_WEIGHT * seen.mean()), 0, Basis.SEARCHED)
                : seen);
  }
}
