package org.seldom.problems.match;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.RandomStream;

/** The letters that can occur, numbered from the commonest. */
final class RankedLetters {
  private final double[] probabilities;

  /** For each letter, the probability of those before it. */
  private final double[] below;

  private final boolean uniform;
  private final AliasTable any;
  private final AliasTable shared;

  /** The common letters are the first ones, as few as make up half the probability. */
  private final int commonCount;

  private final double commonMass;

  /** The common letters, then the others. */
  private final AliasTable[] groups;

  RankedLetters(double[] given) {
    probabilities =
        Arrays.stream(given).filter(p -> p > 0).map(p -> -p).sorted().map(p -> -p).toArray();
    int size = probabilities.length;
    below = new double[size];
    for (int i = 1; i < size; i++) {
      below[i] = below[i - 1] + probabilities[i - 1];
    }
    uniform = probabilities[0] == probabilities[size - 1];
    any = AliasTable.of(probabilities);
    shared = AliasTable.of(Arrays.stream(probabilities).map(p -> p * p).toArray());
    int count = 1;
    double mass = probabilities[0];
    while (mass < 0.5 && count < size - 1) {
      mass += probabilities[count++];
    }
    commonCount = count;
    commonMass = mass;
    AliasTable common = AliasTable.of(Arrays.copyOf(probabilities, count));
    AliasTable rare =
        size == 1 ? common : AliasTable.of(Arrays.copyOfRange(probabilities, count, size));
    groups = new AliasTable[] {common, rare};
  }

  int size() {
    return probabilities.length;
  }

  boolean isUniform() {
    return uniform;
  }

  /** Whether letters are cut from random words, many at a time. */
  boolean isSliced() {
    return uniform && size() > 1 && Integer.bitCount(size()) == 1;
  }

  /** The probability that two letters are equal. */
  double agreement() {
    return Math.min(1, Arrays.stream(probabilities).map(p -> p * p).sum());
  }

  double commonMass() {
    return commonMass;
  }

  void fill(int[] letters, int from, int to, RandomGenerator random) {
    if (!(random instanceof RandomStream)) {
      for (int i = from; i < to; i++) {
        letters[i] = letterAt(random.nextDouble());
      }
      return;
    }
    if (!isSliced()) {
      for (int i = from; i < to; i++) {
        letters[i] = any.sample(random);
      }
      return;
    }
    int bits = Integer.numberOfTrailingZeros(size());
    int perWord = Long.SIZE / bits;
    for (int first = from; first < to; first += perWord) {
      long word = random.nextLong();
      int end = Math.min(to, first + perWord);
      for (int i = first; i < end; i++) {
        letters[i] = (int) (word >>> (Long.SIZE - bits));
        word <<= bits;
      }
    }
  }

  /** A replayed letter grows with its draw, so that shifting the draws tilts the letters. */
  private int letterAt(double uniform) {
    int letter = 0;
    for (int step = Integer.highestOneBit(size()); step > 0; step >>= 1) {
      letter += letter + step < size() && below[letter + step] <= uniform ? step : 0;
    }
    return letter;
  }

  /** Draws a letter given whether it is a common one (1) or not (0), with no branch on that. */
  int draw(int isCommon, RandomGenerator random) {
    int group = 1 - isCommon;
    return size() <= 2 ? group * (size() - 1) : groups[group].sample(random) + group * commonCount;
  }

  /**
   * Draws a letter given that two are equal: in proportion to the squared probabilities. Two that
   * are equal already have that law, and so has any letter of a uniform alphabet.
   */
  int drawShared(int first, int second, RandomGenerator random) {
    return uniform || first == second ? first : shared.sample(random);
  }
}
