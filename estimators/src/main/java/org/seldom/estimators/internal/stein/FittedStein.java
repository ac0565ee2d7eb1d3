package org.seldom.estimators.internal.stein;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.seldom.estimators.internal.pilots.Vectors;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.input.AtLeast;
import org.seldom.input.AtMost;
import org.seldom.input.Doc;

/**
 * best-linear plus the least-squares combination of C_j = 1{W = j} − λ 1{V = j}/j, each of mean 0.
 * The fit is made on a pilot, so there is no bias.
 */
@Doc(
    "The best control variate that the size-bias identity allows, fitted on a pilot, with many probes a run.")
public record FittedStein(
    @Doc(SizeBiasRule.PROBES_DOC + " Chosen from the pilot if not given.")
        @AtLeast(1)
        @AtMost(SizeBiasRule.MOST_PROBES)
        @Nullable Integer probes)
    implements Estimator {

  /** Values that agree but for rounding vary by less than this, in units of their range. */
  private static final double ROUNDING_VARIANCE = 1e-26;

  @Override
  public Plan bind(Model model, Pilot pilot) {
    SizeBiasRule stein = ChenStein.rule(model);
    Probing chosen =
        probes != null ? Probing.of(model, probes) : chooseProbing(model, stein, pilot);
    return fit(model, stein, ProbedRuns.forFit(model, pilot, chosen, PILOT_WORK))
        .plan(model, chosen);
  }

  private static SizeBiasRule fit(Model model, SizeBiasRule stein, ProbedRuns runs) {
    SizeBiasRule cbse = Cbse.rule(model);
    SizeBiasRule mix = stein.plus(BestLinear.beta(model, stein, cbse, runs), cbse.plus(-1, stein));
    return new SteinControls(runs, model.probes().mean()).improve(mix, mix.range(model));
  }

  private static Probing chooseProbing(Model model, SizeBiasRule stein, Pilot pilot) {
    double probesPerRun = model.costs().run() / model.probes().cost();
    double most = Math.min(MOST_PROBES, MOST_PROBE_WORK * probesPerRun);
    boolean batched = BatchProber.suits(model);
    boolean balanced = !batched && BalancedProber.suits(model);
    if (model.probes().averageInClosedForm() || (most < 2 && !balanced)) {
      return Probing.of(model, 1);
    }
    Probing scouting =
        new Probing(
            (int) Math.max(8, most / MOST_PROBE_WORK),
            balanced ? Probing.Kind.BALANCED : Probing.Kind.INDEPENDENT);
    ProbedRuns runs =
        ProbedRuns.make(
            model, pilot, scouting, Pilot.size(TRIAL_WORK, scouting.runCost(model), 100, 5000));
    Outlook best = outlook(model, stein, runs, scouting, most);
    if (balanced) {
      Outlook plain =
          outlook(
              model,
              stein,
              runs.unbalanced(),
              new Probing(scouting.probes(), Probing.Kind.INDEPENDENT),
              most);
      best =
          best.deviationTimesRootCost() < BALANCING_GAIN * plain.deviationTimesRootCost()
              ? best
              : plain;
    }
    return batched
        ? Probing.of(
            model,
            (int) Math.min(MOST_PROBES, Math.ceil(MORE_IF_BATCHED * best.probing().probes())))
        : best.probing();
  }

  private record Outlook(Probing probing, double deviationTimesRootCost) {}

  /** With variance between + within/K and cost run + K probe, the product is least at this K. */
  private static Outlook outlook(
      Model model, SizeBiasRule stein, ProbedRuns runs, Probing scouting, double most) {
    SizeBiasRule rule = fit(model, stein, runs);
    double unit = Math.max(rule.range(model), Double.MIN_NORMAL);
    double[] values = runs.centred(rule, unit);
    double within = Math.max(0, runs.varianceWithinRuns(rule, unit));
    double between =
        Math.max(
            0, Vectors.dot(values, values) / Math.max(1, runs.size()) - within / scouting.probes());
    double probesPerRun = model.costs().run() / model.probes().cost();
    // Where the pilot hardly shows the variance, equal work for both is within twice the best.
    boolean sure =
        between + within > ROUNDING_VARIANCE
            && Vectors.effectiveSize(Arrays.stream(values).map(value -> value * value).toArray())
                >= ENOUGH_HITS;
    double ideal = sure ? Math.sqrt(within / between * probesPerRun) : probesPerRun;
    Probing probing =
        new Probing((int) Math.max(1, Math.round(Math.min(most, ideal))), scouting.kind());
    return new Outlook(
        probing, unit * Math.sqrt((between + within / probing.probes()) * probing.runCost(model)));
  }
}
