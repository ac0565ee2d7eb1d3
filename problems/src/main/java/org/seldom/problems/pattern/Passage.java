package org.seldom.problems.pattern;

import java.util.Arrays;
import org.seldom.samplers.internal.Arithmetic;

/**
 * What a stretch of letters does to an automaton: a matrix of polynomials in the count, cut off at
 * some level. The tails of the count are carried beside it, so that none is found by subtraction.
 */
final class Passage {
  /**
   * Rows multiplied together, so that the other matrix is fetched from memory once for them all.
   */
  private static final int TILE = 16;

  private final Arithmetic arithmetic;
  private final int states;
  private final int levels;

  /** From each origin, the probability of a count c and a final state s, at c × states + s. */
  private final double[][] moves;

  /** From each origin, the probability that the count exceeds c. */
  private final double[][] tails;

  private Passage(int origins, int states, int levels, Arithmetic arithmetic) {
    this.arithmetic = arithmetic;
    this.states = states;
    this.levels = levels;
    moves = new double[origins][];
    tails = new double[origins][];
    Arrays.setAll(moves, origin -> arithmetic.zeros(levels * states));
    Arrays.setAll(tails, origin -> arithmetic.zeros(levels));
  }

  /** In nanoseconds. */
  static double cost(int states, long length, int levels) {
    double oneOrigin = (double) states * levels * (15 + 0.3 * (states + 1.0) * (levels + 1) / 2);
    double products = 0;
    long rest = length;
    for (; worthSquaring(rest, states); rest /= 2) {
      products += states + 1;
    }
    return oneOrigin * (products + (double) rest);
  }

  /** A square costs a product for each state, and saves half of those that remain. */
  private static boolean worthSquaring(long remaining, int states) {
    return remaining / 2 > states;
  }

  /** The probability of each count below {@code levels}, then of all the rest. */
  static double[] law(Automaton automaton, long length, int levels, Arithmetic arithmetic) {
    int states = automaton.size();
    Passage done = new Passage(1, states, levels, arithmetic);
    for (int state = 0; state < states; state++) {
      done.moves[0][state] = arithmetic.of(automaton.start[state]);
    }
    Passage power = oneLetter(automaton, levels, arithmetic);
    long rest = length;
    for (; worthSquaring(rest, states); rest /= 2) {
      if (rest % 2 == 1) {
        done = done.then(power);
      }
      power = power.then(power);
    }
    for (; rest > 0; rest--) {
      done = done.then(power);
    }
    double[] law = new double[levels + 1];
    for (int count = 0; count < levels; count++) {
      law[count] = arithmetic.sum(done.moves[0], count * states, (count + 1) * states);
    }
    law[levels] = done.tails[0][levels - 1];
    return law;
  }

  private static Passage oneLetter(Automaton automaton, int levels, Arithmetic arithmetic) {
    int states = automaton.size();
    Passage passage = new Passage(states, states, levels, arithmetic);
    for (Automaton.Step step : automaton.steps) {
      int count = step.completed().size();
      if (count < levels) {
        passage.add(
            passage.moves[step.from()],
            count * states + step.to(),
            arithmetic.of(step.probability()));
      }
      for (int below = 0; below < Math.min(count, levels); below++) {
        passage.add(passage.tails[step.from()], below, arithmetic.of(step.probability()));
      }
    }
    return passage;
  }

  private Passage then(Passage later) {
    Passage both = new Passage(moves.length, states, levels, arithmetic);
    Passage terms = new Passage(Math.min(TILE, moves.length), states, levels, arithmetic);
    for (int first = 0; first < moves.length; first += TILE) {
      int size = Math.min(TILE, moves.length - first);
      for (int count = 0; count < levels; count++) {
        int room = levels - count;
        for (int middle = 0; middle < states; middle++) {
          for (int i = 0; i < size; i++) {
            double mass = moves[first + i][count * states + middle];
            arithmetic.addMultiple(terms.moves[i], 0, mass, later.moves[middle], 0, room * states);
            arithmetic.addMultiple(terms.tails[i], 0, mass, later.tails[middle], 0, room);
          }
        }
        for (int i = 0; i < size; i++) {
          drain(terms.moves[i], both.moves[first + i], count * states);
          drain(terms.tails[i], both.tails[first + i], count);
        }
      }
    }
    for (int origin = 0; origin < moves.length; origin++) {
      arithmetic.addMultiple(both.tails[origin], 0, arithmetic.of(1), tails[origin], 0, levels);
      both.normalise(origin);
    }
    return both;
  }

  /** A row sums to 1 only within rounding, and every squaring would double the error. */
  private void normalise(int origin) {
    double total =
        arithmetic.plus(
            arithmetic.sum(moves[origin], 0, levels * states), tails[origin][levels - 1]);
    Arrays.setAll(moves[origin], i -> arithmetic.over(moves[origin][i], total));
    Arrays.setAll(tails[origin], i -> arithmetic.over(tails[origin][i], total));
  }

  private void add(double[] sums, int place, double term) {
    sums[place] = arithmetic.plus(sums[place], term);
  }

  /** Adds terms to the end of a sum, from an offset, and clears them. */
  private void drain(double[] terms, double[] sum, int offset) {
    for (int i = 0; i < sum.length - offset; i++) {
      add(sum, offset + i, terms[i]);
      terms[i] = arithmetic.zero();
    }
  }
}
