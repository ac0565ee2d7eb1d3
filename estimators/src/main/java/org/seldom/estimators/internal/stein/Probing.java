package org.seldom.estimators.internal.stein;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Prober;
import org.seldom.framework.estimator.Probes;

/** How each run is probed, and how many times. */
record Probing(int probes, Kind kind) {
  enum Kind {
    INDEPENDENT,
    BALANCED,
    BATCHED
  }

  /** About the share of the work that is left when it is done in batches. */
  private static final double BATCH_COST = 0.5;

  /** In batches where the problem has them. */
  static Probing of(Model model, int probes) {
    return new Probing(
        probes,
        probes <= MOST_PROBES && BatchProber.suits(model) ? Kind.BATCHED : Kind.INDEPENDENT);
  }

  boolean balanced() {
    return kind == Kind.BALANCED;
  }

  Prober newProber(Model model) {
    return switch (kind) {
      case INDEPENDENT -> model.probes().newProber();
      case BALANCED -> new BalancedProber(model);
      case BATCHED -> new BatchProber(model, probes);
    };
  }

  double runCost(Model model) {
    Probes source = model.probes();
    double singly =
        model.costs().run() + source.cost() * (source.averageInClosedForm() ? 1 : probes);
    return switch (kind) {
      case INDEPENDENT -> singly;
      case BALANCED -> singly + BalancedProber.extraCost(model);
      case BATCHED -> singly * BATCH_COST;
    };
  }
}
