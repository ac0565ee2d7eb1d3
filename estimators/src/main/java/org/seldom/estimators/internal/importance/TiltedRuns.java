package org.seldom.estimators.internal.importance;

import java.util.List;
import java.util.function.BiConsumer;
import org.seldom.estimators.internal.pilots.Recent;
import org.seldom.framework.estimator.Masses;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.estimator.WeightedRuns;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Goal;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.internal.LogSums;

/**
 * Draws from a mixture of exponential tilts of the total T. A run's weight depends on its value t
 * alone, as 1 / Σ share × exp(θt − ψ(θ)), so its bound is proved.
 */
final class TiltedRuns implements WeightedRuns {

  /** A tilt by θ, and the logarithm of its share of the draws, on any scale. */
  record Part(double theta, ExponentialTilts.Tilt tilt, double logShare) {}

  private final Goal goal;
  private final List<Part> parts;
  private final double[] logShares;
  private final double logTotal;
  private final double pivot;

  /** The value with the greatest weight. Weights fall on both sides of it. */
  private final double peak;

  /** The tilts need hold only within the goal, so runs that miss it are left out. */
  TiltedRuns(Variable x, Goal goal, List<Part> parts, double pivot) {
    this.goal = goal;
    this.parts = parts;
    this.pivot = pivot;
    logShares = parts.stream().mapToDouble(Part::logShare).toArray();
    logTotal = LogSums.sum(logShares);
    double low = x.least();
    for (double high = x.most(); high - low > Math.max(0.5, 4 * Math.ulp(high)); ) {
      double at = Math.floor((low + high) / 2);
      if (logRatio(x.after(at + 1e-12 * at)) < logRatio(at)) {
        low = x.after(at);
      } else {
        high = at;
      }
    }
    peak = low;
  }

  int partCount() {
    return parts.size();
  }

  private double logRatio(double value) {
    double sum = Double.NEGATIVE_INFINITY;
    for (Part part : parts) {
      sum = LogSums.add(sum, part.logShare + part.theta * value - part.tilt.logScale());
    }
    return sum - logTotal;
  }

  @Override
  public BiConsumer<Runs, Masses> newWorker() {
    ExponentialTilts.Draws[] draws =
        parts.stream().map(part -> part.tilt.draws().get()).toArray(ExponentialTilts.Draws[]::new);
    AliasTable choice = AliasTable.of(LogSums.relative(logShares));
    Recent weights = new Recent(value -> Math.exp(-logRatio((double) value)));
    return (runs, masses) -> {
      while (runs.next()) {
        long value =
            draws[draws.length == 1 ? 0 : choice.sample(runs.random())].next(runs.random());
        if (value != ExponentialTilts.REJECTED && goal.contains(value)) {
          masses.addRuns((double) value, weights.applyAsDouble(value), 1);
        }
      }
    };
  }

  @Override
  public double runCost() {
    return 20
        + parts.stream()
            .mapToDouble(part -> Math.exp(part.logShare - logTotal) * part.tilt.cost())
            .sum();
  }

  /** All that a double can say of a smaller bound is that it is below the least normal one. */
  @Override
  public double heaviest(double edge, boolean above) {
    double most = Double.MIN_NORMAL;
    for (Goal.Range range : goal.ranges()) {
      double from = above ? Math.max(edge, (double) range.first()) : (double) range.first();
      double to = above ? (double) range.last() : Math.min(edge - 1, (double) range.last());
      most =
          from > to
              ? most
              : Math.max(most, Math.exp(-logRatio(Math.max(from, Math.min(to, peak)))));
    }
    return most;
  }

  @Override
  public double pivot() {
    return pivot;
  }
}
