package org.seldom.estimators.internal.choosing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.seldom.estimators.internal.pilots.AutoTuning;
import org.seldom.estimators.internal.pilots.Contest;
import org.seldom.estimators.internal.pilots.Trial;
import org.seldom.estimators.internal.variance.Antithetic;
import org.seldom.estimators.internal.variance.ControlVariates;
import org.seldom.estimators.internal.variance.LatinHypercube;
import org.seldom.framework.estimator.Expectation;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.QuantityBounds;
import org.seldom.samplers.Points;

/**
 * What {@code auto} tries on a question that is not rare: the textbook methods, and Sobol points.
 */
final class Smooth {
  /** With a greater kurtosis, or relative variance, the answer lies in rare runs. */
  private static final double NOT_RARE = 50;

  /** Costlier runs have too many draws for even points to help. */
  private static final double MOST_RUN_COST = 5000;

  private Smooth() {}

  /** Enters them for a probability, if the problem's events have margins and it is common. */
  static void enter(Contest contest, Model model, Pilot pilot) {
    if (contest.bestRelativeVariance() < NOT_RARE
        && model.costs().run() < MOST_RUN_COST
        && model.problem().ability(BinaryInputs.class).isEmpty()
        && model.problem().ability(MarginSimulation.class).isPresent()
        && pilot.mayGoOn()) {
      methods(Expectation.of(model)).forEach(contest::enter);
    }
  }

  /** The best of them for the mean of a quantity, if its far values are proved not to matter. */
  static Optional<Plan> forMean(Question question, Pilot pilot) {
    Variable variable = question.variable();
    if (!question.weighsUnboundedValues()
        || variable.runCost() > MOST_RUN_COST
        || variable.problem().ability(QuantityBounds.class).isEmpty()) {
      return Optional.empty();
    }
    Expectation x;
    try {
      x = question.expectation(pilot);
    } catch (NotApplicableException moreThanAMean) {
      return Optional.empty();
    }
    Trial plain = trial(Plans.choosing("chosen", "raw", x.plainPlan(0)), pilot);
    double spread = plain.summary().deviation();
    if (!x.isProved()
        || plain.summary().kurtosis() > NOT_RARE
        || !(x.beyond(1e-4, false) + x.beyond(1e-4, true) < 0.01 * spread)) {
      return Optional.empty();
    }
    List<Supplier<Plan>> methods = new ArrayList<>(methods(x));
    if (variable.problem().ability(EventProbabilities.class).isPresent()) {
      methods.add(
          () ->
              Plans.choosing(
                  "chosen",
                  "control-variates",
                  new ControlVariates(null).plan(x, variable, pilot)));
    }
    return Stream.concat(
            Stream.of(plain),
            methods.stream()
                .map(method -> trial(method.get(), pilot))
                .filter(trial -> pilot.mayGoOn()))
        .min(
            Comparator.comparingDouble(
                trial ->
                    trial.plan().runCost()
                        * (Math.pow(trial.summary().deviation() / spread, 2)
                            + AutoTuning.REACH_COST * trial.reach() / spread)))
        .map(Trial::plan);
  }

  private static Trial trial(Plan plan, Pilot pilot) {
    return Trial.of(plan, Pilot.size(AutoTuning.TRIAL_WORK, plan.runCost(), 4096, 20_000), pilot);
  }

  private static List<Supplier<Plan>> methods(Expectation x) {
    return List.of(
        () -> Plans.choosing("chosen", "antithetic", Antithetic.plan(x)),
        () ->
            Plans.choosing(
                "chosen", "latin-hypercube", LatinHypercube.plan(x, Points.LATIN_HYPERCUBE)),
        () ->
            Plans.choosing(
                "chosen",
                "raw",
                Plans.choosing("points", "sobol", LatinHypercube.plan(x, Points.SOBOL))));
  }
}
