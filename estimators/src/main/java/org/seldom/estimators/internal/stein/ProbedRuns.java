package org.seldom.estimators.internal.stein;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import java.util.random.RandomGenerator;
import org.seldom.estimators.internal.pilots.Recent;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Prober;
import org.seldom.framework.estimator.Runs;

/**
 * A pilot's runs with the values of their probes, kept so that many rules can be tried on them. A
 * run's average over its probes is Σ share × g(value) over its terms.
 */
final class ProbedRuns {

  /** The probes drawn in each run: none if their average is in closed form. */
  private final int probes;

  private final int[] counts;
  private final int[] probed;
  private final double[] lucks;

  /** The share of a further term at W. One at W + 1 brings the shares' sum to 1. */
  private final double[] atCount;

  private int size;

  private ProbedRuns(int runs, int probes) {
    this.probes = probes;
    counts = new int[runs];
    probed = new int[runs * probes];
    lucks = new double[runs * probes];
    atCount = new double[runs];
  }

  /** Runs to fit a rule on. None if they would show no event, as then there is nothing to fit. */
  static ProbedRuns forFit(Model model, Pilot pilot, Probing probing, double work) {
    Probing kept = new Probing(Math.min(probing.probes(), MOST_PROBES), probing.kind());
    int count = runsToFit(work, kept.runCost(model));
    return make(model, pilot, kept, count * model.probes().mean() < 1 ? 0 : count);
  }

  static ProbedRuns make(Model model, Pilot pilot, Probing probing, int count) {
    ProbedRuns made =
        new ProbedRuns(count, model.probes().averageInClosedForm() ? 0 : probing.probes());
    Prober prober = probing.newProber(model);
    Runs runs = pilot.runs(count);
    while (prober.next(runs)) {
      made.add(prober, runs.random());
    }
    return made;
  }

  private void add(Prober prober, RandomGenerator random) {
    int count = (int) prober.run(random);
    counts[size] = count;
    if (probes == 0) {
      atCount[size] = prober.average(v -> v == count ? 1 : 0, 1, random);
    }
    for (int at = size * probes; at < (size + 1) * probes; at++) {
      probed[at] = (int) prober.probe(random);
      lucks[at] = prober instanceof BalancedProber balanced ? balanced.luck() : 0;
      atCount[size] -= lucks[at] / probes;
    }
    size++;
  }

  /** The same runs, as a plain prober would have averaged them. */
  ProbedRuns unbalanced() {
    ProbedRuns plain = new ProbedRuns(size, probes);
    System.arraycopy(counts, 0, plain.counts, 0, size);
    System.arraycopy(probed, 0, plain.probed, 0, size * probes);
    plain.size = size;
    return plain;
  }

  int size() {
    return size;
  }

  /** The terms of each run. */
  int width() {
    return probes + 2;
  }

  int count(int run) {
    return counts[run];
  }

  int probed(int run, int term) {
    return term < probes ? probed[run * probes + term] : Math.max(1, counts[run] + term - probes);
  }

  double share(int run, int term) {
    if (term < probes) {
      return 1.0 / probes;
    }
    return term == probes ? atCount[run] : (probes == 0 ? 1 : 0) - atCount[run];
  }

  /** Whether a term is a value that V took, and not a correction. */
  boolean isOutcome(int run, int term) {
    return probes == 0 ? share(run, term) > 0 : term < probes;
  }

  /** Each run's value under a rule, less their mean, in units that keep squares from underflow. */
  double[] centred(SizeBiasRule rule, double unit) {
    Recent onRun = new Recent(rule.onRun());
    Recent onProbe = new Recent(rule.onProbe());
    double[] values = new double[size];
    double sum = 0;
    for (int run = 0; run < size; run++) {
      double value = onRun.applyAsDouble(counts[run]);
      for (int term = 0; term < width(); term++) {
        value += share(run, term) * onProbe.applyAsDouble(probed(run, term));
      }
      values[run] = value / unit;
      sum += values[run] - values[0];
    }
    double mean = size == 0 ? 0 : values[0] + sum / size;
    for (int run = 0; run < size; run++) {
      values[run] -= mean;
    }
    return values;
  }

  /** The variance of one probe's term given its run, in the same units; needs two probes a run. */
  double varianceWithinRuns(SizeBiasRule rule, double unit) {
    Recent onProbe = new Recent(rule.onProbe());
    double total = 0;
    for (int run = 0; run < size; run++) {
      double step =
          onProbe.applyAsDouble(probed(run, probes))
              - onProbe.applyAsDouble(probed(run, probes + 1));
      double origin = onProbe.applyAsDouble(probed(run, 0)) - lucks[run * probes] * step;
      double sum = 0;
      double squares = 0;
      for (int k = 1; k < probes; k++) {
        double term =
            (onProbe.applyAsDouble(probed(run, k)) - lucks[run * probes + k] * step - origin)
                / unit;
        sum += term;
        squares += term * term;
      }
      total += (squares - sum * sum / probes) / (probes - 1);
    }
    return size == 0 ? 0 : total / size;
  }
}
