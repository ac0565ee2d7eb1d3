package org.seldom.estimators.internal.variance;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Summary;

/**
 * Reads the controlled value from a tally that has the controls after it, and holds their stated
 * means against the runs: a wrong one would move the answer and leave its interval narrow.
 */
record ControlledPlan(Plan joint, List<Control> controls) implements Plan {
  /** A right mean is this many standard errors off about once in two million. */
  private static final double APART = 5;

  @Override
  public int sumCount() {
    return joint.sumCount();
  }

  @Override
  public Worker newWorker() {
    return joint.newWorker();
  }

  @Override
  public double runCost() {
    return joint.runCost();
  }

  @Override
  public Summary summarise(long runs, double[] sums) {
    Summary value = joint.summarise(runs, sums);
    for (int j = 0; j < controls.size(); j++) {
      Control control = controls.get(j);
      Summary seen = joint.outputs().get(j + 1).summarise(runs, sums);
      double off = Math.abs(seen.mean() - control.mean());
      double unseen = control.unseen(runs);
      double chance =
          APART
                  * (seen.deviation() / Math.sqrt((double) runs)
                      + Summary.UNSEEN_RUNS
                          * Math.max(seen.reachBelow(), seen.reachAbove())
                          / (double) runs)
              + unseen
              + 1e-9 * Math.abs(control.mean());
      boolean isWrong = off > chance;
      value =
          value.withReach(
              value.reachAbove(),
              value.bias() + Math.abs(control.coefficient()) * (isWrong ? off + chance : unseen),
              isWrong ? Basis.UNCONFIRMED : value.basis());
      if (isWrong) {
        value =
            value.withWarning(
                String.format(
                    Locale.ROOT,
                    "the runs give '%s' a mean of %.6g, which is not the %.6g stated under controls; correct it, as the estimate rests on it",
                    control.name(),
                    seen.mean(),
                    control.mean()));
      }
    }
    return value;
  }

  @Override
  public Map<String, Object> choices() {
    Map<String, Object> choices = new LinkedHashMap<>();
    controls.forEach(
        control -> choices.put("coefficient_" + control.name(), control.coefficient()));
    return choices;
  }
}
