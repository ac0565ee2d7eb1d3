package org.seldom.estimators.internal.importance;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.samplers.internal.LogSums;
import org.seldom.samplers.internal.OddsTilt;
import org.seldom.samplers.internal.Skips;

/** The tilts of independent events: each has its odds multiplied by exp(θ × its weight). */
record IndependentTilts(double[] logOdds) implements ExponentialTilts {
  private static final int MOST_EVENTS = 200_000;

  /** Nearer to 1 than this, a probability says too little of its complement. */
  private static final double NEARLY_CERTAIN = 1 - 1e-9;

  static ExponentialTilts of(Model model) {
    Problem problem = model.problem();
    if (!problem.eventsAreIndependent() || problem.eventCount() > MOST_EVENTS) {
      throw new NotApplicableException("this problem has no exponential tilts");
    }
    double[] p =
        IntStream.range(0, problem.eventCount()).mapToDouble(model.probabilities()::get).toArray();
    if (Arrays.stream(p).filter(each -> each > NEARLY_CERTAIN).count() > problem.fewestEvents()) {
      throw new NotApplicableException("an event is too nearly certain to tilt");
    }
    return new IndependentTilts(OddsTilt.logOddsOf(p));
  }

  @Override
  public Tilt at(Goal goal, double theta) {
    double[] rarities = new double[logOdds.length];
    long[] changes = new long[logOdds.length];
    long usual = 0;
    double logScale = 0;
    List<Goal.Range> ranges = goal.ranges();
    long mostGained = ranges.get(ranges.size() - 1).last();
    long mostLost = goal.greatestValue(logOdds.length) - ranges.get(0).first();
    for (int i = 0; i < logOdds.length; i++) {
      // An outcome that alone would miss the goal is never drawn.
      double logOff =
          goal.weight(i) > mostLost && goal.weighted()
              ? Double.NEGATIVE_INFINITY
              : -LogSums.add(0, logOdds[i]);
      double logOn =
          goal.weight(i) > mostGained
              ? Double.NEGATIVE_INFINITY
              : theta * (double) goal.weight(i) - LogSums.add(0, -logOdds[i]);
      double tilted = logOn == logOff ? 0 : logOn - logOff;
      logScale += LogSums.add(logOff, logOn);
      rarities[i] = OddsTilt.probability(-Math.abs(tilted));
      usual += tilted > 0 ? goal.weight(i) : 0;
      changes[i] = tilted > 0 ? -goal.weight(i) : goal.weight(i);
    }
    long start = usual;
    return new Tilt(
        logScale,
        10 + 25 * Arrays.stream(rarities).sum(),
        () -> {
          Skips skips =
              new Skips(
                  rarities,
                  IntStream.range(0, rarities.length).filter(i -> rarities[i] > 0).toArray());
          long[] total = new long[1];
          ObjIntConsumer<long[]> depart = (sum, event) -> sum[0] += changes[event];
          return random -> {
            total[0] = start;
            skips.draw(random, total, depart);
            return total[0];
          };
        });
  }
}
