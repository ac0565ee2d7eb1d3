package org.seldom.estimators.internal.stein;

import java.util.function.BiConsumer;
import org.seldom.framework.estimator.Masses;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Prober;
import org.seldom.framework.estimator.Probes;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.WeightedRuns;

/**
 * Probes for a whole law. As j P(W = j) = λ P(V = j), one whose value is V gives it the weight λ/V.
 */
record SizeBiasedRuns(Model model, Probes source, int probes) implements WeightedRuns {
  @Override
  public BiConsumer<Runs, Masses> newWorker() {
    Prober prober = source.newProber();
    return (runs, masses) -> {
      while (runs.next()) {
        prober.run(runs.random());
        if (probes == 1) {
          double value = (double) prober.probe(runs.random());
          masses.addRuns(value, source.mean() / value, 1);
        } else {
          prober.forEachTerm(
              probes,
              runs.random(),
              (value, share) -> masses.add((double) value, share * source.mean() / (double) value));
          masses.endRun();
        }
      }
    };
  }

  @Override
  public double runCost() {
    return model.costs().run() + probes * source.cost();
  }

  @Override
  public double heaviest(double edge, boolean above) {
    return source.mean() / Math.max(above ? edge : 0, (double) model.goal().leastValue(1));
  }

  @Override
  public boolean seeksTails() {
    return false;
  }

  @Override
  public boolean leavesRest() {
    return true;
  }
}
