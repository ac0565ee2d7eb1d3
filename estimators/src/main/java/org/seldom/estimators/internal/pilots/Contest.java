package org.seldom.estimators.internal.pilots;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.problem.NotApplicableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tries plans on pilot runs and finds the one with the least variance × counted work. */
public final class Contest {
  private static final Logger LOG = LoggerFactory.getLogger(Contest.class);
  private static final double TRIAL_WORK = 4e6;
  private static final int FEWEST_RUNS = 200;
  private static final int MOST_RUNS = 20_000;

  /**
   * At a relative precision ε, a reach D in the interval costs as many runs as a variance of about
   * 2εpD would. Plans are compared for ε = 0.1%.
   */
  private static final double REACH_COST = 2e-3;

  private static final double DISAGREEMENT_ERRORS = 4;

  private final Pilot pilot;
  private final List<Trial> trials = new ArrayList<>();
  private final List<String> refusals = new ArrayList<>();
  private @Nullable Plan untried;

  public Contest(Pilot pilot) {
    this.pilot = pilot;
  }

  private record Trial(Plan plan, Summary summary, int runs) {
    double reach() {
      return Math.max(summary.reachBelow(), summary.reachAbove());
    }

    /** A trial with few informative runs is taken to have missed one run of the largest effect. */
    double deviation() {
      double informative = runs / summary.kurtosis();
      return Math.hypot(
          summary.deviation(), reach() * Math.sqrt(Math.exp(-informative / 2) / runs));
    }

    double error() {
      return deviation() / Math.sqrt(runs);
    }

    /** The probability of the goal or of its complement, whichever is the rarer. */
    double rare() {
      return Math.max(0, Math.min(summary.mean(), 1 - summary.mean()));
    }
  }

  /** Binds a plan and tries it, unless it does not apply or an exact one has been found. */
  public void enter(Supplier<Plan> binding) {
    if (trials.stream().anyMatch(trial -> trial.reach() == 0 && trial.deviation() == 0)) {
      return;
    }
    try {
      Plan plan = binding.get();
      int runs = Pilot.size(TRIAL_WORK, plan.runCost(), FEWEST_RUNS, MOST_RUNS);
      pilot.trial(plan, runs).ifPresent(summary -> trials.add(new Trial(plan, summary, runs)));
      untried = untried == null ? plan : untried;
    } catch (NotApplicableException e) {
      LOG.debug("passed over a method: {}", e.getMessage());
      refusals.add(String.valueOf(e.getMessage()));
    }
  }

  /** The least variance of a run so far, over the squared probability. */
  public double bestRelativeVariance() {
    return trials.stream()
        .filter(trial -> trial.rare() > 0)
        .mapToDouble(trial -> Math.pow(trial.deviation() / trial.rare(), 2))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * The best plan, or the first if there was no time for trials.
   *
   * @throws NotApplicableException if none applies
   */
  public Plan winner() {
    if (trials.isEmpty()) {
      return Optional.ofNullable(untried)
          .orElseThrow(() -> new NotApplicableException(String.join("; ", refusals)));
    }
    // A plan that has missed some way of meeting the goal looks precise, and too low.
    double atLeast =
        trials.stream()
            .mapToDouble(trial -> trial.rare() - DISAGREEMENT_ERRORS * trial.error())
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
          score(trial, rare, atLeast));
    }
    return Collections.min(trials, Comparator.comparingDouble(trial -> score(trial, rare, atLeast)))
        .plan();
  }

  /** The root of variance × cost, so that tiny probabilities do not underflow. */
  private static double score(Trial trial, double rare, double atLeast) {
    double shortfall = Math.max(0, atLeast - trial.rare() - DISAGREEMENT_ERRORS * trial.error());
    double deviation =
        Math.hypot(trial.deviation(), Math.sqrt(REACH_COST * rare) * Math.sqrt(trial.reach()));
    return (deviation + shortfall * trial.runs()) * Math.sqrt(trial.plan().runCost());
  }
}
