package org.seldom.problems.urns;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.samplers.AliasTable;

/** Picks the urns of single balls. Immutable. */
interface UrnPicker {
  /** Writes an urn into each place from {@code from} up to {@code to}. */
  void pick(int[] urns, int from, int to, RandomGenerator random);

  /** Picks in proportion to shares on any scale. */
  static UrnPicker of(double[] shares) {
    return allEqual(shares) ? new Uniform(shares.length) : singly(shares);
  }

  /** The same, with a draw for each ball. */
  static UrnPicker singly(double[] shares) {
    AliasTable table = AliasTable.of(shares);
    return (urns, from, to, random) -> {
      for (int i = from; i < to; i++) {
        urns[i] = table.sample(random);
      }
    };
  }

  /** What it costs to pick an urn and count the ball. */
  static double cost(double[] shares) {
    double cacheMisses = Math.min(8, shares.length / 1e5);
    return allEqual(shares) ? 2.5 + cacheMisses : 4 + 2 * cacheMisses;
  }

  private static boolean allEqual(double[] shares) {
    return Arrays.stream(shares).allMatch(share -> share == shares[0]);
  }

  /**
   * Reads several picks from one word, as the leading digits of a fraction in base {@code size}.
   * Passing over the few words that some digit strings have too many makes that exact.
   */
  final class Uniform implements UrnPicker {
    private final long size;
    private final int digits;
    private final long strings;
    private final long surplus;

    Uniform(int size) {
      this.size = size;
      int length = 0;
      long power = 1;
      for (; length < 16 && power <= (1L << 58) / size; length++) {
        power *= size;
      }
      digits = length;
      strings = power;
      surplus = Long.remainderUnsigned(-power, power);
    }

    @Override
    public void pick(int[] urns, int from, int to, RandomGenerator random) {
      for (int i = from; i < to; ) {
        long word = random.nextLong();
        if (Long.compareUnsigned(word * strings, surplus) >= 0) {
          for (int end = Math.min(to, i + digits); i < end; i++) {
            urns[i] = (int) (Math.multiplyHigh(word, size) + ((word >> 63) & size));
            word *= size;
          }
        }
      }
    }
  }
}
