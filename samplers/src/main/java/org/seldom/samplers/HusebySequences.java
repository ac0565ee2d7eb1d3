package org.seldom.samplers;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.fixedsum.SuffixRatios;
import org.seldom.samplers.internal.fixedsum.Units;

/**
 * Increasing sequences of Bernoulli vectors, one for each sum, each with its exact conditional law
 * (Huseby, "Exact sequential simulation of binary variables given their sum"). Immutable.
 *
 * <p>One uniform a variable serves every sum: variable m is 1 when U(m) is at most its chance given
 * the ones still needed. The paper scans all sums in O(n²); bisection and a Fenwick tree give the
 * same sequence in O(n log n). With equal probabilities it is a shuffle. Variables of probability 1
 * come first and those of probability 0 last, and take no uniform.
 */
public final class HusebySequences {
  private static final int MAX_TABLED = 5_000;
  private static final int MAX_UNTABLED = 100_000;

  /** Up to this length, inserting into an array is quicker than a Fenwick tree. */
  private static final int MAX_SHIFTED = 512;

  private final Units units;
  private final boolean equal;
  private final double[] odds;

  /** Unit m's chance with r ones still needed, at [m][r - 1]. No rows if they would not fit. */
  private final double[][] chances;

  HusebySequences(Units units, boolean tabled) {
    this.units = units;
    equal = units.allFreeEqual();
    if (!equal && units.free.length > MAX_UNTABLED) {
      throw new IllegalArgumentException(
          "an exact sequence of %s unequal probabilities would take too long: the limit is %s; for one sum, use direct"
              .formatted(units.free.length, MAX_UNTABLED));
    }
    odds = units.scaledOdds();
    chances = new double[tabled && !equal ? odds.length : 0][];
    var later = new SuffixRatios(chances.length);
    for (int m = chances.length - 1; m >= 0; m--) {
      chances[m] = new double[odds.length - m];
      for (int r = 1; r <= chances[m].length; r++) {
        chances[m][r - 1] = later.chance(odds[m], r);
      }
      later.add(odds[m]);
    }
  }

  public static HusebySequences of(double[] p) {
    var units = new Units(p);
    return new HusebySequences(units, fitsInMemory(units.free.length));
  }

  /**
   * Whether the table for n unequal probabilities, 4n² bytes, is within the limit of 100 MB. Larger
   * inputs, up to 100,000, still work, in O(n) memory, but a sequence then costs O(n²).
   */
  public static boolean fitsInMemory(int n) {
    return n <= MAX_TABLED;
  }

  /** A sampler for one thread. It does not allocate. */
  public SequenceSampler newSampler() {
    return equal ? this::shuffle : new Sampler();
  }

  private void shuffle(RandomGenerator random, int[] order) {
    units.placeFixed(order);
    int start = units.certain.length;
    int count = units.free.length;
    System.arraycopy(units.free, 0, order, start, count);
    for (int i = 0; i < count - 1; i++) {
      int other = start + i + random.nextInt(count - i);
      int unit = order[other];
      order[other] = order[start + i];
      order[start + i] = unit;
    }
  }

  private final class Sampler implements SequenceSampler {
    private final double[] uniforms = new double[odds.length];

    /** How many later units precede each unit in the sequence. */
    private final int[] ranks = new int[odds.length];

    /** A Fenwick tree that counts the places not yet taken. */
    private final int[] vacant = new int[2 * Integer.highestOneBit(odds.length)];

    private final SuffixRatios later = new SuffixRatios(chances.length == 0 ? odds.length : 0);

    @Override
    public void draw(RandomGenerator random, int[] order) {
      units.placeFixed(order);
      for (int m = 0; m < uniforms.length; m++) {
        uniforms[m] = random.nextDouble();
      }
      if (chances.length == 0) {
        rankWithoutTable();
      } else {
        rankFromTable();
      }
      if (ranks.length <= MAX_SHIFTED) {
        placeByShifting(order);
      } else {
        placeByTree(order);
      }
    }

    private void placeByShifting(int[] order) {
      for (int m = ranks.length - 1; m >= 0; m--) {
        int place = units.certain.length + ranks[m];
        System.arraycopy(order, place, order, place + 1, ranks.length - 1 - m - ranks[m]);
        order[place] = units.free[m];
      }
    }

    private void placeByTree(int[] order) {
      for (int node = 1; node < vacant.length; node++) {
        vacant[node] = node & -node;
      }
      for (int m = 0; m < ranks.length; m++) {
        order[units.certain.length + takeVacancy(ranks[m])] = units.free[m];
      }
    }

    /** Bisects all rows in step, so that no comparison waits for the one before it. */
    private void rankFromTable() {
      Arrays.fill(ranks, 0);
      for (int step = Integer.highestOneBit(ranks.length); step > 0; step >>>= 1) {
        for (int m = 0; m < ranks.length - step; m++) {
          // A row ends in 1, which no uniform exceeds.
          double chance = chances[m][Math.min(ranks[m] + step, ranks.length - m) - 1];
          ranks[m] += step & (int) (Double.doubleToRawLongBits(chance - uniforms[m]) >> 63);
        }
      }
    }

    private void rankWithoutTable() {
      later.clear();
      for (int m = ranks.length - 1; m >= 0; m--) {
        int rank = 0;
        for (int candidates = ranks.length - m; candidates > 1; candidates -= candidates >>> 1) {
          int half = candidates >>> 1;
          rank += later.chance(odds[m], rank + half) < uniforms[m] ? half : 0;
        }
        ranks[m] = rank;
        later.add(odds[m]);
      }
    }

    /** Takes the vacant place that has {@code rank} vacant places before it. */
    private int takeVacancy(int rank) {
      int place = 0;
      int toSkip = rank;
      for (int step = vacant.length >>> 1; step > 0; step >>>= 1) {
        int count = vacant[place + step];
        int inside = (toSkip - count) >> 31;
        vacant[place + step] = count + inside;
        toSkip -= count & ~inside;
        place += step & ~inside;
      }
      return place;
    }
  }
}
