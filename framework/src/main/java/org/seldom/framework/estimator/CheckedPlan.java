package org.seldom.framework.estimator;

import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A plan whose values have no useful bound, with witnesses that go on running beside it. While one
 * confirms the estimate and none contradicts it, the interval allows for what the values seen and
 * the witnesses' states suggest. Otherwise it is only what can be proved.
 */
final class CheckedPlan implements Plan {
  static final int MOST_WITNESSES = 3;

  /** The witnesses' work, as a share of the plan's own. */
  private static final double CHECKING = 0.25;

  /**
   * The same at the start, for up to this much work each, if the pilot's populations confirm
   * nothing.
   */
  private static final double CATCHING_UP = 3;

  private static final double EARLY_WORK = 2e8;

  /**
   * Fewer runs, or a larger relative error, are what heavy tails look like, and cannot be
   * confirmed.
   */
  private static final int FEWEST_RUNS = 20;

  private static final double LARGEST_ERROR = 0.35;

  private final MeanPlan own;
  private final List<Witness> witnesses;
  private final double scale;
  private final boolean catchesUp;

  private CheckedPlan(MeanPlan own, List<Witness> witnesses, double scale) {
    this.own = own;
    this.witnesses = witnesses;
    this.scale = scale;
    double[] none = new double[Witness.SUMS];
    catchesUp = witnesses.stream().noneMatch(witness -> witness.read(none, 0).confirms(scale, 0));
  }

  static Plan of(MeanPlan plan, List<Witness> all, double scale) {
    List<Witness> used = all.subList(0, Math.min(MOST_WITNESSES, all.size()));
    Plan checked = new CheckedPlan(plan.withObservedTail(scale), used, scale);
    return used.isEmpty()
        ? checked
        : Plans.choosing(
            "checked_by",
            used.stream().map(Witness::name).collect(Collectors.joining(", ")),
            checked);
  }

  @Override
  public int sumCount() {
    return offset(witnesses.size());
  }

  private int offset(int witness) {
    return own.sumCount() + witness * Witness.SUMS;
  }

  @Override
  public double runCost() {
    return (1 + CHECKING) * own.runCost();
  }

  @Override
  public Worker newWorker() {
    Worker worker = own.newWorker();
    List<Witness.Runner> runners = witnesses.stream().map(Witness::newRunner).toList();
    return (runs, sums) -> {
      worker.run(runs, sums);
      if (runs.made() == 0) {
        return;
      }
      RandomGenerator random = runs.independentRandom();
      // Blocks of Sobol points each stand for many, so their populations are rounded at random.
      double phase = runs.allowsBatches() ? 0.5 : random.nextDouble();
      for (int k = 0; k < runners.size(); k++) {
        long due =
            (long) (populationsBy(k, runs.earlier() + runs.made()) + phase)
                - (long) (populationsBy(k, runs.earlier()) + phase);
        for (; due > 0 && runs.mayGoOn(); due--) {
          runners.get(k).run(random, sums, offset(k));
        }
      }
    };
  }

  /** The populations that a witness has run by the time that the plan has made so many runs. */
  private double populationsBy(int witness, long runs) {
    double affordable = (double) runs * own.runCost() / witnesses.get(witness).cost();
    double steady = affordable * CHECKING / witnesses.size();
    if (!catchesUp) {
      return steady;
    }
    // The first witness is the one most likely to confirm.
    double early =
        Math.max(
            EARLY_WORK / witnesses.get(witness).cost(),
            witness == 0 ? 2 * Testimony.ENOUGH_POPULATIONS : 0);
    return Math.min(early + steady, affordable * CATCHING_UP / (witness == 0 ? 1.5 : 6));
  }

  @Override
  public double estimate(long runs, double[] sums) {
    return own.estimate(runs, sums);
  }

  @Override
  public Summary summarise(long runs, double[] sums) {
    Summary proved = own.summarise(runs, sums);
    double n = (double) runs;
    double error = proved.deviation() / Math.sqrt(n);
    if (proved.mean() == 0 || Summary.UNSEEN_RUNS * proved.reachAbove() / n <= 2 * error) {
      return proved;
    }
    List<Testimony> heard =
        IntStream.range(0, witnesses.size())
            .mapToObj(k -> witnesses.get(k).read(sums, offset(k)))
            .toList();
    double relative = error / proved.mean();
    for (Testimony testimony : heard) {
      if (testimony.contradicts(proved.mean(), relative)) {
        return contradicted(proved, testimony);
      }
    }
    return runs >= FEWEST_RUNS
            && error > 0
            && relative <= LARGEST_ERROR
            && heard.stream().anyMatch(testimony -> testimony.confirms(proved.mean(), relative))
        ? confirmed(proved, n, heard)
        : proved;
  }

  private static Summary contradicted(Summary proved, Testimony testimony) {
    String warning =
        String.format(
            Locale.ROOT,
            "a check by another route (%s) found more: about %.2g",
            testimony.route(),
            testimony.estimate());
    return proved.withWarning(warning);
  }

  /**
   * Weights up to a limit count as the reach, and the probability that the witnesses found beyond
   * the limit counts as a bias. The limit is the one that widens the interval least.
   */
  private Summary confirmed(Summary proved, double runs, List<Testimony> heard) {
    double seen = proved.likelyReach();
    double reach = Double.POSITIVE_INFINITY;
    double missed = 0;
    for (int bin = 0; bin < Witness.BINS - 1; bin++) {
      double limit = Math.max(seen, Math.scalb(scale, bin) - proved.mean());
      double beyond = 0;
      for (Testimony testimony : heard) {
        beyond = Math.max(beyond, testimony.beyond()[bin]);
      }
      if (Summary.UNSEEN_RUNS * limit / runs + 2 * beyond
          < Summary.UNSEEN_RUNS * reach / runs + 2 * missed) {
        reach = limit;
        missed = beyond;
      }
    }
    double upperEnd = proved.mean() + 2 * proved.deviation() / Math.sqrt(runs);
    double shortfall = heard.stream().mapToDouble(Testimony::atLeast).max().orElse(0) - upperEnd;
    double bias = Math.max(missed, shortfall);
    if (bias > proved.mean() || reach / runs + bias >= proved.reachAbove() / runs) {
      return proved;
    }
    return proved.withReach(reach, bias, Basis.CROSS_CHECKED);
  }
}
