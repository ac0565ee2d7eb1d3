package org.seldom.problems.urns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Solver;

/**
 * Solves an urn problem as independent Poisson counts given their total, by joining the urns'
 * {@link JointLaw}s. It lowers their floor until the mass dropped cannot show in the answer.
 */
final class UrnSolver implements Solver {
  private static final double TOLERANCE = 1e-11;

  /** A floor of e to the minus this drops nothing that a double could show. */
  private static final double GREATEST_DEPTH = 790;

  /** The steps of the recursion, so that it can be costed before it is done. */
  interface Algebra<T> {
    T single(int urn, long weight);

    T join(T one, T other);
  }

  /** So many urns just like this one. */
  private record Group(int urn, long weight, int size) {}

  private record Answer(double value, boolean isAccurate) {}

  private final Urns urns;
  private final EventProbabilities probabilities;

  UrnSolver(Urns urns, EventProbabilities probabilities) {
    this.urns = urns;
    this.probabilities = probabilities;
  }

  @Override
  public double solve(Goal goal, double budget) {
    try {
      return join(goal, budget).value();
    } catch (NotApplicableException e) {
      return asEqualUrns(goal).orElseThrow(() -> e).solve(goal, budget);
    }
  }

  @Override
  public double solveLog(Goal goal, double budget) {
    Optional<EqualUrns> equal = asEqualUrns(goal);
    if (equal.isPresent()) {
      return equal.get().solveLog(goal, budget);
    }
    Answer answer = join(goal, budget);
    if (!answer.isAccurate()) {
      throw new NotApplicableException(
          "those are only for equally likely types with one quota and no weights");
    }
    return StrictMath.log(answer.value());
  }

  private Optional<EqualUrns> asEqualUrns(Goal goal) {
    return goal.weighted() || !IntStream.range(1, urns.size()).allMatch(urns::repeats)
        ? Optional.empty()
        : Optional.of(new EqualUrns(urns.size(), urns.balls(), urns.quotas()[0], urns.shortage()));
  }

  private Answer join(Goal goal, double budget) {
    Goal.Verdict verdict = goal.verdict(urns.fewestEvents(), urns.mostEvents());
    if (verdict != Goal.Verdict.OPEN) {
      return new Answer(verdict == Goal.Verdict.MET ? 1 : 0, true);
    }
    JointLaw law = law(goal, budget, found -> found.mass(goal));
    double met = law.mass(goal);
    double value = met / (met + law.mass(goal.complement()));
    return new Answer(
        value, law.lost() <= TOLERANCE * met && (met == 0 || value > Double.MIN_NORMAL));
  }

  @Override
  public double[] solveCells(Goal goal, double budget) {
    int first = goal.cellOf(goal.leastValue(urns.fewestEvents()));
    int last = goal.cellOf(goal.greatestValue(urns.mostEvents()));
    double[] cells =
        law(
                goal,
                budget,
                found -> Arrays.stream(found.cells(goal), first, last + 1).min().orElseThrow())
            .cells(goal);
    double all = Arrays.stream(cells).sum();
    return Arrays.stream(cells).map(mass -> mass / all).toArray();
  }

  /** The law, deep enough for the smallest mass that is wanted of it. */
  private JointLaw law(Goal goal, double budget, ToDoubleFunction<JointLaw> smallest) {
    List<Group> groups = groups(goal);
    require(JoinCosts.LAW_COST * groups.size(), budget);
    double depth = StrictMath.log(100.0 * urns.size() * (urns.balls() + 1.0) / TOLERANCE);
    double spent = 0;
    while (true) {
      double inTurn = cost(groups, true, goal, depth);
      double byHalves = cost(groups, false, goal, depth);
      spent += Math.min(inTurn, byHalves);
      require(spent, budget);
      JointLaw law = joinAll(groups, inTurn < byHalves, new JointLaw.Algebra(urns, goal, depth));
      double met = smallest.applyAsDouble(law);
      if (law.lost() <= TOLERANCE * met || depth == GREATEST_DEPTH) {
        return law;
      }
      double deeper = met == 0 ? depth : 5 + StrictMath.log(law.lost() / met / TOLERANCE);
      depth = Math.min(GREATEST_DEPTH, depth + deeper);
    }
  }

  private static void require(double cost, double budget) {
    if (cost > budget || Double.isInfinite(cost)) {
      throw new NotApplicableException(
          "there are too many types, draws or possible totals to add up exactly; use auto");
    }
  }

  private double cost(List<Group> groups, boolean inTurn, Goal goal, double depth) {
    JoinCosts costs = new JoinCosts(urns, probabilities, goal, depth);
    joinAll(groups, inTurn, costs);
    return costs.total();
  }

  private List<Group> groups(Goal goal) {
    Comparator<Integer> kind =
        Comparator.<Integer>comparingLong(goal::weight)
            .thenComparingDouble(urn -> urns.shares()[urn])
            .thenComparingInt(urn -> urns.quotas()[urn]);
    int[] order = IntStream.range(0, urns.size()).boxed().sorted(kind).mapToInt(i -> i).toArray();
    List<Group> groups = new ArrayList<>();
    for (int from = 0, to = 1; to <= order.length; to++) {
      if (to == order.length || kind.compare(order[from], order[to]) != 0) {
        groups.add(new Group(order[from], goal.weight(order[from]), to - from));
        from = to;
      }
    }
    return groups;
  }

  /** Joining by halves is cheaper for many balls, and one group at a time for many values. */
  private static <T> T joinAll(List<Group> groups, boolean inTurn, Algebra<T> algebra) {
    if (inTurn || groups.size() == 1) {
      T law = lawOf(groups.get(0), algebra);
      for (Group group : groups.subList(1, groups.size())) {
        law = algebra.join(law, lawOf(group, algebra));
      }
      return law;
    }
    int middle = groups.size() / 2;
    return algebra.join(
        joinAll(groups.subList(0, middle), false, algebra),
        joinAll(groups.subList(middle, groups.size()), false, algebra));
  }

  private static <T> T lawOf(Group group, Algebra<T> algebra) {
    return power(algebra.single(group.urn, group.weight), group.size, algebra);
  }

  private static <T> T power(T single, int size, Algebra<T> algebra) {
    if (size == 1) {
      return single;
    }
    T half = power(single, size / 2, algebra);
    return algebra.join(half, size % 2 == 0 ? half : algebra.join(half, single));
  }
}
