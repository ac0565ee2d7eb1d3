package org.seldom.problems.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.problems.internal.CappedLaws;
import org.seldom.problems.internal.RecursiveSolver;
import org.seldom.samplers.internal.Arithmetic;

/**
 * The law of W, or of T, from the problem's {@link Automaton}: letter by letter, or by powers of
 * its matrix when that is cheaper. Both only add and multiply probabilities, so both tails keep
 * their relative accuracy. Values from which the goal is settled are pooled.
 */
final class PatternSolver implements RecursiveSolver {
  private static final int MOST_STATES = 200_000;
  private static final int MOST_STEPS = 1_000_000;
  private static final double MOST_BUILDING = 5e8;

  /** Numbers in one table, of which a method holds two. */
  private static final double MOST_CELLS = 6e6;

  /** So many independent sequences of one length, and the first one's first event. */
  private record Batch(long length, int count, int firstEvent) {}

  private final LetterChain chain;
  private final SoughtWords search;
  private final PrefixAutomaton prefixes;
  private final long[] lengths;
  private final long events;

  PatternSolver(LetterChain chain, SoughtWords search, PrefixAutomaton prefixes, long[] lengths) {
    this.chain = chain;
    this.search = search;
    this.prefixes = prefixes;
    this.lengths = lengths;
    events = Arrays.stream(lengths).map(search::events).sum();
  }

  @Override
  public double solve(Goal goal, double budget, Arithmetic arithmetic) {
    return CappedLaws.share(law(goal, budget, arithmetic), goal, settled(goal), arithmetic);
  }

  @Override
  public double[] solveCells(Goal goal, double budget) {
    double[] law = law(goal, budget, Arithmetic.PLAIN);
    double[] cells = new double[goal.edges().length + 1];
    for (int value = 0; value < law.length; value++) {
      cells[goal.cellOf(value == law.length - 1 ? settled(goal) : value)] += law[value];
    }
    return cells;
  }

  private long settled(Goal goal) {
    return CappedLaws.lastChange(goal, goal.weighted() ? goal.greatestValue((int) events) : events);
  }

  /** The last entry pools the values from which the goal is settled. */
  private double[] law(Goal goal, double budget, Arithmetic arithmetic) {
    if (settled(goal) == 0) {
      return CappedLaws.start(0, arithmetic);
    }
    // Weights make no difference to whether any event occurs.
    boolean any = goal.asksOnlyWhetherAny();
    boolean weighted = goal.weighted() && !any;
    int levels = any ? 1 : (int) Math.min(settled(goal), Integer.MAX_VALUE - 1);
    List<Batch> batches = batches(weighted);
    Automaton automaton = automaton(batches, levels, weighted, budget / arithmetic.cost());
    double[] law = CappedLaws.start(levels, arithmetic);
    for (Batch batch : batches) {
      double[] part =
          powering(automaton.size(), batch.length(), levels, weighted)
                  < stepping(automaton.size(), automaton.steps.size(), batch.length(), levels)
              ? Passage.law(automaton, batch.length(), levels, arithmetic)
              : Stepping.law(
                  automaton,
                  batch.length(),
                  levels,
                  event -> weighted ? goal.weight(batch.firstEvent() + event) : 1,
                  arithmetic);
      law = CappedLaws.add(law, part, batch.count(), arithmetic);
    }
    return law;
  }

  /** Sequences of one length have one law, unless their positions have weights. */
  private List<Batch> batches(boolean weighted) {
    List<Batch> batches = new ArrayList<>();
    if (weighted) {
      int first = 0;
      for (long length : lengths) {
        batches.add(new Batch(length, 1, first));
        first += (int) search.events(length);
      }
    } else {
      Map<Long, Integer> counts = new TreeMap<>();
      Arrays.stream(lengths).forEach(length -> counts.merge(length, 1, Integer::sum));
      counts.forEach((length, count) -> batches.add(new Batch(length, count, 0)));
    }
    return batches;
  }

  /** Gives up as soon as the automaton is too large to build and use within the budget. */
  private Automaton automaton(List<Batch> batches, int levels, boolean weighted, double budget) {
    double joins = batches.stream().mapToDouble(batch -> 1 + 3 * Math.log(batch.count())).sum() - 1;
    return new Automaton(
        chain,
        prefixes,
        search.counting(),
        (states, steps, work) -> {
          if (states > MOST_STATES || steps > MOST_STEPS || work > MOST_BUILDING) {
            throw refusal("the automaton for these words is too large", states);
          }
          double solving = joins * levels * levels;
          for (Batch batch : batches) {
            solving +=
                Math.min(
                    stepping(states, steps, batch.length(), levels),
                    powering(states, batch.length(), levels, weighted));
          }
          if (work + solving > budget || solving == Double.POSITIVE_INFINITY) {
            throw refusal(
                String.format(
                    Locale.ROOT,
                    "following %,d %s of %s through %,d letters is too much work",
                    levels,
                    levels == 1 ? "value" : "values",
                    weighted ? "T" : "W",
                    Arrays.stream(lengths).sum()),
                states);
          }
        });
  }

  private static double stepping(int states, int steps, long length, int levels) {
    return (double) states * levels > MOST_CELLS
        ? Double.POSITIVE_INFINITY
        : Stepping.cost(steps, length, levels);
  }

  private static double powering(int states, long length, int levels, boolean weighted) {
    return weighted || (double) states * states * levels > MOST_CELLS
        ? Double.POSITIVE_INFINITY
        : Passage.cost(states, length, levels);
  }

  private static NotApplicableException refusal(String reason, int states) {
    return new NotApplicableException(
        String.format(
            Locale.ROOT,
            "%s (at least %,d states); raise the effort of exact, or use auto",
            reason,
            states));
  }
}
