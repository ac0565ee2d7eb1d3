package org.seldom.samplers.internal.fixedsum;

import java.util.Arrays;
import org.seldom.samplers.internal.OddsTilt;

/** Finds working probabilities by moving each unit's log odds by its miss, until none is left. */
public final class Calibration {
  /** How far from whole the total may be, for probabilities typed with a few digits. */
  private static final double TOTAL_TOLERANCE = 1e-6;

  private static final double CONVERGED = 1e-13;

  /** A miss this small that no longer shrinks is rounding noise. */
  private static final double NOISE = 1e-10;

  private static final int MAX_ROUNDS = 500;

  private Calibration() {}

  public static double[] working(double[] inclusion) {
    var units = new Units(inclusion);
    double total = Arrays.stream(inclusion).sum();
    int sampleSize = (int) Math.round(total);
    if (Math.abs(total - sampleSize) > TOTAL_TOLERANCE * Math.max(1, Math.sqrt(units.size))) {
      throw new IllegalArgumentException(
          "the inclusion probabilities add up to %s, but must add up to a whole number, the sample size"
              .formatted(total));
    }
    int needed = units.needed(sampleSize);
    double[] free = new double[units.free.length];
    if (needed == free.length) {
      Arrays.fill(free, 1);
    } else if (needed > 0) {
      free = solve(OddsTilt.toMean(units.logOdds(), needed), needed);
    }
    double[] working = inclusion.clone();
    for (int i = 0; i < free.length; i++) {
      working[units.free[i]] = free[i];
    }
    return working;
  }

  private static double[] solve(OddsTilt target, int needed) {
    // A unit with a share x of the variance overshoots by 1 / (1 - x), so the steps are damped.
    double share =
        Arrays.stream(target.logOdds()).map(OddsTilt::variance).max().orElseThrow()
            / target.variance();
    double step = 2 / (1 + 1 / (1 - Math.min(share, 0.5)));
    double[] logOdds = target.logOdds().clone();
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      var marginals = new Marginals(logOdds, needed);
      double worst = 0;
      for (int i = 0; i < logOdds.length; i++) {
        double miss = target.logOdds()[i] - marginals.logOdds(i);
        logOdds[i] += step * miss;
        worst = Math.max(worst, Math.abs(miss));
      }
      if (worst < CONVERGED || (worst < NOISE && worst > 0.9 * previous)) {
        return OddsTilt.toMean(logOdds, needed).probabilities();
      }
      previous = worst;
    }
    throw new IllegalArgumentException(
        "no working probabilities were found for these inclusion probabilities; round those very near 0 or 1");
  }
}
