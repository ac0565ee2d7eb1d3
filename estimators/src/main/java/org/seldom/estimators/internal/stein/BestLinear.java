package org.seldom.estimators.internal.stein;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import org.seldom.estimators.internal.pilots.Vectors;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.input.AtLeast;
import org.seldom.input.AtMost;
import org.seldom.input.Default;
import org.seldom.input.Doc;

/**
 * chen-stein + β (cbse − chen-stein), both on the same runs. A pilot gives β, so there is no bias.
 */
@Doc("The mix of chen-stein and cbse, on the same runs, that has the least variance.")
public record BestLinear(
    @Doc(SizeBiasRule.PROBES_DOC) @Default("1") @AtLeast(1) @AtMost(SizeBiasRule.MOST_PROBES)
        int probes)
    implements Estimator {

  /** Beyond these, a fit is cancelling the variance it saw against a larger one that it did not. */
  private static final double LEAST_BETA = -1;

  private static final double MOST_BETA = 2;

  /**
   * A job has about this many times a pilot's runs, and its interval allows for one unseen run
   * among them all. So a narrower range outweighs a larger variance only while the pilot shows next
   * to none.
   */
  private static final double JOB_OVER_PILOT = 20;

  @Override
  public Plan bind(Model model, Pilot pilot) {
    SizeBiasRule stein = ChenStein.rule(model);
    SizeBiasRule cbse = Cbse.rule(model);
    double beta =
        beta(
            model,
            stein,
            cbse,
            ProbedRuns.forFit(model, pilot, Probing.of(model, probes), FIT_WORK));
    return Plans.choosing(
        "cbse_share",
        beta,
        stein.plus(beta, cbse.plus(-1, stein)).plan(model, Probing.of(model, probes)));
  }

  /** Least squares, drawn towards the better of the two by one unseen run of the largest effect. */
  static double beta(Model model, SizeBiasRule stein, SizeBiasRule cbse, ProbedRuns runs) {
    SizeBiasRule difference = cbse.plus(-1, stein);
    double unit = difference.range(model);
    if (unit == 0) {
      return 0;
    }
    double[] steinValues = runs.centred(stein, unit);
    double[] differences = runs.centred(difference, unit);
    double covariance = Vectors.dot(steinValues, differences);
    double variance = Vectors.dot(differences, differences);
    double excessOfCbse =
        variance
            + 2 * covariance
            + (Math.pow(cbse.range(model) / unit, 2) - Math.pow(stein.range(model) / unit, 2))
                / JOB_OVER_PILOT;
    double better = excessOfCbse < 0 ? 1 : 0;
    return Math.min(MOST_BETA, Math.max(LEAST_BETA, (better - covariance) / (variance + 1)));
  }
}
