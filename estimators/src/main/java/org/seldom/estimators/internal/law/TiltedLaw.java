package org.seldom.estimators.internal.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.internal.law.LawQuestion;
import org.seldom.framework.internal.law.LawSampler;
import org.seldom.framework.internal.law.Masses;
import org.seldom.framework.internal.law.Variable;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.samplers.internal.LogSums;

/**
 * Draws from a mixture of exponential tilts whose laws overlap and together span the curve. A run's
 * weight depends on its value t alone, as 1 / mean of exp(θt − ψ(θ)), so its bound is proved.
 */
final class TiltedLaw implements LawSampler {
  private static final int MOST_TILTS = 40;

  /** Neighbouring tilts are this many standard deviations apart. */
  private static final double STRIDE = 2;

  private static final int SCOUTS = 60;
  private static final double SCOUTING_WORK = 1e7;
  private static final int REMEMBERED = 1 << 10;

  private record Part(double theta, ExponentialTilts.Tilt tilt) {}

  private final List<Part> parts = new ArrayList<>();
  private final double seam;

  /** The value with the greatest weight. Weights fall on both sides of it. */
  private final double peak;

  /**
   * @throws NotApplicableException if the tilts cannot be drawn from
   */
  TiltedLaw(LawQuestion question, ExponentialTilts tilts, Pilot pilot) {
    Variable x = question.variable();
    Goal all = x.model().orElseThrow().goal().withEdges(0);
    parts.add(new Part(0, tilts.at(all, 0)));
    double[] plain = scout(parts.get(0), pilot);
    if (plain.length < SCOUTS / 4) {
      throw new NotApplicableException("too few tilted draws are runs of the problem");
    }
    double middle = plain[plain.length / 2];
    boolean descends = question.needsMore(false, middle, 0.5);
    for (int sign : new int[] {1, -1}) {
      Part last = parts.get(0);
      double[] seen = plain;
      for (int count = 0; count < MOST_TILTS && seen.length >= SCOUTS / 4; count++) {
        double reached = seen[seen.length / 2];
        // Chernoff's bound on the tail there.
        double tail = Math.min(0.5, StrictMath.exp(last.tilt.logScale() - last.theta * reached));
        if (!question.needsMore(sign > 0, reached, tail)) {
          break;
        }
        double spread =
            Math.max(
                Math.sqrt(StatUtils.variance(seen)),
                x.most() / x.model().orElseThrow().mostEvents() * 0.7);
        double theta = last.theta + sign * STRIDE / spread;
        last = new Part(theta, tilts.at(all, theta));
        if (!Double.isFinite(last.tilt.logScale())) {
          break;
        }
        parts.add(last);
        seen = scout(last, pilot);
      }
    }
    seam = descends ? middle : Double.NEGATIVE_INFINITY;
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

  /** The values of some draws, ascending. */
  private static double[] scout(Part part, Pilot pilot) {
    ExponentialTilts.Draws draws = part.tilt.draws().get();
    Runs runs = pilot.runs(Pilot.size(SCOUTING_WORK, part.tilt.cost(), SCOUTS, 100_000));
    return LongStream.generate(() -> runs.next() ? draws.next(runs.random()) : Long.MIN_VALUE)
        .takeWhile(value -> value != Long.MIN_VALUE)
        .filter(value -> value != ExponentialTilts.REJECTED)
        .limit(SCOUTS)
        .sorted()
        .asDoubleStream()
        .toArray();
  }

  private double logRatio(double value) {
    return LogSums.sum(
            parts.stream().mapToDouble(part -> part.theta * value - part.tilt.logScale()).toArray())
        - StrictMath.log(parts.size());
  }

  @Override
  public BiConsumer<Runs, Masses> newWorker() {
    List<ExponentialTilts.Draws> draws =
        parts.stream().map(part -> part.tilt.draws().get()).toList();
    long[] values = new long[REMEMBERED];
    double[] weights = new double[REMEMBERED];
    Arrays.fill(values, -1);
    return (runs, masses) -> {
      while (runs.next()) {
        long value = draws.get(runs.random().nextInt(draws.size())).next(runs.random());
        if (value != ExponentialTilts.REJECTED) {
          int slot = (int) value & (REMEMBERED - 1);
          if (values[slot] != value) {
            values[slot] = value;
            weights[slot] = StrictMath.exp(-logRatio((double) value));
          }
          masses.addRuns((double) value, weights[slot], 1);
        }
      }
    };
  }

  @Override
  public double runCost() {
    return 20 + parts.stream().mapToDouble(part -> part.tilt.cost()).average().orElseThrow();
  }

  @Override
  public double heaviest(double edge, boolean above) {
    return StrictMath.exp(-logRatio(above ? Math.max(edge, peak) : Math.min(edge - 1, peak)));
  }

  @Override
  public double seam() {
    return seam;
  }
}
