package org.seldom.framework.internal.law;

import java.util.function.BiConsumer;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Prober;
import org.seldom.framework.estimator.Probes;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.problem.NotApplicableException;

/** A way to turn runs into {@link Masses}. Immutable, and shared between threads. */
public interface LawSampler {
  /** Makes runs on one thread. */
  BiConsumer<Runs, Masses> newWorker();

  /** The cost of a run, in nominal nanoseconds. */
  double runCost();

  /** A proved bound on the weight that one run gives to the values from an edge up, or below it. */
  double heaviest(double edge, boolean above);

  /**
   * Whether that bound is near enough to the weights to rest an interval on. If not, a {@link
   * FarEndCheck} is needed.
   */
  default boolean isBounded() {
    return true;
  }

  /**
   * The value up to which probabilities are summed from below, so that the lower tail keeps its
   * relative accuracy.
   */
  default double seam() {
    return Double.NEGATIVE_INFINITY;
  }

  /** Whether runs give no weight to 0, which then has all that the other values leave. */
  default boolean leavesRest() {
    return false;
  }

  /** Plain runs, each one value of weight 1. */
  static LawSampler plain(Variable variable) {
    return new PlainSampler(variable);
  }

  /**
   * Probes. As j P(W = j) = λ P(V = j), one whose value is V gives it the weight λ/V.
   *
   * @throws NotApplicableException if the problem has none, or the variable is not W or T
   */
  static LawSampler probed(Variable variable, int probes) {
    Model model =
        variable
            .model()
            .orElseThrow(
                () -> new NotApplicableException("gives the law of W or T only; use auto"));
    if (variable.most() == 0) {
      return plain(variable);
    }
    Probes source = model.probes();
    return new LawSampler() {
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
                  (value, share) ->
                      masses.add((double) value, share * source.mean() / (double) value));
              masses.endRun();
            }
          }
        };
      }

      @Override
      public boolean leavesRest() {
        return true;
      }

      @Override
      public double runCost() {
        return model.costs().run() + probes * source.cost();
      }

      @Override
      public double heaviest(double edge, boolean above) {
        return source.mean() / Math.max(above ? edge : 0, (double) model.goal().leastValue(1));
      }
    };
  }
}
