package org.seldom.problems.bernoulli;

import java.util.Arrays;
import java.util.Optional;
import org.seldom.framework.problem.Goal;
import org.seldom.problems.internal.RecursiveSolver;
import org.seldom.samplers.PoissonBinomial;
import org.seldom.samplers.internal.Arithmetic;
import org.seldom.samplers.internal.Lazy;
import org.seldom.samplers.internal.LogSums;

/** Adds the events to the law of the total one at a time, or for a wide law of W by halves. */
final class IndependentSolver implements RecursiveSolver {
  private final double[] probabilities;
  private final double[] complements;
  private final Lazy<PoissonBinomial> countLaw;

  IndependentSolver(double[] probabilities, double[] complements) {
    this.probabilities = probabilities;
    this.complements = complements;
    countLaw = new Lazy<>(() -> PoissonBinomial.of(probabilities));
  }

  @Override
  public double solve(Goal goal, double budget, Arithmetic arithmetic) {
    return law(goal, budget, arithmetic)
        .map(law -> law.share(goal))
        .orElseGet(() -> arithmetic.ofLog(logFromCountLaw(goal)));
  }

  @Override
  public double[] solveCells(Goal goal, double budget) {
    return law(goal, budget, Arithmetic.PLAIN)
        .map(law -> law.cells(goal))
        .orElseGet(
            () -> {
              PoissonBinomial law = countLaw.get();
              double[] cells = new double[goal.edges().length + 1];
              for (int count = law.supportLowerBound(); count <= law.supportUpperBound(); count++) {
                cells[goal.cellOf(count)] += law.probability(count);
              }
              return cells;
            });
  }

  /** Empty if the law of W is cheaper by halves. */
  private Optional<TotalLaw> law(Goal goal, double budget, Arithmetic arithmetic) {
    int[] events = Workload.lightestFirst(probabilities, goal);
    Workload work = new Workload(goal, arithmetic);
    for (int event : events) {
      work.include(goal.weight(event), probabilities[event]);
      work.countMix();
    }
    // The law by halves knows no complements.
    boolean nearlyCertain = Arrays.stream(complements).anyMatch(q -> q > 0 && q < 1e-9);
    double byHalves = goal.weighted() || nearlyCertain ? Double.POSITIVE_INFINITY : countLawCost();
    if (byHalves < work.cost()) {
      Workload.require(byHalves, budget);
      return Optional.empty();
    }
    TotalLaw law = work.start(goal, budget);
    for (int event : events) {
      double p = probabilities[event];
      law = law.mix(complements[event], law, p, goal.weight(event));
    }
    return Optional.of(law);
  }

  private double countLawCost() {
    boolean equal = Arrays.stream(probabilities).allMatch(p -> p == probabilities[0]);
    return probabilities.length * (equal ? 200.0 : 8000.0);
  }

  private double logFromCountLaw(Goal goal) {
    PoissonBinomial law = countLaw.get();
    double log = Double.NEGATIVE_INFINITY;
    for (int count = law.supportLowerBound(); count <= law.supportUpperBound(); count++) {
      if (goal.contains(count)) {
        log = LogSums.add(log, law.logProbability(count));
      }
    }
    return Math.min(0, log);
  }
}
