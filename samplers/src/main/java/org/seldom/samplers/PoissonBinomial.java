package org.seldom.samplers;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.seldom.samplers.internal.Checks;
import org.seldom.samplers.internal.Lazy;
import org.seldom.samplers.internal.LogSums;
import org.seldom.samplers.internal.fixedsum.LogLaw;

/**
 * The law of S, the number of successes in independent trials with unequal probabilities.
 *
 * <p>Masses and both tails keep about ten digits however small they are, and their logarithms stay
 * right where the values underflow. Building takes O(n log n), or O(n) for equal probabilities. The
 * first logarithm asked for below that of the least double takes O(n√n). Thread-safe.
 */
public final class PoissonBinomial {
  /** Masses below e^-800 cannot show in values above e^-750, which is less than any double. */
  private static final double BULK_FLOOR = -800;

  private static final double BULK_TRUSTED = -750;

  private final int ones;

  /** The probabilities strictly between 0 and 1, ascending. */
  private final double[] sorted;

  private final Table bulk;
  private final Lazy<Table> whole = new Lazy<>(() -> tabulate(Double.NEGATIVE_INFINITY));

  private PoissonBinomial(double[] p) {
    ones = (int) Arrays.stream(p).filter(value -> value == 1).count();
    sorted = Arrays.stream(p).filter(value -> value > 0 && value < 1).toArray();
    Arrays.sort(sorted);
    bulk = tabulate(BULK_FLOOR);
  }

  /** The law for these success probabilities, which may include 0 and 1. */
  public static PoissonBinomial of(double[] p) {
    Checks.probabilities(p);
    return new PoissonBinomial(p);
  }

  /** P(S = s). */
  public double probability(int s) {
    return Math.exp(bulk.law.log(uncertainPart(s)));
  }

  /** log P(S = s). */
  public double logProbability(int s) {
    int k = uncertainPart(s);
    double log = bulk.law.log(k);
    return log > BULK_TRUSTED || k < 0 || k > sorted.length ? log : whole.get().law.log(k);
  }

  /** P(S ≤ s). */
  public double cumulativeProbability(int s) {
    return Math.exp(bulk.logAtMost(uncertainPart(s)));
  }

  /** log P(S ≤ s). */
  public double logCumulativeProbability(int s) {
    int k = uncertainPart(s);
    double log = bulk.logAtMost(k);
    return log > BULK_TRUSTED || k < 0 ? log : whole.get().logAtMost(k);
  }

  /** P(S &gt; s). */
  public double survivalProbability(int s) {
    return Math.exp(bulk.logAbove(uncertainPart(s)));
  }

  /** log P(S &gt; s). */
  public double logSurvivalProbability(int s) {
    int k = uncertainPart(s);
    double log = bulk.logAbove(k);
    return log > BULK_TRUSTED || k >= sorted.length ? log : whole.get().logAbove(k);
  }

  /** The least possible s with P(S ≤ s) ≥ p. */
  public int inverseCumulativeProbability(double p) {
    Checks.probability("the probability", p);
    return p == 1 ? supportUpperBound() : least(s -> cumulativeProbability(s) >= p);
  }

  /** The least possible s with P(S &gt; s) ≤ p. */
  public int inverseSurvivalProbability(double p) {
    Checks.probability("the probability", p);
    return p == 0 ? supportUpperBound() : least(s -> survivalProbability(s) <= p);
  }

  public double mean() {
    return ones + Arrays.stream(sorted).sum();
  }

  public double variance() {
    return Arrays.stream(sorted).map(p -> p * (1 - p)).sum();
  }

  /** The least possible sum: the number of probabilities that are 1. */
  public int supportLowerBound() {
    return ones;
  }

  /** The greatest possible sum: the number of probabilities above 0. */
  public int supportUpperBound() {
    return ones + sorted.length;
  }

  private int uncertainPart(int s) {
    return Math.max(s, -1) - ones;
  }

  private int least(IntPredicate holds) {
    int low = supportLowerBound();
    int high = supportUpperBound();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private Table tabulate(double floor) {
    if (sorted.length == 0) {
      return new Table(new LogLaw(0, new double[1]));
    }
    int[] groupStarts =
        IntStream.rangeClosed(0, sorted.length)
            .filter(i -> i == 0 || i == sorted.length || sorted[i] != sorted[i - 1])
            .toArray();
    return new Table(sumOfGroups(groupStarts, 0, groupStarts.length - 1, floor));
  }

  private LogLaw sumOfGroups(int[] starts, int from, int to, double floor) {
    if (to - from == 1) {
      return LogLaw.binomial(starts[to] - starts[from], sorted[starts[from]]).trim(floor);
    }
    int middle = (from + to) >>> 1;
    return sumOfGroups(starts, from, middle, floor)
        .plus(sumOfGroups(starts, middle, to, floor), Integer.MAX_VALUE)
        .trim(floor);
  }

  /** A law with its tails. Each tail is summed where it is the smaller, and complemented beyond. */
  private static final class Table {
    final LogLaw law;
    private final double[] logAtMost;
    private final double[] logAbove;

    Table(LogLaw law) {
      this.law = law;
      int cuts = law.max() - law.min;
      logAtMost = new double[cuts];
      logAbove = new double[cuts];
      double below = Double.NEGATIVE_INFINITY;
      double above = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < cuts; i++) {
        below = LogSums.add(below, law.log(law.min + i));
        above = LogSums.add(above, law.log(law.max() - i));
        logAtMost[i] = below;
        logAbove[cuts - 1 - i] = above;
      }
      for (int i = 0; i < cuts; i++) {
        if (logAtMost[i] < logAbove[i]) {
          logAbove[i] = Math.log1p(-Math.exp(logAtMost[i]));
        } else {
          logAtMost[i] = Math.log1p(-Math.exp(logAbove[i]));
        }
      }
    }

    double logAtMost(int k) {
      return k < law.min ? Double.NEGATIVE_INFINITY : k >= law.max() ? 0 : logAtMost[k - law.min];
    }

    double logAbove(int k) {
      return k < law.min ? 0 : k >= law.max() ? Double.NEGATIVE_INFINITY : logAbove[k - law.min];
    }
  }
}
