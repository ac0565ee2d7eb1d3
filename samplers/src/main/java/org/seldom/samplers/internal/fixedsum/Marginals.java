package org.seldom.samplers.internal.fixedsum;

import java.util.Arrays;
import org.seldom.samplers.internal.OddsTilt;

/**
 * The chances that one or two free units are 1, given the sum.
 *
 * <p>Each follows from the law of the sum without those units. After tilting, the sum is the mode,
 * and a unit is divided out by a recursion that runs up to the mode if its odds are below 1, and
 * down to it otherwise. Either way the errors shrink at every step, and nothing is divided by the
 * difference of two close odds.
 */
public final class Marginals {
  private final int sum;
  private final double[] logOdds;
  private final double deviation;

  /** Each unit's odds for or against, whichever are lower. */
  private final double[] lesserOdds;

  /** P(S = s - k) and P(S = s + k), over P(S = s), as far as they matter. */
  private final double[] below;

  private final double[] above;

  /** How many of those masses each unit's recursion feels. */
  private final int[] reach;

  /** Each unit's log odds given the sum. */
  private final double[] givenSum;

  /** The sum must be above 0 and below the number of units. */
  public Marginals(double[] plainLogOdds, int sum) {
    this.sum = sum;
    var tilt = OddsTilt.toMean(plainLogOdds, sum);
    logOdds = tilt.logOdds();
    deviation = Math.sqrt(tilt.variance());
    // In a narrow law even the masses next to the mode may be tiny.
    double floor = deviation < 3 ? -800 : -60;
    LogLaw law = SumTree.of(logOdds, 0, logOdds.length, logOdds.length, floor).law();
    int width = 20 + (int) (10 * deviation);
    below = new double[width];
    above = new double[width];
    Arrays.setAll(below, k -> Math.exp(law.log(sum - k) - law.log(sum)));
    Arrays.setAll(above, k -> Math.exp(law.log(sum + k) - law.log(sum)));
    lesserOdds = Arrays.stream(logOdds).map(value -> Math.exp(-Math.abs(value))).toArray();
    reach =
        Arrays.stream(logOdds)
            .mapToInt(value -> (int) Math.min(width, 4 + 45 / Math.abs(value)))
            .toArray();
    givenSum = new double[logOdds.length];
    Arrays.setAll(givenSum, this::conditionalLogOdds);
  }

  private double conditionalLogOdds(int unit) {
    double[] masses = logOdds[unit] < 0 ? below : above;
    double odds = lesserOdds[unit];
    double without = 0;
    for (int k = reach[unit] - 1; k > 0; k--) {
      without = masses[k] - odds * without;
    }
    double log = Math.log(without) - Math.abs(logOdds[unit]) - Math.log1p(-odds * without);
    return logOdds[unit] < 0 ? log : -log;
  }

  public double logOdds(int unit) {
    return givenSum[unit];
  }

  public double first(int unit) {
    return OddsTilt.probability(givenSum[unit]);
  }

  /** For two different units. Symmetric to the last bit. */
  public double second(int one, int other) {
    if (sum == 1) {
      return 0;
    }
    return logOdds[one] <= logOdds[other] ? ordered(one, other) : ordered(other, one);
  }

  private double ordered(int light, int heavy) {
    int terms = Math.max(reach[light], reach[heavy]);
    if (logOdds[light] >= 0) {
      return withoutBoth(above, 0, terms, lesserOdds[light], lesserOdds[heavy]);
    }
    double gap = logOdds[heavy] - logOdds[light];
    if (logOdds[heavy] < 0 || gap * Math.max(1, deviation) < 0.5) {
      // Odds this little above 1 do not yet unsettle the upward recursion.
      double heavyOdds = logOdds[heavy] < 0 ? lesserOdds[heavy] : 1 / lesserOdds[heavy];
      double odds = lesserOdds[light];
      return odds * heavyOdds * withoutBoth(below, 2, terms, odds, heavyOdds);
    }
    return Math.max(0, (first(light) - Math.exp(-gap) * first(heavy)) / -Math.expm1(-gap));
  }

  private static double withoutBoth(
      double[] masses, int offset, int terms, double firstOdds, double secondOdds) {
    double withoutFirst = 0;
    double withoutBoth = 0;
    for (int k = terms - 1; k >= offset; k--) {
      withoutFirst = masses[k] - firstOdds * withoutFirst;
      withoutBoth = withoutFirst - secondOdds * withoutBoth;
    }
    return withoutBoth;
  }
}
