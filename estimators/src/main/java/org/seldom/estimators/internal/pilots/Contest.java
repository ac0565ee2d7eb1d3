package org.seldom.estimators.internal.pilots;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.Forecast;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.PilotLaw;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.estimator.TinyUnit;
import org.seldom.framework.estimator.WeightedRuns;
import org.seldom.framework.problem.NotApplicableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the plan with the least variance × counted work, for any question. A plan is judged by its
 * own {@link Forecast} if it has one, and otherwise by a trial. One with a proved bound is
 * preferred.
 */
public final class Contest {
  private static final Logger LOG = LoggerFactory.getLogger(Contest.class);

  /** A job with more runs is judged as one without a limit. */
  private static final double FEW_RUNS = 1e5;

  private record Offer(Plan plan, Forecast forecast) {}

  private final Pilot pilot;
  private final double length;
  private final List<Trial> trials = new ArrayList<>();
  private final List<Offer> offers = new ArrayList<>();
  private final List<String> refusals = new ArrayList<>();
  private @Nullable Plan untried;

  public Contest(Pilot pilot) {
    this(pilot, 1);
  }

  private Contest(Pilot pilot, double length) {
    this.pilot = pilot;
    this.length = length;
  }

  /** One whose trials are just long enough to show that a job is easy. */
  public static Contest atAGlance(Pilot pilot) {
    return new Contest(pilot, 1.0 / 200);
  }

  /** Binds a plan and judges it, unless it does not apply or an exact one has been found. */
  public void enter(Supplier<Plan> binding) {
    enter(() -> List.of(binding.get()), 0);
  }

  /** The same for a plan with values from 0 up, whose hits may be too rare for a usual trial. */
  public void enterPatiently(Supplier<Plan> binding) {
    enter(() -> List.of(binding.get()), 4 * PILOT_WORK);
  }

  /** The same for plans that come from one pilot. */
  public void enterAll(Supplier<List<Plan>> binding) {
    enter(binding, 0);
  }

  private void enter(Supplier<List<Plan>> binding, double patience) {
    try {
      if (trials.stream().noneMatch(trial -> trial.reach() == 0 && trial.error() == 0)) {
        binding.get().forEach(plan -> judge(plan, patience));
      }
    } catch (NotApplicableException e) {
      LOG.debug("passed over a method: {}", e.getMessage());
      refusals.add(String.valueOf(e.getMessage()));
    }
  }

  private void judge(Plan plan, double patience) {
    if (plan.trait(TinyUnit.class).isPresent() || plan.solution().isPresent()) {
      // No rival can see an answer that is proved so small, or better one that was computed.
      trials.clear();
      offers.clear();
      trials.add(new Trial(plan, MeanPlan.constant(0).summarise(1, new double[0]), 1));
    } else if (plan.trait(Forecast.class).isPresent()) {
      // The last of equals wins, since it comes from the pilot that has seen most.
      offers.add(0, new Offer(plan, plan.trait(Forecast.class).orElseThrow()));
      return;
    } else {
      Trial trial =
          Trial.of(
              plan,
              Pilot.size(length * TRIAL_WORK, plan.runCost(), length < 1 ? 100 : 200, 20_000),
              pilot);
      while (trial.summary().mean() * trial.runs() < ENOUGH_HITS * trial.summary().reachAbove()
          && 5.0 * trial.runs() * plan.runCost() <= patience) {
        Trial longer = Trial.of(plan, 5 * trial.runs(), pilot);
        if (longer.runs() <= trial.runs()) {
          break;
        }
        trial = longer;
      }
      if (trial.summary().basis().compareTo(Basis.BOUNDED) > 0
          || plan.trait(WeightedRuns.class).filter(runs -> !runs.isBounded()).isPresent()) {
        offers.add(new Offer(plan, trial.unproved()));
      } else if (trial.runs() > 0 || patience > 0) {
        // With no time for a trial, a bound alone may show a plan to be the best.
        trials.add(new Trial(plan, trial.summary(), Math.max(1, trial.runs())));
      }
    }
    untried = untried == null ? plan : untried;
  }

  /** Whether no plan applies so far. */
  public boolean isEmpty() {
    return untried == null && offers.isEmpty();
  }

  /** The plans of a law that have a proved bound. */
  public List<Plan> provedPlans() {
    return proved()
        .map(Offer::plan)
        .filter(plan -> plan.trait(PilotLaw.class).isPresent())
        .toList();
  }

  private Stream<Offer> proved() {
    return offers.stream().filter(offer -> offer.forecast.isProved());
  }

  /** Whether a plan with a proved bound would end before the methods for far tails could start. */
  public boolean hasQuickPlan(Question question) {
    return leastEffort() <= (question.conditions().isEmpty() ? QUICK_LAW : QUICK);
  }

  /** A probability that the goal very likely has, by the trials. */
  private double atLeast() {
    return trials.stream()
        .mapToDouble(
            trial ->
                trial.summary().mean()
                    - 2 * (trial.error() + trial.summary().reachBelow() / trial.runs()))
        .reduce(0, Math::max);
  }

  /** The nominal work with which the best proved plan so far reaches a relative variance of 1. */
  public double leastEffort() {
    return leastEffort(atLeast());
  }

  private double leastEffort(double answer) {
    return DoubleStream.concat(
            trials.stream().mapToDouble(trial -> trial.effort(answer)),
            proved().mapToDouble(offer -> offer.forecast.effort()))
        .reduce(Double.POSITIVE_INFINITY, Math::min);
  }

  /** That plan. */
  public Plan quickest() {
    double answer = atLeast();
    return trials.isEmpty()
        ? winner()
        : Collections.min(trials, Comparator.comparingDouble(trial -> trial.effort(answer))).plan();
  }

  /** The least variance of a run so far, its reach counted in, over the squared probability. */
  public double bestRelativeVariance() {
    return trials.stream()
        .filter(trial -> trial.rare() > 0)
        .mapToDouble(
            trial ->
                Math.pow(trial.deviation() / trial.rare(), 2)
                    + REACH_COST * trial.reach() / trial.rare())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Whether a short job would get an interval that is much wider than the plans' variances need.
   */
  public boolean isHeldBackByBounds() {
    return trials.stream()
        .allMatch(trial -> trial.printedDeviation(FEW_RUNS / 50) > 2 * trial.rare());
  }

  /**
   * The best plan, or the first if there was no time for trials.
   *
   * @throws NotApplicableException if none applies
   */
  public Plan winner() {
    return winner(false);
  }

  /** The same, by the interval that the job's limit on runs will give. It may end the pilot. */
  public Plan finalWinner() {
    return winner(true);
  }

  private Plan winner(boolean isFinal) {
    offers.forEach(offer -> LOG.debug("{} has {}", offer.plan.choices(), offer.forecast));
    // A method that has missed some way of meeting the goal looks efficient, and too low.
    double atLeast =
        offers.stream()
            .mapToDouble(offer -> offer.forecast.atLeast())
            .reduce(atLeast() / 2, Math::max);
    double byProof = leastEffort(Math.max(atLeast, atLeast()));
    return offers.stream()
        .filter(offer -> offer.forecast.atMost() >= atLeast)
        .filter(
            offer ->
                offer.forecast.isProved()
                    ? offer.forecast.effort() <= byProof && Double.isFinite(byProof)
                    : (offer.forecast.effort() < SLOW ? WORTH_A_PROOF : 1e4)
                            * offer.forecast.effort()
                        < byProof)
        .min(Comparator.comparingDouble(offer -> offer.forecast.effort()))
        .map(offer -> capped(offer.plan))
        .orElseGet(() -> bestTried(isFinal));
  }

  /** Lends an unconfirmed interval the upper end that the trials with a proved bound have shown. */
  private Plan capped(Plan plan) {
    double atMost = trials.stream().mapToDouble(Trial::atMost).reduce(1, Math::min);
    return Plans.revising(
        plan,
        (runs, seen) -> {
          double reach = (double) runs * Math.max(atMost, seen.mean()) / Summary.UNSEEN_RUNS;
          return seen.basis() != Basis.UNCONFIRMED || reach >= seen.reachAbove()
              ? seen
              : seen.withReach(reach, 0, seen.basis());
        });
  }

  private Plan bestTried(boolean isFinal) {
    if (trials.isEmpty()) {
      return offers.stream()
          .findFirst()
          .map(Offer::plan)
          .or(() -> Optional.ofNullable(untried))
          .orElseThrow(() -> new NotApplicableException(String.join("; ", refusals)));
    }
    // A plan that has missed some way of meeting the goal looks precise, and too low.
    double atLeast =
        trials.stream()
            .mapToDouble(trial -> trial.rare() - DISAGREEMENT * trial.error())
            .max()
            .orElseThrow();
    double rare =
        Math.max(atLeast, Collections.min(trials, Comparator.comparingDouble(Trial::error)).rare());
    for (Trial trial : trials) {
      LOG.debug(
          "tried {} on {} runs of {} ns: {} ± {}, score {} (the least wins)",
          trial.plan().choices(),
          trial.runs(),
          trial.plan().runCost(),
          trial.summary().mean(),
          trial.error(),
          trial.score(rare, atLeast, Double.POSITIVE_INFINITY));
    }
    DoubleFunction<Plan> bestFor =
        runs ->
            Collections.min(
                    trials, Comparator.comparingDouble(trial -> trial.score(rare, atLeast, runs)))
                .plan();
    // The limit is asked for only where it changes the choice, as a resumed job must repeat that.
    for (double runs = 250; isFinal && runs < FEW_RUNS; runs *= 4) {
      Plan best = bestFor.apply(runs);
      if (!best.equals(bestFor.apply(4 * runs < FEW_RUNS ? 4 * runs : Double.POSITIVE_INFINITY))
          && pilot.mayGoOn()
          && !pilot.jobMayExceed(2 * runs)) {
        return best;
      }
    }
    return bestFor.apply(Double.POSITIVE_INFINITY);
  }
}
