package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.seldom.samplers.internal.Arithmetic;

/** Carries the joint law of an automaton's state and the value so far through each letter. */
final class Stepping {
  /** Masses are scaled up, so that those dropped to avoid slow subnormal numbers cannot matter. */
  private static final double SCALE = 0x1p600;

  private static final double NEGLIGIBLE = 0x1p-600;
  private static final int SWEEP_EVERY = 32;

  private final Arithmetic arithmetic;
  private final int levels;
  private final IntToLongFunction weights;
  private final int[] from;
  private final int[] to;
  private final double[] probability;
  private final List<Automaton.Step> steps;

  /** The steps before this one complete no word. */
  private final int silent;

  private Stepping(
      Automaton automaton, int levels, IntToLongFunction weights, Arithmetic arithmetic) {
    this.arithmetic = arithmetic;
    this.levels = levels;
    this.weights = weights;
    steps =
        automaton.steps.stream()
            .sorted(Comparator.comparing(step -> !step.completed().isEmpty()))
            .toList();
    silent = (int) steps.stream().filter(step -> step.completed().isEmpty()).count();
    from = steps.stream().mapToInt(Automaton.Step::from).toArray();
    to = steps.stream().mapToInt(Automaton.Step::to).toArray();
    probability = steps.stream().mapToDouble(step -> arithmetic.of(step.probability())).toArray();
  }

  /** In nanoseconds. */
  static double cost(int steps, long length, int levels) {
    return (double) length * steps * (levels == 1 ? 1.2 : 3 + 0.2 * levels);
  }

  /** The probability of each value below {@code levels}, then of all the rest. */
  static double[] law(
      Automaton automaton,
      long length,
      int levels,
      IntToLongFunction weights,
      Arithmetic arithmetic) {
    return new Stepping(automaton, levels, weights, arithmetic).law(automaton.start, length);
  }

  private double[] law(double[] start, long length) {
    // With one level, a row holds all the states; otherwise it holds all the levels of one.
    double[][] now = new double[levels == 1 ? 1 : start.length][];
    double[][] next = new double[now.length][];
    Arrays.setAll(now, row -> arithmetic.zeros(levels == 1 ? start.length : levels));
    Arrays.setAll(next, row -> arithmetic.zeros(levels == 1 ? start.length : levels));
    double scale = arithmetic == Arithmetic.PLAIN ? SCALE : 1;
    for (int state = 0; state < start.length; state++) {
      now[levels == 1 ? 0 : state][levels == 1 ? state : 0] = arithmetic.of(scale * start[state]);
    }
    double[] law = arithmetic.zeros(levels + 1);
    for (long read = 1; read <= length; read++) {
      double lifted = levels == 1 ? advanceUnmatched(now[0], next[0]) : advance(now, next, read);
      law[levels] = arithmetic.plus(law[levels], lifted);
      double[][] spent = now;
      now = next;
      next = spent;
      for (double[] row : next) {
        Arrays.fill(row, arithmetic.zero());
      }
      if (read % SWEEP_EVERY == 0 && arithmetic == Arithmetic.PLAIN) {
        sweep(now);
      }
    }
    for (double[] row : now) {
      for (int i = 0; i < row.length; i++) {
        law[levels == 1 ? 0 : i] = arithmetic.plus(law[levels == 1 ? 0 : i], row[i]);
      }
    }
    // Rows sum to 1 only within rounding, and millions of steps compound that.
    double total = arithmetic.sum(law, 0, law.length);
    return Arrays.stream(law).map(mass -> arithmetic.over(mass, total)).toArray();
  }

  /** Moves the mass that has met no word, and gives the mass that meets its first. */
  private double advanceUnmatched(double[] now, double[] next) {
    for (int step = 0; step < silent; step++) {
      next[to[step]] =
          arithmetic.plus(next[to[step]], arithmetic.times(probability[step], now[from[step]]));
    }
    double matched = arithmetic.zero();
    for (int step = silent; step < from.length; step++) {
      matched = arithmetic.plus(matched, arithmetic.times(probability[step], now[from[step]]));
    }
    return matched;
  }

  /** Takes every step, and gives the mass that is lifted past the last level. */
  private double advance(double[][] now, double[][] next, long read) {
    double lifted = arithmetic.zero();
    for (int step = 0; step < from.length; step++) {
      int rise = step < silent ? 0 : rise(steps.get(step), read);
      double[] masses = now[from[step]];
      arithmetic.addMultiple(next[to[step]], rise, probability[step], masses, 0, levels - rise);
      if (rise > 0) {
        lifted =
            arithmetic.plus(
                lifted,
                arithmetic.times(probability[step], arithmetic.sum(masses, levels - rise, levels)));
      }
    }
    return lifted;
  }

  private int rise(Automaton.Step step, long read) {
    long gain = 0;
    for (int wordLength : step.completed()) {
      // A word cannot be complete before that many letters are read: the step then has no mass.
      gain += wordLength <= read ? weights.applyAsLong((int) (read - wordLength)) : 0;
    }
    return (int) Math.min(gain, levels);
  }

  private static void sweep(double[][] table) {
    for (double[] row : table) {
      for (int i = 0; i < row.length; i++) {
        row[i] = row[i] < NEGLIGIBLE ? 0 : row[i];
      }
    }
  }
}
