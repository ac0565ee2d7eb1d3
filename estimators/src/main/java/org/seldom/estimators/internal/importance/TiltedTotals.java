package org.seldom.estimators.internal.importance;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.internal.LogSums;

/**
 * Importance sampling by exponential tilts of the total T. Under the tilt θ &gt; 0, a run with T ≥
 * t weighs at most exp(ψ(θ) − θt), which is Chernoff's bound; θ makes that least. A run serves one
 * of the goal's ranges, drawn in proportion to their bounds, so its value is at most their sum.
 */
final class TiltedTotals {
  private static final int MOST_RANGES = 8;

  /** A gain in the bound's logarithm that is not worth a steeper tilt. */
  private static final double NO_GAIN = 0.005;

  /** Beyond this size of θt, rounding would show in ψ(θ) − θt. */
  private static final double LARGEST_EXPONENT = 1e9;

  private static final double GOLDEN = 0.381966;

  private TiltedTotals() {}

  /** The tilt towards one range. */
  private record Aim(Goal.Range range, double theta, ExponentialTilts.Tilt tilt) {
    long edge() {
      return theta > 0 ? range.first() : theta < 0 ? range.last() : 0;
    }

    double logBound() {
      return tilt.logScale() - theta * (double) edge();
    }

    /** A run's weight over the bound. */
    double share(long value) {
      return value >= range.first() && value <= range.last()
          ? Math.exp(-theta * (double) (value - edge()))
          : 0;
    }
  }

  static Plan plan(Model model) {
    Goal goal = model.goal();
    ExponentialTilts tilts = Importance.tiltsOf(model);
    long least = goal.leastValue(model.problem().fewestEvents());
    long greatest = goal.greatestValue(model.mostEvents());
    List<Goal.Range> ranges =
        goal.ranges().stream()
            .filter(range -> range.first() <= greatest && range.last() >= least)
            .toList();
    if (ranges.isEmpty() || ranges.size() > MOST_RANGES) {
      throw new NotApplicableException("tilts towards one to eight ranges of values");
    }
    Aim[] aims =
        ranges.stream().map(range -> aim(model, tilts, range, greatest)).toArray(Aim[]::new);
    double[] logBounds = Arrays.stream(aims).mapToDouble(Aim::logBound).toArray();
    double bound = Math.exp(LogSums.sum(logBounds));
    if (!(bound >= Double.MIN_NORMAL)) {
      // All that a double can say of the answer is that it is below this.
      return MeanPlan.of(
          0,
          Double.MIN_NORMAL,
          1,
          () ->
              (runs, moments) -> {
                while (runs.next()) {
                  moments.add(0);
                }
              });
    }
    AliasTable choice = AliasTable.of(LogSums.relative(logBounds));
    return MeanPlan.of(
        0,
        bound,
        20 + Arrays.stream(aims).mapToDouble(aim -> aim.tilt().cost()).max().orElseThrow(),
        () -> {
          ExponentialTilts.Draws[] draws =
              Arrays.stream(aims)
                  .map(aim -> aim.tilt().draws().get())
                  .toArray(ExponentialTilts.Draws[]::new);
          return (runs, moments) -> {
            while (runs.next()) {
              int k = aims.length == 1 ? 0 : choice.sample(runs.random());
              moments.add(bound * aims[k].share(draws[k].next(runs.random())));
            }
          };
        });
  }

  /** The bound's logarithm is convex in θ: triple θ while it falls, then narrow in on the least. */
  private static Aim aim(Model model, ExponentialTilts tilts, Goal.Range range, long greatest) {
    Goal goal = model.goal();
    DoubleFunction<Aim> at = theta -> new Aim(range, theta, tilts.at(goal, theta));
    double unit = 0.3 / (double) goal.greatestValue(1) / Math.sqrt(model.problem().eventCount());
    Aim plain = at.apply(0);
    Aim best = range.first() > 0 ? at.apply(unit) : plain;
    if (!(best.logBound() < plain.logBound())) {
      best = range.last() < greatest ? at.apply(-unit) : plain;
    }
    if (!(best.logBound() < plain.logBound())) {
      return plain;
    }
    double near = 0;
    double far = 3 * best.theta();
    for (;
        Math.abs(far * (double) greatest) < LARGEST_EXPONENT
            || Math.abs(far) * (double) goal.greatestValue(1) < 1e3;
        far *= 3) {
      Aim next = at.apply(far);
      if (!(next.logBound() < best.logBound() && Double.isFinite(next.logBound()))) {
        return narrowed(at, near, best, far);
      }
      // At the end of T's range the bound only levels out.
      if (best.logBound() - next.logBound() < NO_GAIN
          && Math.abs(far) * (double) goal.leastValue(1) > 3) {
        return next;
      }
      near = best.theta();
      best = next;
    }
    return best;
  }

  /** Golden-section search between two values of θ. */
  private static Aim narrowed(DoubleFunction<Aim> at, double oneEnd, Aim start, double otherEnd) {
    Aim best = start;
    double near = oneEnd;
    double far = otherEnd;
    for (int step = 0; step < 14; step++) {
      if (Math.abs(near - best.theta()) > Math.abs(far - best.theta())) {
        double longer = near;
        near = far;
        far = longer;
      }
      Aim next = at.apply(best.theta() + GOLDEN * (far - best.theta()));
      if (next.logBound() < best.logBound() && Double.isFinite(next.logBound())) {
        near = best.theta();
        best = next;
      } else {
        far = next.theta();
      }
    }
    return best;
  }
}
