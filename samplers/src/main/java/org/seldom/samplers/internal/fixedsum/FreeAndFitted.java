package org.seldom.samplers.internal.fixedsum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.MixedWord;
import org.seldom.samplers.internal.OddsTilt;

/**
 * Draws many units given their sum in linear time, by Arratia and DeSalvo's probabilistic
 * divide-and-conquer. Most are drawn freely, 64 at a time. That draw is kept in proportion to the
 * chance that the few others make up the sum, and those are then drawn given what is left.
 *
 * <p>The few are those of the greatest variance, so at least about one draw in four is kept.
 */
public final class FreeAndFitted {
  private static final int FREE_FOR_EACH_FITTED = 15;

  private final int sum;
  private final MixedWord[] free;
  private final int[] fitted;
  private final SumTree tree;
  private final double logPeak;

  /**
   * Prepares for log odds that are tilted to make the sum their mean.
   *
   * @param floor as for {@link SumTree#of}
   */
  public FreeAndFitted(double[] logOdds, int sum, double floor) {
    this.sum = sum;
    int count = logOdds.length;
    fitted =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(unit -> Math.abs(logOdds[unit])))
            .limit(1 + count / (1 + FREE_FOR_EACH_FITTED))
            .mapToInt(Integer::intValue)
            .sorted()
            .toArray();
    tree =
        SumTree.of(
            Arrays.stream(fitted).mapToDouble(unit -> logOdds[unit]).toArray(),
            0,
            fitted.length,
            sum,
            floor);
    logPeak =
        IntStream.rangeClosed(0, fitted.length).mapToDouble(tree.law()::log).max().orElseThrow();
    double[] probabilities = Arrays.stream(logOdds).map(OddsTilt::probability).toArray();
    Arrays.stream(fitted).forEach(unit -> probabilities[unit] = 0);
    free = new MixedWord[Bits.wordsFor(count)];
    Arrays.setAll(free, word -> new MixedWord(probabilities, Long.SIZE * word));
  }

  /** Overwrites a bit set with the units drawn. */
  public void draw(RandomGenerator random, long[] bits) {
    int rest;
    do {
      rest = sum;
      for (int word = 0; word < free.length; word++) {
        bits[word] = free[word].draw(random);
        rest -= Long.bitCount(bits[word]);
      }
    } while (random.nextExponential() < logPeak - tree.law().log(rest));
    tree.draw(rest, random, fitted, bits);
  }
}
