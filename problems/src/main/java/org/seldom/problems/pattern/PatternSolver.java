package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.Locale;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Solver;

/**
 * The law of W, or of T, from the problem's {@link Automaton}: letter by letter, or by powers of
 * its matrix when that is cheaper. Both only add and multiply probabilities, so both tails keep
 * their relative accuracy. Values from which the goal is settled are pooled.
 */
final class PatternSolver implements Solver {
  private static final int MOST_STATES = 200_000;
  private static final int MOST_STEPS = 1_000_000;
  private static final double MOST_BUILDING = 5e8;

  /** Numbers in one table, of which a method holds two. */
  private static final double MOST_CELLS = 6e6;

  private final Chain chain;
  private final Prefixes prefixes;
  private final int length;
  private final int events;

  PatternSolver(Chain chain, Prefixes prefixes, int length, int events) {
    this.chain = chain;
    this.prefixes = prefixes;
    this.length = length;
    this.events = events;
  }

  @Override
  public double solve(Goal goal, double budget) {
    Goal.Verdict verdict = goal.verdict(0, events);
    if (verdict != Goal.Verdict.OPEN) {
      return verdict == Goal.Verdict.MET ? 1 : 0;
    }
    double[] law = law(goal, budget);
    double inside = 0;
    double total = 0;
    for (int value = 0; value < law.length; value++) {
      inside += goal.contains(value == law.length - 1 ? lastChange(goal) : value) ? law[value] : 0;
      total += law[value];
    }
    // Rows sum to 1 only within rounding, and millions of steps compound that.
    return inside / total;
  }

  @Override
  public double[] solveCells(Goal goal, double budget) {
    if (goal.verdict(0, events) != Goal.Verdict.OPEN) {
      return Solver.super.solveCells(goal, budget);
    }
    double[] law = law(goal, budget);
    double total = Arrays.stream(law).sum();
    double[] cells = new double[goal.edges().length + 1];
    for (int value = 0; value < law.length; value++) {
      cells[goal.cellOf(value == law.length - 1 ? lastChange(goal) : value)] += law[value] / total;
    }
    return cells;
  }

  /** The last entry pools the values from which the goal is settled. */
  private double[] law(Goal goal, double budget) {
    // Weights make no difference to whether any event occurs.
    boolean any = goal.asksOnlyWhetherAny();
    boolean weighted = goal.weighted() && !any;
    long levels = any ? 1 : lastChange(goal);
    Automaton automaton =
        new Automaton(
            chain,
            prefixes,
            (states, steps, work) -> {
              if (states > MOST_STATES || steps > MOST_STEPS || work > MOST_BUILDING) {
                throw refusal("the automaton for these words is too large", states);
              }
              double solving =
                  Math.min(stepping(states, steps, levels), powering(states, levels, weighted));
              if (work + solving > budget || solving == Double.POSITIVE_INFINITY) {
                throw refusal(
                    String.format(
                        Locale.ROOT,
                        "following %,d %s of %s through %,d letters is too much work",
                        levels,
                        levels == 1 ? "value" : "values",
                        weighted ? "T" : "W",
                        length),
                    states);
              }
            });
    int states = automaton.size();
    return powering(states, levels, weighted) < stepping(states, automaton.steps.size(), levels)
        ? Passage.law(automaton, length, (int) levels)
        : Stepping.law(automaton, length, (int) levels, weighted ? goal::weight : event -> 1);
  }

  /** The greatest value within reach at which the goal's answer changes. */
  private long lastChange(Goal goal) {
    long greatest = goal.greatestValue(events);
    long last = 0;
    for (Goal.Range range : goal.ranges()) {
      if (range.first() <= greatest) {
        last = range.last() < greatest ? range.last() + 1 : range.first();
      }
    }
    return last;
  }

  private double stepping(int states, int steps, long levels) {
    return (double) states * (double) levels > MOST_CELLS
        ? Double.POSITIVE_INFINITY
        : Stepping.cost(steps, length, (int) levels);
  }

  private double powering(int states, long levels, boolean weighted) {
    return weighted || (double) states * states * (double) levels > MOST_CELLS
        ? Double.POSITIVE_INFINITY
        : Passage.cost(states, length, (int) levels);
  }

  private static NotApplicableException refusal(String reason, int states) {
    return new NotApplicableException(
        String.format(
            Locale.ROOT, "%s (at least %,d states); use auto or chen-stein", reason, states));
  }
}
