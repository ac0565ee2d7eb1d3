package org.seldom.samplers;

import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.Bits;

/** A Markov chain on the sets of a fixed size, whose limit is the law given the sum. */
final class Chain implements FixedSumSampler {
  enum Move {
    SWAP,
    PAIR,
    TRIPLE;

    /** The chance that a step weighs a given 1 against a given 0. */
    double meetingRate(int count, int needed) {
      double pairs = count * (count - 1.0) / 2;
      return switch (this) {
        case SWAP -> 1 / ((double) needed * (count - needed));
        case PAIR -> 1 / pairs;
        // A triple holds three pairs, but they compete for the one exchange it can make.
        case TRIPLE -> 2 / pairs;
      };
    }
  }

  private final Move move;
  private final double[] odds;
  private final double[] startProbabilities;
  private final int needed;
  private final long burnIn;
  private final long thinning;

  /** The units that are 1, then those that are 0. */
  private final int[] slots;

  private final long[] bits;
  private boolean started;

  Chain(
      Move move,
      double[] odds,
      double[] startProbabilities,
      int needed,
      long burnIn,
      long thinning) {
    // Two units make no triple, and swaps between two equal ones would alternate for ever.
    this.move = odds.length == 2 ? Move.PAIR : move;
    this.odds = odds;
    this.startProbabilities = startProbabilities;
    this.needed = needed;
    this.burnIn = burnIn;
    this.thinning = thinning;
    slots = new int[odds.length];
    bits = Bits.empty(odds.length);
  }

  /** Starts from a systematic sample, whose marginals are already close to the limit's. */
  @Override
  public void restart(RandomGenerator random) {
    RandomGenerator source = PointStream.independent(random);
    double gap = source.nextDouble();
    int ones = 0;
    int zeros = needed;
    for (int unit = 0; unit < slots.length; unit++) {
      gap -= startProbabilities[unit];
      if (ones < needed && (gap < 0 || zeros == slots.length)) {
        slots[ones++] = unit;
        gap++;
      } else {
        slots[zeros++] = unit;
      }
    }
    advance(burnIn, source);
    started = true;
  }

  @Override
  public void draw(RandomGenerator random, int[] chosen) {
    if (!started) {
      restart(random);
    }
    // Successive Sobol points depend on each other, so steps taken from them would be biased.
    advance(thinning, PointStream.independent(random));
    Bits.sortPrefix(slots, needed, bits, chosen);
  }

  private void advance(long steps, RandomGenerator random) {
    for (long step = 0; step < steps; step++) {
      switch (move) {
        case SWAP -> proposeSwap(random);
        case PAIR -> redrawPair(random);
        case TRIPLE -> redrawTriple(random);
      }
    }
  }

  private void proposeSwap(RandomGenerator random) {
    int one = random.nextInt(needed);
    int zero = needed + random.nextInt(slots.length - needed);
    exchangeIfNegative(random.nextDouble() * odds[slots[one]] - odds[slots[zero]], one, zero);
  }

  /** Exchanging two ones or two zeros changes nothing, so those need no case of their own. */
  private void redrawPair(RandomGenerator random) {
    int first = random.nextInt(slots.length);
    int second = skipping(first, random.nextInt(slots.length - 1));
    int low = Math.min(first, second);
    int high = Math.max(first, second);
    double rival = odds[slots[high]];
    exchangeIfNegative(random.nextDouble() * (odds[slots[low]] + rival) - rival, low, high);
  }

  private void redrawTriple(RandomGenerator random) {
    int first = random.nextInt(slots.length);
    int second = skipping(first, random.nextInt(slots.length - 1));
    int lesser = Math.min(first, second);
    int greater = Math.max(first, second);
    int third = skipping(greater, skipping(lesser, random.nextInt(slots.length - 2)));
    int low = Math.min(lesser, third);
    int high = Math.max(greater, third);
    int middle = first ^ second ^ third ^ low ^ high;
    if (low >= needed || high < needed) {
      return;
    }
    double a = odds[slots[low]];
    double b = odds[slots[middle]];
    double c = odds[slots[high]];
    if (middle >= needed) {
      double pick = random.nextDouble() * (a + b + c);
      exchangeIfNegative(pick - (b + c), low, pick < b ? middle : high);
    } else {
      // The one zero is chosen in proportion to its odds against.
      double pick = random.nextDouble() * (1 / a + 1 / b + 1 / c);
      exchangeIfNegative(pick - (1 / a + 1 / b), pick < 1 / a ? low : middle, high);
    }
  }

  /** Maps 0, 1, … onto the slots other than the one taken. */
  private static int skipping(int taken, int slot) {
    return slot + ((taken - 1 - slot) >>> 31);
  }

  private void exchangeIfNegative(double value, int first, int second) {
    int change = (slots[first] ^ slots[second]) & (int) (Double.doubleToRawLongBits(value) >> 63);
    slots[first] ^= change;
    slots[second] ^= change;
  }
}
