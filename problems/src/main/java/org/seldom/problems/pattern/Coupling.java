package org.seldom.problems.pattern;

import java.util.random.RandomGenerator;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.RandomStream;

/**
 * Redraws a sequence outward from a changed window, with the chain forward and its reversal
 * backward, until its context is that of the old sequence again. Each step keeps the old letter
 * with the greatest probability that the two laws allow, so they meet soon even at order 5.
 */
final class Coupling {
  private static final int TRIALS = 64;
  private static final int LONGEST_TRIAL = 2048;

  private final LetterChain chain;
  private final Contexts contexts;
  private final int letterBits;
  private final int letterMask;
  private final int contextBits;
  private final int contextMask;
  private final double[][] forward;
  private final double[][] backward;

  Coupling(LetterChain chain) {
    this.chain = chain;
    contexts = chain.contexts;
    letterBits = contexts.letterBits;
    letterMask = (1 << letterBits) - 1;
    contextBits = contexts.bits;
    contextMask = (1 << contextBits) - 1;
    forward = chain.forward;
    backward = chain.backward();
  }

  /** Redraws from a bit up to at most {@code endBit}, and gives a bit past the last change. */
  int redrawAfter(
      int fromBit, int endBit, PackedBits old, PackedBits changed, RandomGenerator random) {
    int past = fromBit;
    for (int bit = fromBit; bit < endBit && differ(old, changed, bit - contextBits); ) {
      int base = bit - contextBits;
      int limit = Math.min(Long.SIZE, endBit - base);
      long was = old.read(base);
      long now = after(was, changed.read(base), contextBits, limit, random);
      changed.write(base, Long.SIZE, now);
      past = base + Long.SIZE - Long.numberOfLeadingZeros(was ^ now);
      bit = base + limit;
    }
    return past;
  }

  /** Redraws the letters before a bit, and gives the first bit of the first that changed. */
  int redrawBefore(int fromBit, PackedBits old, PackedBits changed, RandomGenerator random) {
    int first = fromBit;
    for (int bit = fromBit; bit > 0 && differ(old, changed, bit); ) {
      int base = Math.max(0, bit + contextBits - Long.SIZE);
      long was = old.read(base);
      long now = before(was, changed.read(base), bit - base, 0, random);
      changed.write(base, Long.SIZE, now);
      first = base + (Long.numberOfTrailingZeros(was ^ now) & -letterBits);
      bit = base;
    }
    return first;
  }

  private boolean differ(PackedBits old, PackedBits changed, int bit) {
    return context(old.read(bit) ^ changed.read(bit), 0) != 0;
  }

  /** Redraws within 64 bits, from one of them up to at most a limit. */
  long after(long old, long changed, int fromBit, int limit, RandomGenerator random) {
    long now = changed;
    for (int bit = fromBit;
        context(old ^ now, bit - contextBits) != 0 && bit < limit;
        bit += letterBits) {
      now ^= change(forward, old, now, bit - contextBits, bit, random);
    }
    return now;
  }

  /** Redraws within 64 bits, from before one of them down to at least a limit. */
  long before(long old, long changed, int fromBit, int limit, RandomGenerator random) {
    long now = changed;
    for (int bit = fromBit; context(old ^ now, bit) != 0 && bit > limit; bit -= letterBits) {
      now ^= change(backward, old, now, bit, bit - letterBits, random);
    }
    return now;
  }

  /** Whether two sequences with this difference have yet to meet at either end of a range. */
  boolean isApart(long difference, int fromBit, int toBit) {
    return (context(difference, fromBit) | context(difference, toBit - contextBits)) != 0;
  }

  private int context(long window, int bit) {
    return (int) (window >>> bit) & contextMask;
  }

  /** The bits to flip in one letter, so that it follows its new context. */
  private long change(
      double[][] laws, long old, long now, int contextBit, int letterBit, RandomGenerator random) {
    int oldLetter = (int) (old >>> letterBit) & letterMask;
    int letter =
        follow(laws[context(old, contextBit)], oldLetter, laws[context(now, contextBit)], random);
    return (long) (letter ^ oldLetter) << letterBit;
  }

  /** A letter with the new law, given one that was drawn from the old. */
  private static int follow(double[] oldLaw, int oldLetter, double[] law, RandomGenerator random) {
    if (random.nextDouble() * oldLaw[oldLetter] < law[oldLetter]) {
      return oldLetter;
    }
    return law.length == 2 ? 1 - oldLetter : fromSurplus(oldLaw, oldLetter, law, random);
  }

  private static int fromSurplus(
      double[] oldLaw, int oldLetter, double[] law, RandomGenerator random) {
    double total = 0;
    for (int letter = 0; letter < law.length; letter++) {
      total += positivePart(law[letter] - oldLaw[letter]);
    }
    double rest = random.nextDouble() * total;
    int chosen = oldLetter;
    for (int letter = 0; letter < law.length && rest >= 0; letter++) {
      if (law[letter] > oldLaw[letter]) {
        chosen = letter;
        rest -= law[letter] - oldLaw[letter];
      }
    }
    return chosen;
  }

  private static double positivePart(double value) {
    return 0.5 * (value + Math.abs(value));
  }

  /** About how many letters are redrawn on one side, from trials with a fixed seed. */
  double meanSteps(int length) {
    RandomGenerator random = RandomStream.of(0);
    AliasTable anyContext = AliasTable.of(chain.stationary);
    double[] none = new double[contexts.letters];
    double total = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      int was = anyContext.sample(random);
      int now = anyContext.sample(random);
      int steps = 0;
      for (; was != now && steps < Math.min(LONGEST_TRIAL, length / 2); steps++) {
        int oldLetter = fromSurplus(none, 0, forward[was], random);
        now = contexts.after(now, follow(forward[was], oldLetter, forward[now], random));
        was = contexts.after(was, oldLetter);
      }
      // Out of phase, the two copies of a periodic chain never meet.
      total += was == now ? steps : length / 2.0;
    }
    return total / TRIALS;
  }
}
