package org.seldom.estimators.internal.stein;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Moments;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Prober;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.SharedRuns;

/** Probed runs that serve several goals, each with its own {@link SizeBiasRule}. */
final class SharedRules implements SharedRuns.Values, Prober.Terms {
  private static final int SLOTS = 1 << 10;

  private final Prober prober;
  private final int probes;
  private final boolean oneTerm;
  private final Rows onRun;
  private final Rows onProbe;
  private final double[] values;

  /** With one probe a run, runs with the same W and V are counted, and valued once. */
  private final long[] runValues = new long[SLOTS];

  private final long[] probeValues = new long[SLOTS];
  private final int[] counts = new int[SLOTS];

  private SharedRules(Model model, List<SizeBiasRule> rules, int probes) {
    prober = Probing.of(model, probes).newProber(model);
    this.probes = probes;
    oneTerm = probes == 1 && !model.probes().averageInClosedForm();
    onRun = new Rows(rules.stream().map(SizeBiasRule::onRun).toList());
    onProbe = new Rows(rules.stream().map(SizeBiasRule::onProbe).toList());
    values = new double[rules.size()];
  }

  static Plan plan(List<Model> models, Function<Model, SizeBiasRule> ruleOf, int probes) {
    List<SizeBiasRule> rules = models.stream().map(ruleOf).toList();
    List<Plan> parts =
        IntStream.range(0, rules.size())
            .mapToObj(i -> rules.get(i).plan(models.get(i), Probing.of(models.get(i), probes)))
            .toList();
    return SharedRuns.of(
        parts, parts.get(0).runCost(), () -> new SharedRules(models.get(0), rules, probes));
  }

  @Override
  public void run(Runs runs, Moments[] moments) {
    RandomGenerator random = runs.random();
    while (prober.next(runs)) {
      long w = prober.run(random);
      if (oneTerm) {
        count(w, prober.probe(random), moments);
      } else {
        System.arraycopy(onRun.at(w), 0, values, 0, values.length);
        prober.forEachTerm(probes, random, this);
        for (int i = 0; i < values.length; i++) {
          moments[i].add(values[i]);
        }
      }
    }
    for (int slot = 0; slot < SLOTS; slot++) {
      flush(slot, moments);
    }
  }

  @Override
  public void add(long value, double share) {
    double[] row = onProbe.at(value);
    for (int i = 0; i < values.length; i++) {
      values[i] += share * row[i];
    }
  }

  private void count(long w, long v, Moments[] moments) {
    int slot = (int) (32 * (v - w) + w) & (SLOTS - 1);
    if (runValues[slot] != w || probeValues[slot] != v) {
      flush(slot, moments);
      runValues[slot] = w;
      probeValues[slot] = v;
    }
    counts[slot]++;
  }

  private void flush(int slot, Moments[] moments) {
    if (counts[slot] > 0) {
      double[] run = onRun.at(runValues[slot]);
      double[] probe = onProbe.at(probeValues[slot]);
      for (int i = 0; i < moments.length; i++) {
        moments[i].add(run[i] + probe[i], counts[slot]);
      }
      counts[slot] = 0;
    }
  }

  /** Remembers some functions at recent arguments. */
  private static final class Rows {
    private final List<LongToDoubleFunction> functions;
    private final long[] arguments = new long[SLOTS];
    private final double[][] rows = new double[SLOTS][0];

    Rows(List<LongToDoubleFunction> functions) {
      this.functions = functions;
      Arrays.fill(arguments, -1);
    }

    double[] at(long argument) {
      int slot = (int) argument & (SLOTS - 1);
      if (arguments[slot] != argument) {
        arguments[slot] = argument;
        rows[slot] = rows[slot].length == 0 ? new double[functions.size()] : rows[slot];
        for (int i = 0; i < rows[slot].length; i++) {
          rows[slot][i] = functions.get(i).applyAsDouble(argument);
        }
      }
      return rows[slot];
    }
  }
}
