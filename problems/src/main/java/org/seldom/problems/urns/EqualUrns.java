package org.seldom.problems.urns;

import org.apache.commons.numbers.gamma.LogGamma;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.problems.internal.RecursiveSolver;
import org.seldom.samplers.internal.Arithmetic;
import org.seldom.samplers.internal.LogSums;

/**
 * Solves equally likely urns with one quota, in logarithms, at a cost that does not grow with the
 * urns or the balls.
 *
 * <p>Give each urn an independent Poisson count with any mean. Then P(r urns reach the quota) is
 * the binomial probability of r, times P(the counts total the balls, given r), over P(they do). The
 * mean is chosen to put the balls at the centre of the middle law, where Fourier's inversion of it
 * takes few terms and loses no digits.
 */
record EqualUrns(double urns, double balls, int quota, boolean shortage)
    implements RecursiveSolver {
  /**
   * From this variance on, in units of the higher cumulants, Edgeworth's series gives the centre of
   * a law to nine digits.
   */
  private static final double NEARLY_NORMAL = 3000;

  private static final double LOG_NEGLIGIBLE = -36;
  private static final double MOST_BALLS_AN_URN = 2e9;

  /** Above this, a double cannot tell a count from the next. */
  private static final double MOST_EVENTS = 0x1p52;

  /** A Poisson law cut to the counts on one side of the quota; masses are in proportion only. */
  private static final class Side {
    final double[] masses;
    final long first;
    final double total;
    final double logProbability;
    final double mean;
    final double[] cumulants = new double[5];

    Side(double rate, long least, long most) {
      long peak = Math.max(least, Math.min(most, (long) rate));
      long reach = 12 + (long) (10 * Math.sqrt(Math.min(rate, (double) peak + 1)));
      first = Math.max(least, peak - 2 * reach);
      masses = new double[(int) (Math.min(most, peak + 2 * reach) - first + 1)];
      int top = (int) (peak - first);
      masses[top] = 1;
      for (int i = top + 1; i < masses.length; i++) {
        masses[i] = masses[i - 1] * rate / (double) (first + i);
      }
      for (int i = top; i > 0; i--) {
        masses[i - 1] = masses[i] * (double) (first + i) / rate;
      }
      total = Arithmetic.PLAIN.sum(masses, 0, masses.length);
      logProbability =
          StrictMath.log(total)
              + logPoisson((double) peak, StrictMath.log(rate), (double) peak - rate);
      double offset = 0;
      for (int i = 0; i < masses.length; i++) {
        offset += (i - top) * masses[i] / total;
      }
      mean = (double) peak + offset;
      for (int i = 0; i < masses.length; i++) {
        double power = masses[i] / total;
        for (int order = 1; order <= 4; order++) {
          power *= i - top - offset;
          cumulants[order] += power;
        }
      }
      cumulants[4] -= 3 * cumulants[2] * cumulants[2];
    }

    /** Adds the logarithm of the characteristic function of so many centred counts. */
    void addTransform(double count, double frequency, double[] sizeAndPhase) {
      double real = 0;
      double imaginary = 0;
      for (int i = 0; i < masses.length; i++) {
        double angle = frequency * ((double) (first + i) - mean);
        double half = StrictMath.sin(angle / 2);
        real -= 2 * half * half * masses[i] / total;
        imaginary += StrictMath.sin(angle) * masses[i] / total;
      }
      double squared = Math.max(-1 + 1e-16, real * (2 + real) + imaginary * imaginary);
      sizeAndPhase[0] += count * StrictMath.log1p(squared) / 2;
      sizeAndPhase[1] += count * StrictMath.atan2(imaginary, 1 + real);
    }
  }

  @Override
  public double solve(Goal goal, double budget, Arithmetic arithmetic) {
    if (goal.weighted() || balls > MOST_BALLS_AN_URN * urns) {
      throw new NotApplicableException(
          "with so many types or draws, or an answer so small, exact takes no weights and at most 2e9 draws a type");
    }
    double fewestReached = quota == 0 ? urns : balls > urns * (quota - 1) ? 1 : 0;
    double mostReached = quota == 0 ? urns : Math.min(urns, Math.floor(balls / quota));
    double least = shortage ? urns - mostReached : fewestReached;
    double most = shortage ? urns - fewestReached : mostReached;
    Terms terms = new Terms(budget);
    double log = Double.NEGATIVE_INFINITY;
    for (Goal.Range range : goal.ranges()) {
      double first = Math.max(least, (double) range.first());
      double last = range.last() == Long.MAX_VALUE ? most : Math.min(most, (double) range.last());
      if (first == least && last == most) {
        return arithmetic.of(1);
      }
      if (first <= last) {
        log = LogSums.add(log, terms.logRange(least, first, last, most));
      }
    }
    return arithmetic.ofLog(Math.min(0, log));
  }

  /**
   * The logarithm of a Poisson probability, given the count less the mean, without cancellation.
   */
  private static double logPoisson(double count, double logMean, double excess) {
    if (count == 0) {
      return -StrictMath.exp(logMean);
    }
    double share = excess / count;
    double deviance =
        Math.abs(share) < 1e-3
            ? excess
                * share
                * (1 / 2.0 + share * (1 / 3.0 + share * (1 / 4.0 + share * (1 / 5.0 + share / 6))))
            : count
                    * (Math.abs(share) < 0.5
                        ? -StrictMath.log1p(-share)
                        : StrictMath.log(count) - logMean)
                - excess;
    double atMean =
        count < 100
            ? count * StrictMath.log(count) - count - LogGamma.value(count + 1)
            : -StrictMath.log(2 * Math.PI * count) / 2
                - (1 - 1 / (30 * count * count)) / (12 * count);
    return atMean - deviance;
  }

  /** A whole law reaches only as far as an int does. */
  @Override
  public double[] solveCells(Goal goal, double budget) {
    if (solve(Goal.of("W > 2e9"), budget) > 0) {
      throw new NotApplicableException(
          "W may be above 2e9, which is too far for its whole law; ask for single probabilities");
    }
    return RecursiveSolver.super.solveCells(goal, budget);
  }

  /** Sums the law of W, and counts the work. */
  private final class Terms {
    private double budget;
    private double rate = balls / urns;

    Terms(double budget) {
      this.budget = budget;
    }

    /** The law has one peak, so a tail is summed from its inner end until the terms vanish. */
    double logRange(double least, double first, double last, double most) {
      double even = balls / urns;
      double centre =
          urns * StrictMath.exp((shortage ? below(even) : reached(even)).logProbability);
      if (first < centre - 1 && last > centre + 1 && last - first > 30 * Math.sqrt(centre) + 30) {
        double outside =
            LogSums.add(
                logTail(first - 1, least, -1),
                last < most ? logTail(last + 1, most, 1) : Double.NEGATIVE_INFINITY);
        if (outside < -0.1) {
          return LogSums.subtract(0, outside);
        }
      }
      double start = Math.max(first, Math.min(last, Math.rint(centre)));
      return LogSums.add(logTail(start, last, 1), logTail(start - 1, first, -1));
    }

    private double logTail(double from, double to, int step) {
      double log = Double.NEGATIVE_INFINITY;
      for (double events = from; step * (to - events) >= 0; events += step) {
        spend(events > MOST_EVENTS ? Double.POSITIVE_INFINITY : 0);
        double term = shortage ? logMass(events, urns - events) : logMass(urns - events, events);
        log = LogSums.add(log, term);
        if (term - log < LOG_NEGLIGIBLE) {
          break;
        }
      }
      return log;
    }

    private double logMass(double under, double full) {
      // At an end of its range the total cannot be centred on the balls; half a ball off will do.
      double offCentre =
          balls == full * quota ? -0.5 : full == 0 && balls == under * (quota - 1) ? 0.5 : 0;
      centre(under, full, balls - offCentre);
      Side low = below(rate);
      Side high = reached(rate);
      double logUrns = StrictMath.log(urns);
      double surplus =
          high.logProbability < low.logProbability
              ? full - urns * StrictMath.exp(high.logProbability)
              : urns * StrictMath.exp(low.logProbability) - under;
      return logPoisson(full, logUrns + high.logProbability, surplus)
          + logPoisson(under, logUrns + low.logProbability, -surplus)
          - logPoisson(urns, logUrns, 0)
          + logTotal(under, low, full, high, offCentre)
          - logPoisson(
              balls, logUrns + StrictMath.log(rate), surplus * (high.mean - low.mean) + offCentre);
    }

    /** Newton's method on the logarithm of the rate. */
    private void centre(double under, double full, double total) {
      for (int iteration = 0; iteration < 2000; iteration++) {
        Side low = below(rate);
        Side high = reached(rate);
        double gap = total - full * high.mean - under * low.mean;
        double step = gap / (under * low.cumulants[2] + full * high.cumulants[2]);
        rate *= StrictMath.exp(Math.max(-1, Math.min(1, step)));
        if (Math.abs(gap) <= 1e-14 * total) {
          return;
        }
      }
      spend(Double.POSITIVE_INFINITY);
    }

    /** The logarithm of the probability that the counts total their mean plus {@code offCentre}. */
    private double logTotal(double under, Side low, double full, Side high, double offCentre) {
      double variance = under * low.cumulants[2] + full * high.cumulants[2];
      double third = (under * low.cumulants[3] + full * high.cumulants[3]) / variance;
      double fourth = (under * low.cumulants[4] + full * high.cumulants[4]) / variance;
      if (variance > NEARLY_NORMAL * (1 + third * third + Math.abs(fourth))) {
        return StrictMath.log1p((fourth / 8 - 5 * third * third / 24) / variance)
            - StrictMath.log(2 * Math.PI * variance) / 2;
      }
      int points = 41 + 2 * (int) (6 * Math.sqrt(variance));
      double sum = 1;
      double[] sizeAndPhase = {0, 0};
      for (int k = 1; 2 * k < points && sizeAndPhase[0] > LOG_NEGLIGIBLE; k++) {
        double frequency = 2 * Math.PI * k / points;
        sizeAndPhase[0] = 0;
        sizeAndPhase[1] = -frequency * offCentre;
        low.addTransform(under, frequency, sizeAndPhase);
        high.addTransform(full, frequency, sizeAndPhase);
        sum += 2 * StrictMath.exp(sizeAndPhase[0]) * StrictMath.cos(sizeAndPhase[1]);
        spend(100.0 * (low.masses.length + high.masses.length));
      }
      return StrictMath.log(sum / points);
    }

    private Side below(double mean) {
      return counted(new Side(mean, 0, quota - 1));
    }

    private Side reached(double mean) {
      return counted(new Side(mean, quota, Long.MAX_VALUE));
    }

    private Side counted(Side side) {
      spend(200 + 15.0 * side.masses.length);
      return side;
    }

    private void spend(double work) {
      budget -= work;
      if (!(budget >= 0)) {
        throw new NotApplicableException(
            "too many values of W matter to add them up exactly; raise the effort of exact");
      }
    }
  }
}
