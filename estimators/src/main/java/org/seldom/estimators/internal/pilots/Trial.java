package org.seldom.estimators.internal.pilots;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.seldom.framework.estimator.Forecast;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.Summary;
import org.seldom.samplers.Points;

/** What some pilot runs of a plan showed. */
public record Trial(Plan plan, Summary summary, int runs) {
  private static final int GROUPS = 16;

  /** A time limit can cut the trial short, even to no run. */
  public static Trial of(Plan plan, int count, Pilot pilot) {
    Optional<Points> points = plan.trait(Points.class);
    if (points.isPresent()) {
      return onPoints(
          plan, points.get(), Math.max(1, Integer.highestOneBit(count / GROUPS)), pilot);
    }
    Runs runs = pilot.runs(count);
    double[] sums = new double[plan.sumCount()];
    plan.newWorker().run(runs, sums);
    return new Trial(plan, plan.summarise(Math.max(1, runs.made()), sums), runs.made());
  }

  /**
   * Runs on points depend on each other, so the deviation is the one that the groups' spread
   * implies.
   */
  private static Trial onPoints(Plan plan, Points points, int size, Pilot pilot) {
    double[] sums = new double[plan.sumCount()];
    SummaryStatistics means = new SummaryStatistics();
    Plan.Worker worker = plan.newWorker();
    while (means.getN() < GROUPS && pilot.mayGoOn()) {
      double[] own = new double[sums.length];
      worker.run(
          new Runs(
              points.stream(pilot.random().nextLong(), 0, size, pilot.random()), size, () -> true),
          own);
      means.addValue(plan.estimate(size, own));
      Arrays.setAll(sums, i -> sums[i] + own[i]);
    }
    int runs = size * (int) means.getN();
    Summary all = plan.summarise(Math.max(1, runs), sums);
    // Raised by its own error, so that luck does not win the contest.
    double deviation =
        means.getN() < GROUPS
            ? all.deviation()
            : means.getStandardDeviation() * Math.sqrt(size) * (1 + Math.sqrt(0.5 / GROUPS));
    return new Trial(
        plan,
        new Summary(
            all.mean(),
            deviation,
            all.skew(),
            all.kurtosis(),
            all.reachBelow(),
            all.reachAbove(),
            all.bias(),
            all.warnings(),
            all.basis()),
        runs);
  }

  public double reach() {
    return Math.max(summary.reachBelow(), summary.reachAbove());
  }

  /** A trial with few informative runs is taken to have missed one run of the largest effect. */
  double deviation() {
    double informative = runs / summary.kurtosis();
    return Math.hypot(summary.deviation(), reach() * Math.sqrt(Math.exp(-informative / 2) / runs));
  }

  double error() {
    return deviation() / Math.sqrt(runs) + summary.bias();
  }

  /** Far enough above the mean to hold for the least of several trials. */
  double atMost() {
    return summary.mean()
        + DISAGREEMENT * error()
        + 3 * Summary.UNSEEN_RUNS * summary.reachAbove() / runs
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

  /** For a plan with no useful bound, whose variance must be taken as it was seen. */
  Forecast unproved() {
    double relative = summary.deviation() / summary.mean();
    double spread = Math.exp(3 * relative / Math.sqrt(runs) + 0.05);
    return relative > 0
        ? new Forecast(
            plan.runCost() * relative * relative,
            false,
            summary.mean() / spread,
            summary.mean() * spread)
        : new Forecast(Double.POSITIVE_INFINITY, false);
  }

  /**
   * The root of variance × cost, so that tiny probabilities do not underflow. Falling short of
   * {@code atLeast} counts heavily.
   */
  double score(double answer, double atLeast, double mostRuns) {
    double shortfall = Math.max(0, atLeast - rare() - DISAGREEMENT * error());
    double spread = Math.hypot(deviation(), Math.sqrt(REACH_COST * answer) * Math.sqrt(reach()));

    return (Math.max(spread, printedDeviation(mostRuns)) + (shortfall + summary.bias()) * runs)
        * Math.sqrt(plan.runCost() + AutoTuning.PILOT_WORK / mostRuns);
  }

  /** The deviation that the interval will imply after so many runs. */
  double printedDeviation(double count) {
    return (side(summary.reachBelow(), count) + side(summary.reachAbove(), count)) / 2;
  }

  private double side(double reach, double count) {
    double unseen = Summary.UNSEEN_RUNS / 2 * reach / Math.sqrt(count);
    return unseen <= deviation() / 2
        ? deviation()
        : unseen + deviation() / unseen * deviation() / 4;
  }
}
