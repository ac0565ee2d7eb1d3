package org.seldom.estimators.internal.pilots;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.internal.interval.Underflow;
import org.seldom.framework.internal.replay.Space;
import org.seldom.framework.internal.splitting.Survey;
import org.seldom.framework.problem.NotApplicableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tries plans on pilot runs and finds the one with the least variance × counted work. Plans with a
 * proved bound come first. If none of them is quick, a survey offers plans that are cross-checked.
 */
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

  /** A 95% interval allows for about this many runs at the bound that were not seen. */
  private static final double UNSEEN_RUNS = 3.7;

  /** A patient trial grows until it has about this many hits, or has done this much work. */
  private static final int ENOUGH_HITS = 8;

  private static final double PATIENCE = 1.5e8;

  /** The efforts in a job that reaches 1%, and the work of one that is too quick for a survey. */
  private static final double USUAL_JOB = 1e4;

  private static final double QUICK = 3e8;

  /** A cross-checked plan wins only if it needs this many times less work than a bounded one. */
  private static final double WORTH_A_PROOF = 3;

  /** An effort above this comes from populations too few to be believed, and counts many times. */
  private static final double SLOW = 4e8;

  private static final double UNRELIABLE = 1e4;

  private final Pilot pilot;
  private final double trialWork;
  private final int fewestRuns;
  private final List<Trial> trials = new ArrayList<>();
  private final List<String> refusals = new ArrayList<>();
  private @Nullable Plan untried;
  private List<Candidate> candidates = List.of();
  private double surveyed;

  public Contest(Pilot pilot) {
    this(pilot, TRIAL_WORK, FEWEST_RUNS);
  }

  private Contest(Pilot pilot, double trialWork, int fewestRuns) {
    this.pilot = pilot;
    this.trialWork = trialWork;
    this.fewestRuns = fewestRuns;
  }

  /** One whose trials are just long enough to show that a job is easy. */
  public static Contest atAGlance(Pilot pilot) {
    return new Contest(pilot, TRIAL_WORK / 200, FEWEST_RUNS / 2);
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
      return deviation() / Math.sqrt(runs) + summary.bias();
    }

    /** Far enough above the mean to hold for the least of several trials. */
    double atMost() {
      return summary.mean()
          + DISAGREEMENT_ERRORS * error()
          + 3 * UNSEEN_RUNS * summary.reachAbove() / runs
          + summary.bias();
    }

    /** The nominal work that gives a relative variance of 1, if this is the answer. */
    double effort(double answer) {
      // No number of runs takes away a bias, such as the rounding of 1 − (1 − 1e-20).
      if (error() == 0 || !(REACH_COST * answer > summary.bias())) {
        return error() == 0 ? 0 : Double.POSITIVE_INFINITY;
      }
      double reach = reach() / answer;
      // What the trial's mean lacks of the answer must come from runs that it did not see.
      double lacking = Math.max(0, Math.abs(answer - summary.mean()) - 3 * error()) / answer;
      double unseen =
          reach * (Math.max(lacking, Math.exp(-runs / summary.kurtosis() / 2)) + 5 * REACH_COST);
      return plan.runCost() * (Math.pow(summary.deviation() / answer, 2) + unseen);
    }

    /** The probability of the goal or of its complement, whichever is the rarer. */
    double rare() {
      return Math.max(0, Math.min(summary.mean(), 1 - summary.mean()));
    }
  }

  /** Binds a plan and tries it, unless it does not apply or an exact one has been found. */
  public void enter(Supplier<Plan> binding) {
    enter(binding, 0);
  }

  /** The same for a plan with values from 0 up, whose hits may be too rare for a usual trial. */
  public void enterPatiently(Supplier<Plan> binding) {
    enter(binding, PATIENCE);
  }

  private void enter(Supplier<Plan> binding, double patience) {
    if (trials.stream().anyMatch(trial -> trial.reach() == 0 && trial.error() == 0)) {
      return;
    }
    try {
      Plan plan = binding.get();
      if (Underflow.isScaled(plan)) {
        // The answer is proved too small for any rival to see, so this plan counts as faultless.
        trials.clear();
        trials.add(
            new Trial(plan, new Summary(0, 0, 0, Double.POSITIVE_INFINITY, 0, 0, 0, List.of()), 1));
        untried = plan;
        return;
      }
      Trial trial = tryOut(plan, Pilot.size(trialWork, plan.runCost(), fewestRuns, MOST_RUNS));
      while (trial.summary().mean() * trial.runs() < ENOUGH_HITS * trial.summary().reachAbove()
          && 5.0 * trial.runs() * plan.runCost() <= patience) {
        Trial longer = tryOut(plan, 5 * trial.runs());
        if (longer.runs() <= trial.runs()) {
          break;
        }
        trial = longer;
      }
      if (trial.runs() > 0 || patience > 0) {
        // With no time for a trial, a bound alone may show a plan to be the best.
        trials.add(new Trial(plan, trial.summary(), Math.max(1, trial.runs())));
      }
      untried = untried == null ? plan : untried;
    } catch (NotApplicableException e) {
      refuse(e);
    }
  }

  /** A time limit can cut the trial short, even to no run. */
  private Trial tryOut(Plan plan, int count) {
    Runs runs = pilot.runs(count);
    double[] sums = new double[plan.sumCount()];
    plan.newWorker().run(runs, sums);
    return new Trial(plan, plan.summarise(Math.max(1, runs.made()), sums), runs.made());
  }

  /** Surveys the routes to the goal and enters what they offer, unless a plan so far is quick. */
  public void survey(Model model, Function<Survey<?>, List<Candidate>> methods) {
    double work = USUAL_JOB * leastEffort();
    if (work <= QUICK) {
      LOG.debug("no survey, as a plan with a proved bound reaches 1% in {} ns", (long) work);
      return;
    }
    try {
      Survey<?> survey = Survey.of(Space.of(model), pilot, Math.min(Survey.FULL_BUDGET, work / 3));
      surveyed = survey.estimate();
      candidates = methods.apply(survey);
    } catch (NotApplicableException e) {
      refuse(e);
    }
  }

  private void refuse(NotApplicableException e) {
    LOG.debug("passed over a method: {}", e.getMessage());
    refusals.add(String.valueOf(e.getMessage()));
  }

  /** Whether no plan applies so far. */
  public boolean isEmpty() {
    return untried == null && candidates.isEmpty();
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

  /** The nominal work with which the best plan so far reaches a relative variance of 1. */
  public double leastEffort() {
    return leastEffort(atLeast());
  }

  /** That plan. */
  public Plan quickest() {
    double answer = atLeast();
    return trials.isEmpty()
        ? winner()
        : Collections.min(trials, Comparator.comparingDouble(trial -> trial.effort(answer))).plan();
  }

  private double leastEffort(double answer) {
    return trials.stream()
        .mapToDouble(trial -> trial.effort(answer))
        .reduce(Double.POSITIVE_INFINITY, Math::min);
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
   * The best plan, or the first if there was no time for trials.
   *
   * @throws NotApplicableException if none applies
   */
  public Plan winner() {
    for (Candidate candidate : candidates) {
      LOG.debug(
          "{} has an effort of {} ns, against {} with a proved bound",
          candidate.plan().choices(),
          candidate.effort(),
          leastEffort(surveyed));
    }
    // A method that has missed some way of meeting the goal looks efficient, and too low.
    double atLeast =
        candidates.stream().mapToDouble(Candidate::atLeast).reduce(atLeast() / 2, Math::max);
    return candidates.stream()
        .filter(candidate -> candidate.atMost() >= atLeast)
        .filter(
            candidate ->
                (candidate.effort() < SLOW ? WORTH_A_PROOF : UNRELIABLE) * candidate.effort()
                    < leastEffort(Math.max(atLeast, surveyed)))
        .min(Comparator.comparingDouble(Candidate::effort))
        .map(candidate -> capped(candidate.plan()))
        .orElseGet(this::boundedWinner);
  }

  /** Lends an unconfirmed interval the upper end that the trials with a proved bound have shown. */
  private Plan capped(Plan plan) {
    double atMost = trials.stream().mapToDouble(Trial::atMost).reduce(1, Math::min);
    return Plans.revising(
        plan,
        (runs, seen) -> {
          double reach = (double) runs * Math.max(atMost, seen.mean()) / UNSEEN_RUNS;
          return seen.basis() != Basis.UNCONFIRMED || reach >= seen.reachAbove()
              ? seen
              : new Summary(
                  seen.mean(),
                  seen.deviation(),
                  seen.skew(),
                  seen.kurtosis(),
                  seen.reachBelow(),
                  reach,
                  0,
                  seen.warnings(),
                  seen.basis());
        });
  }

  private Plan boundedWinner() {
    if (trials.isEmpty()) {
      return Optional.ofNullable(untried)
          .or(() -> candidates.stream().findFirst().map(Candidate::plan))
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
    return (deviation + (shortfall + trial.summary().bias()) * trial.runs())
        * Math.sqrt(trial.plan().runCost());
  }
}
