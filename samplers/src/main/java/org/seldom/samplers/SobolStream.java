package org.seldom.samplers;

import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.Words;

/**
 * Scrambled Sobol points that stand in for a random generator. Call {@link #nextPoint} before each
 * run; each draw then takes the point's next coordinate, and increases with it.
 *
 * <p>The scrambling is Owen's nested one, by hashing as in Burley, "Practical hash-based Owen
 * scrambling". It covers 64 digits, so each point by itself is uniform down to the last bit, while
 * every aligned block of 2^m points is still a net. A point costs only the coordinates drawn. Not
 * thread-safe.
 */
public final class SobolStream extends PointStream {
  private final long[][] directions;
  private final long scrambleKey;

  /** Unscrambled coordinates. The first {@code carried} are those of the previous point. */
  private final long[] coordinates;

  private int carried;
  private int drawn;

  /** The number of coordinates on offer: none until the first point. */
  private int available;

  private long nextIndex;
  private long grayCode;
  private long[] stepFromPrevious;

  SobolStream(
      long[][] directions,
      int dimensions,
      long scrambleSeed,
      long firstIndex,
      RandomGenerator padding) {
    super(padding);
    this.directions = directions;
    this.scrambleKey = Words.mix(scrambleSeed + Words.GOLDEN_STEP);

    this.coordinates = new long[dimensions];
    this.nextIndex = firstIndex;
    this.stepFromPrevious = directions[0];
  }

  /** Moves to coordinate 0 of the next point. Needed before the first run too. */
  @Override
  public void nextPoint() {
    long index = nextIndex++;
    if (index >>> SobolPoints.INDEX_BITS != 0) {
      throw new IllegalStateException("all 2^" + SobolPoints.INDEX_BITS + " points are used up");
    }
    grayCode = index ^ (index >>> 1);
    stepFromPrevious = directions[index == 0 ? 0 : Long.numberOfTrailingZeros(index)];
    carried = drawn;
    drawn = 0;
    available = coordinates.length;
  }

  /** The coordinate times 2^64, unsigned. */
  @Override
  public long nextLong() {
    int dimension = drawn;
    if (dimension >= available) {
      if (available == 0) {
        throw new IllegalStateException("call nextPoint() before the first draw");
      }
      return padding.nextLong();
    }
    drawn = dimension + 1;
    long digits =
        dimension < carried
            ? coordinates[dimension] ^ stepFromPrevious[dimension]
            : fromScratch(dimension);
    coordinates[dimension] = digits;
    return Long.reverse(scramble(digits, dimension));
  }

  private long fromScratch(int dimension) {
    long digits = 0;
    for (long bits = grayCode; bits != 0; bits &= bits - 1) {
      digits ^= directions[Long.numberOfTrailingZeros(bits)][dimension];
    }
    return digits;
  }

  /**
   * Every step flips a bit according to the lower bits alone, which is what keeps the nets. Adding
   * a uniform word between bijections makes the result uniform.
   */
  private long scramble(long digits, int dimension) {
    long counter = scrambleKey + 2L * dimension * Words.GOLDEN_STEP;
    long factor = Words.mix(counter + Words.GOLDEN_STEP);
    long x = digits ^ (digits * 0x6c8e9cf53d20adeaL);
    x = (x + Words.mix(counter)) * (factor | 1);
    x ^= x * 0xd1b54a3205526c56L;
    x += Long.rotateLeft(factor, 32);
    return x ^ (x * 0xaef1750253a22864L);
  }

  @Override
  protected boolean isPadding() {
    return drawn == coordinates.length;
  }
}
