package org.seldom.problems.bernoulli;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Solver;
import org.seldom.samplers.internal.Arithmetic;

/** Adds up, beforehand, what a recursion on {@link TotalLaw}s would cost in either form. */
final class Workload {
  static final double STEP_COST = 40;
  private static final double DENSE_COST = 2;
  private static final double SPARSE_COST = 12;

  /** The most totals held at once: about 100 MB while they are mixed. */
  private static final double MOST_DENSE = 6e6;

  private static final double MOST_SPARSE = 2.2e6;

  /** Minus the logarithm of the least mass that a law keeps. */
  private static final double LOG_NEGLIGIBLE = 790;

  private final Arithmetic arithmetic;
  private final double capped;
  private double denseCost;
  private double sparseCost;

  private double span;
  private double variance;
  private long heaviest;

  /** Bounds the distinct totals: the product, over runs of equal weights, of length + 1. */
  private double combinations = 1;

  private long runWeight;
  private int runLength;

  Workload(Goal goal, Arithmetic arithmetic) {
    this.arithmetic = arithmetic;
    capped = (double) goal.settledFrom() + 1;
  }

  /** The events that can occur, lightest first, which keeps the early laws short. */
  static int[] lightestFirst(double[] probabilities, Goal goal) {
    IntStream possible = IntStream.range(0, probabilities.length).filter(i -> probabilities[i] > 0);
    return goal.weighted()
        ? possible.boxed().sorted(Comparator.comparingLong(goal::weight)).mapToInt(i -> i).toArray()
        : possible.toArray();
  }

  /** Takes an independent event into the total. */
  void include(long weight, double probability) {
    span += (double) weight;
    variance += (double) weight * (double) weight * probability * (1 - probability);
    heaviest = Math.max(heaviest, weight);
    runLength = weight == runWeight ? runLength + 1 : 1;
    runWeight = weight;
    combinations *= (runLength + 1.0) / runLength;
  }

  /** Counts a mix that gives a law of the events included so far. */
  void countMix() {
    double width = width();
    count(1, width, Math.min(width, combinations));
  }

  /** How many totals can have mass, by Bernstein's inequality. */
  double width() {
    double jump = LOG_NEGLIGIBLE * (double) heaviest / 3;
    double reach = jump + Math.sqrt(jump * jump + 2 * LOG_NEGLIGIBLE * variance);
    return Math.min(
        capped, 1 + (arithmetic == Arithmetic.PLAIN ? Math.min(span, 2 * reach) : span));
  }

  double combinations() {
    return combinations;
  }

  /** Counts mixes whose results are held together, and have so many totals in all. */
  void count(int mixes, double dense, double sparse) {
    denseCost +=
        dense > MOST_DENSE ? Double.POSITIVE_INFINITY : DENSE_COST * dense * arithmetic.cost();
    sparseCost +=
        sparse > MOST_SPARSE ? Double.POSITIVE_INFINITY : SPARSE_COST * sparse * arithmetic.cost();
    denseCost += STEP_COST * mixes;
    sparseCost += STEP_COST * mixes;
  }

  double cost() {
    return Math.min(denseCost, sparseCost);
  }

  /** Refuses work beyond the budget of {@link Solver#solve}, or beyond memory. */
  static void require(double cost, double budget) {
    if (cost > budget || Double.isInfinite(cost)) {
      throw new NotApplicableException(
          "there are too many possible totals to add up exactly; use auto, or round any weights to fewer digits");
    }
  }

  /** The law to start from, in the cheaper form. */
  TotalLaw start(Goal goal, double budget) {
    require(cost(), budget);
    return TotalLaw.start(goal, denseCost <= sparseCost, arithmetic);
  }
}
