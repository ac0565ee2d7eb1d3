package org.seldom.estimators.internal.stein;

import java.util.function.LongToDoubleFunction;
import java.util.random.RandomGenerator;
import org.seldom.estimators.internal.pilots.Rounding;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Prober;
import org.seldom.framework.estimator.Probes;

/**
 * The form of every estimator built on probes: a run's value is onRun(W) + the mean of onProbe(V).
 */
record SizeBiasRule(LongToDoubleFunction onRun, LongToDoubleFunction onProbe) {
  static final String PROBES_DOC = "Probes to average over in each run.";
  static final int MOST_PROBES = 100_000;

  private static final double ROUNDING = 0x1p-48;
  private static final double NOTICEABLE = 1e-10;

  /** This rule plus a multiple of another. */
  SizeBiasRule plus(double factor, SizeBiasRule other) {
    return new SizeBiasRule(
        w -> onRun.applyAsDouble(w) + factor * other.onRun.applyAsDouble(w),
        v -> onProbe.applyAsDouble(v) + factor * other.onProbe.applyAsDouble(v));
  }

  /** How far apart two runs' values can be. */
  double range(Model model) {
    return ValueTable.ofRuns(model, onRun).range() + ValueTable.ofProbes(model, onProbe).range();
  }

  Plan plan(Model model, Probing probing) {
    int probes = probing.probes();
    ValueTable runTerm = ValueTable.ofRuns(model, onRun);
    ValueTable probeTerm = ValueTable.ofProbes(model, onProbe);
    Probes source = model.probes();
    // Balancing moves a value by less than the largest step, and mostly inwards.
    double slack = probing.balanced() ? probeTerm.largestStep() : 0;
    Plan plan =
        MeanPlan.of(
            runTerm.least() + probeTerm.least() - slack,
            runTerm.greatest() + probeTerm.greatest() + slack,
            probing.runCost(model),
            () -> {
              Prober prober = probing.newProber(model);
              return (runs, moments) -> {
                RandomGenerator random = runs.random();
                while (prober.next(runs)) {
                  double value = runTerm.applyAsDouble(prober.run(random));
                  moments.add(value + prober.average(probeTerm, probes, random));
                }
              };
            });
    // An answer that is a small difference of large terms is no better than their rounding.
    double rounding = ROUNDING * Math.min(runTerm.magnitude(), probeTerm.magnitude());
    Plan revised =
        Rounding.allowedFor(plan, mean -> rounding > NOTICEABLE * Math.abs(mean) ? rounding : 0);
    return source.averageInClosedForm() ? revised : Plans.choosing("probes", probes, revised);
  }
}
