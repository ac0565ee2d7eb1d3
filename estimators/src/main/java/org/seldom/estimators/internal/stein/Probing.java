package org.seldom.estimators.internal.stein;

import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Prober;
import org.seldom.framework.estimator.Probes;

/** How each run is probed: how many times, and whether by a {@link BalancedProber}. */
record Probing(int probes, boolean balanced) {
  static Probing plain(int probes) {
    return new Probing(probes, false);
  }

  Prober newProber(Model model) {
    return balanced ? new BalancedProber(model) : model.probes().newProber();
  }

  double runCost(Model model) {
    Probes source = model.probes();
    return model.costs().run()
        + (balanced ? BalancedProber.extraCost(model) : 0)
        + source.cost() * (source.averageInClosedForm() ? 1 : probes);
  }
}
