package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.BitSet;
import org.seldom.samplers.internal.Arithmetic;

/** A stationary Markov chain of letters. Independent letters are the chain of order 0. */
final class LetterChain {
  final Contexts contexts;

  /** The probability of each letter after each context. */
  final double[][] forward;

  /** The stationary probability of each context: 0 outside the one closed class. */
  final double[] stationary;

  private LetterChain(Contexts contexts, double[][] forward, double[] stationary) {
    this.contexts = contexts;
    this.forward = forward;
    this.stationary = stationary;
  }

  static LetterChain independent(double[] probabilities) {
    return new LetterChain(
        new Contexts(probabilities.length, 0), new double[][] {probabilities}, new double[] {1});
  }

  /** The chain that lives on a closed class of contexts. */
  static LetterChain of(Contexts contexts, double[][] forward, BitSet closedClass) {
    int[] members = closedClass.stream().toArray();
    double[][] matrix = new double[members.length][members.length];
    for (int i = 0; i < members.length; i++) {
      for (int letter = 0; letter < contexts.letters; letter++) {
        double p = forward[members[i]][letter];
        if (p > 0) {
          matrix[i][Arrays.binarySearch(members, contexts.after(members[i], letter))] += p;
        }
      }
    }
    double[] law = stationaryLaw(matrix);
    double[] stationary = new double[contexts.count];
    for (int i = 0; i < members.length; i++) {
      stationary[members[i]] = law[i];
    }
    return new LetterChain(contexts, forward, stationary);
  }

  /**
   * The elimination of Grassmann, Taksar and Heyman, in place. It never subtracts, so rare states
   * keep their relative accuracy, and it needs no convergence, so periodic chains are no trouble.
   */
  private static double[] stationaryLaw(double[][] matrix) {
    int size = matrix.length;
    double[] leaving = new double[size];
    for (int last = size - 1; last > 0; last--) {
      double[] exits = matrix[last];
      leaving[last] = Math.max(Double.MIN_VALUE, Arrays.stream(exits, 0, last).sum());
      for (int j = 0; j < last; j++) {
        exits[j] /= leaving[last];
      }
      for (int i = 0; i < last; i++) {
        Arithmetic.PLAIN.addMultiple(matrix[i], 0, matrix[i][last], exits, 0, last);
      }
    }
    double[] law = new double[size];
    law[0] = 1;
    for (int j = 1; j < size; j++) {
      double entering = 0;
      for (int i = 0; i < j; i++) {
        entering += law[i] * matrix[i][j];
      }
      // Normalised at every step, since the ratios between states can overflow.
      double total = entering + leaving[j];
      for (int i = 0; i < j; i++) {
        law[i] *= leaving[j] / total;
      }
      law[j] = entering / total;
    }
    return law;
  }

  /** The probability of each letter before each context: the chain reversed in time. */
  double[][] backward() {
    double[][] backward = new double[contexts.count][contexts.letters];
    for (int context = 0; context < contexts.count; context++) {
      int last = contexts.letter(context, contexts.order - 1);
      double[] row = backward[context];
      for (int letter = 0; letter < row.length; letter++) {
        int earlier = contexts.before(context, letter);
        row[letter] = stationary[earlier] * forward[earlier][last];
      }
      double total = Arrays.stream(row).sum();
      Arrays.setAll(row, letter -> total > 0 ? row[letter] / total : 0);
    }
    return backward;
  }

  /** The probability of each packed block of a few letters after a context. */
  double[] blockLaw(int context, int length) {
    double[] law = new double[1 << (length * contexts.letterBits)];
    for (int block = 0; block < law.length; block++) {
      double probability = 1;
      int current = context;
      for (int position = 0; position < length && probability > 0; position++) {
        int letter = contexts.letter(block, position);
        probability *= letter < contexts.letters ? forward[current][letter] : 0;
        current = contexts.after(current, letter);
      }
      law[block] = probability;
    }
    return law;
  }

  /** The stationary probability of each letter. */
  double[] frequencies() {
    double[] frequencies = new double[contexts.letters];
    for (int context = 0; context < contexts.count; context++) {
      Arithmetic.PLAIN.addMultiple(
          frequencies, 0, stationary[context], forward[context], 0, contexts.letters);
    }
    return frequencies;
  }

  /** Whether the letters are independent and equally likely. */
  boolean isUniform() {
    return contexts.order == 0 && Arrays.stream(forward[0]).allMatch(p -> p == forward[0][0]);
  }
}
