package org.seldom.samplers;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.OddsTilt;
import org.seldom.samplers.internal.fixedsum.FreeAndFitted;
import org.seldom.samplers.internal.fixedsum.SuffixRatios;
import org.seldom.samplers.internal.fixedsum.SumTree;
import org.seldom.samplers.internal.fixedsum.Units;

/**
 * The direct method: each unit in turn is 1 with its chance given the ones still needed.
 *
 * <p>The chances lie in a row for each count of ones so far, and a column for each count of zeros.
 * A run of zeros thus reads along a row, so one random word can be compared with the leading bytes
 * of eight chances at once. Only a tie, once in 256 units, needs the remaining digits.
 */
final class DirectTable implements FixedSumSampler {
  /** Nine bytes each. */
  private static final long MAX_ENTRIES = 12_000_000;

  /** Sums less likely than e^-60 in their part of the tree are beyond any 53-bit uniform. */
  private static final double TREE_FLOOR = -60;

  /** With fewer than one in so many units drawn, a tree skips past them faster. */
  private static final int SPARSE = 100;

  private static final long TOP_BITS = 0x8080808080808080L;
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final int count;
  private final int needed;
  private final int columns;
  private final double[] chances;
  private final byte[] leadingBytes;

  DirectTable(double[] odds, int needed) {
    this.count = odds.length;
    this.needed = needed;
    columns = count - needed + 1;
    chances = new double[needed * columns];
    var later = new SuffixRatios(needed);
    for (int m = count - 1; m >= 0; m--) {
      for (int ones = Math.max(0, m - columns + 1); ones <= Math.min(m, needed - 1); ones++) {
        chances[ones * columns + m - ones] = later.chance(odds[m], needed - ones);
      }
      later.add(odds[m], needed - m);
    }
    leadingBytes = new byte[chances.length + Long.BYTES];
    for (int at = 0; at < chances.length; at++) {
      leadingBytes[at] = (byte) Math.min(255, (int) (chances[at] * 256));
    }
  }

  /** The table if it fits. Otherwise a tree of partial sums, for all units or for a few. */
  static Supplier<FixedSumSampler> samplers(Units units, int needed) {
    if (needed * (units.p.length - needed + 1L) > MAX_ENTRIES) {
      boolean sparse = Math.min(needed, units.p.length - needed) < units.p.length / SPARSE;
      return sparse ? treeSamplers(units, needed) : freeSamplers(units, needed);
    }
    var table = new DirectTable(units.scaledOdds(), needed);
    return () -> table;
  }

  static Supplier<FixedSumSampler> freeSamplers(Units units, int needed) {
    var engine =
        new FreeAndFitted(OddsTilt.toMean(units.logOdds(), needed).logOdds(), needed, TREE_FLOOR);
    return () -> {
      long[] bits = Bits.empty(units.p.length);
      return (random, chosen) -> {
        engine.draw(PointStream.independent(random), bits);
        Bits.drain(bits, chosen);
      };
    };
  }

  static Supplier<FixedSumSampler> treeSamplers(Units units, int needed) {
    int count = units.p.length;
    var tree =
        SumTree.of(
            OddsTilt.toMean(units.logOdds(), needed).logOdds(), 0, count, needed, TREE_FLOOR);
    int[] indexes = IntStream.range(0, count).toArray();
    return () -> {
      long[] bits = Bits.empty(count);
      return (random, chosen) -> {
        tree.draw(needed, random, indexes, bits);
        Bits.drain(bits, chosen);
      };
    };
  }

  @Override
  public void draw(RandomGenerator random, int[] chosen) {
    if (random instanceof PointStream) {
      drawOneByOne(random, chosen);
    } else {
      drawByEights(random, chosen);
    }
  }

  void drawOneByOne(RandomGenerator random, int[] chosen) {
    int ones = 0;
    int at = 0;
    for (int unit = 0; unit < count; unit++) {
      double uniform = random.nextDouble();
      if (ones < needed) {
        int one = (int) (Double.doubleToRawLongBits(uniform - chances[at]) >> 63);
        chosen[ones] = unit;
        ones -= one;
        at += 1 + (one & (columns - 1));
      }
    }
  }

  /** Branch-free but for ties, since neither a hit nor its place can be predicted. */
  private void drawByEights(RandomGenerator random, int[] chosen) {
    byte[] bytes = leadingBytes;
    int rowLength = columns;
    int wanted = needed;
    int ones = 0;
    int unit = 0;
    int at = 0;
    while (ones < wanted) {
      long uniforms = random.nextLong();
      long limits = (long) EIGHT_BYTES.get(bytes, at);
      long differ = limits ^ uniforms;
      long lowBitsAtMost = (limits | TOP_BITS) - (uniforms & ~TOP_BITS);
      long atMost = ((differ & limits) | (~differ & lowBitsAtMost)) & TOP_BITS;
      int zeros = Long.numberOfTrailingZeros(atMost) >>> 3;
      int one = (zeros >>> 3) - 1;
      if ((((differ >>> (8 * zeros)) & 0xff) | ~one) == 0 && !winsTie(at + zeros, random)) {
        zeros++;
        one = 0;
      }
      at += zeros + (one & rowLength);
      chosen[ones] = unit + zeros;
      unit += zeros - one;
      ones -= one;
    }
  }

  private boolean winsTie(int at, RandomGenerator random) {
    return random.nextDouble() < chances[at] * 256 - (leadingBytes[at] & 0xff);
  }
}
