package org.seldom.problems.bernoulli;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Goal;
import org.seldom.samplers.internal.LogSums;

/** Pairs are independent, so a tilt of their total tilts each pair's four outcomes. */
record PairTilts(int pairs, PairLaw law) implements ExponentialTilts {
  static final int MOST_PAIRS = 100_000;

  @Override
  public Tilt at(Goal goal, double theta) {
    // Where each pair's outcomes end on the unit interval: neither, X only, Y only; then both.
    double[] ends = new double[3 * pairs];
    double logScale = 0;
    for (int pair = 0; pair < pairs; pair++) {
      double first = theta * (double) goal.weight(2 * pair);
      double second = theta * (double) goal.weight(2 * pair + 1);
      double[] logMasses = {
        Math.log(law.neither()),
        Math.log(law.firstOnly()) + first,
        Math.log(law.secondOnly()) + second,
        Math.log(law.both()) + first + second
      };
      double logTotal = LogSums.sum(logMasses);
      logScale += logTotal;
      double end = 0;
      for (int outcome = 0; outcome < 3; outcome++) {
        end += Math.exp(logMasses[outcome] - logTotal);
        ends[3 * pair + outcome] = end;
      }
    }
    return new Tilt(logScale, 10 + 8.0 * pairs, () -> random -> draw(ends, goal, random));
  }

  private long draw(double[] ends, Goal goal, RandomGenerator random) {
    long total = 0;
    for (int pair = 0; pair < pairs; pair++) {
      double uniform = random.nextDouble();
      int outcome = 0;
      for (int k = 3 * pair; k < 3 * pair + 3; k++) {
        outcome += uniform >= ends[k] ? 1 : 0;
      }
      total += (outcome & 1) * goal.weight(2 * pair) + (outcome >> 1) * goal.weight(2 * pair + 1);
    }
    return total;
  }
}
