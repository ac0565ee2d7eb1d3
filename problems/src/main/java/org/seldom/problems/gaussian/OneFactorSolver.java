package org.seldom.problems.gaussian;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.problems.internal.CappedLaws;
import org.seldom.problems.internal.RecursiveSolver;
import org.seldom.samplers.internal.Arithmetic;

/**
 * Solves variables whose correlations are products of loadings, as any one or two variables' are.
 * Given their common factor, and for t their scale, the events are independent.
 */
record OneFactorSolver(Correlation correlation, Bounds bounds) implements RecursiveSolver {
  private static final double GROUP_COST = 400;
  private static final int MOST_VALUES = 1_000_000;

  /** A variable with less deviation of its own makes a step that quadrature is told of. */
  private static final double ABRUPT = 0.1;

  /** So many neighbouring variables that are alike. */
  private record Group(double loading, double lower, double upper, long weight, int count) {
    double own() {
      return Math.sqrt((1 - loading) * (1 + loading));
    }
  }

  @Override
  public double solve(Goal goal, double budget, Arithmetic arithmetic) {
    double[] loadings =
        correlation
            .loadings()
            .orElseThrow(
                () ->
                    new NotApplicableException(
                        "exact needs correlations that come from one common factor, and these do not; use auto"));
    long settled = CappedLaws.lastChange(goal, goal.greatestValue(bounds.size()));
    Integrand integrand = new Integrand(groups(loadings, goal), goal, settled, budget, arithmetic);
    double floor =
        arithmetic == Arithmetic.PLAIN
            ? StrictMath.log(Double.MIN_NORMAL)
            : Double.NEGATIVE_INFINITY;
    Student student = bounds.student();
    if (student == null) {
      return arithmetic.ofLog(Math.min(0, integrand.logGivenScale(1, floor)));
    }
    double width = 1 / Math.sqrt(2 * student.df());
    double log =
        LogQuadrature.logMean(
            x -> student.logDensityOfLogScale(width * x) + StrictMath.log(width),
            (x, within) ->
                integrand.logGivenScale(
                    StrictMath.exp(Math.max(-700, Math.min(50, width * x))), within),
            floor);
    return arithmetic.ofLog(Math.min(0, log));
  }

  private List<Group> groups(double[] loadings, Goal goal) {
    List<Group> groups = new ArrayList<>();
    for (int first = 0, next = 1; first < loadings.length; next++) {
      if (next == loadings.length
          || !group(next, 1, loadings, goal).equals(group(first, 1, loadings, goal))) {
        groups.add(group(first, next - first, loadings, goal));
        first = next;
      }
    }
    return groups;
  }

  private Group group(int first, int count, double[] loadings, Goal goal) {
    long weight = goal.asksOnlyWhetherAny() ? 1 : goal.weight(first);
    return new Group(loadings[first], bounds.lower(first), bounds.upper(first), weight, count);
  }

  /** The goal's probability given the common variables, with the work counted. */
  private final class Integrand {
    private final List<Group> groups;
    private final Goal goal;
    private final long settled;
    private final int cap;
    private final Arithmetic arithmetic;
    private final double cost;
    private double budget;

    Integrand(List<Group> groups, Goal goal, long settled, double budget, Arithmetic arithmetic) {
      this.groups = groups;
      this.goal = goal;
      this.settled = settled;
      this.budget = budget;
      this.arithmetic = arithmetic;
      cap =
          goal.asksOnlyWhetherAny()
              ? (int) Math.min(1, settled)
              : (int) Math.min(settled, MOST_VALUES);
      cost =
          groups.stream()
              .mapToDouble(
                  group ->
                      GROUP_COST
                          + arithmetic.cost()
                              * cap
                              * 2
                              * Math.min(group.count(), cap * Math.log(2.0 * group.count())))
              .sum();
      double points =
          (correlation.isIdentity() ? 1 : LogQuadrature.USUAL_POINTS)
              * (bounds.student() == null ? 1 : LogQuadrature.USUAL_POINTS);
      require(cap < MOST_VALUES && cost * points <= budget);
    }

    double logGivenScale(double scale, double logFloor) {
      if (correlation.isIdentity()) {
        return logGiven(scale, 0);
      }
      double[] steps =
          groups.stream()
              .filter(group -> group.own() < ABRUPT)
              .flatMapToDouble(
                  group ->
                      DoubleStream.of(group.lower(), group.upper())
                          .map(bound -> bound * scale / group.loading()))
              .toArray();
      return LogQuadrature.logMean(
          NormalInterval::logDensity, (factor, within) -> logGiven(scale, factor), logFloor, steps);
    }

    private double logGiven(double scale, double factor) {
      budget -= cost;
      require(budget >= 0);
      double[] law = CappedLaws.start(cap, arithmetic);
      for (Group group : groups) {
        double lower = (group.lower() * scale - group.loading() * factor) / group.own();
        double upper = (group.upper() * scale - group.loading() * factor) / group.own();
        double[] part = arithmetic.zeros((int) Math.min(cap, group.weight()) + 1);
        part[part.length - 1] = arithmetic.ofLog(NormalInterval.logOutside(lower, upper));
        part[0] =
            arithmetic.plus(part[0], arithmetic.ofLog(NormalInterval.logInside(lower, upper)));
        law = CappedLaws.add(law, part, group.count(), arithmetic);
      }
      return arithmetic.toLog(CappedLaws.share(law, goal, settled, arithmetic));
    }

    private static void require(boolean affordable) {
      if (!affordable) {
        throw new NotApplicableException(
            "the variables or possible totals are too many to integrate over; raise the effort of exact, or use auto");
      }
    }
  }
}
