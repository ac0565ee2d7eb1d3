package org.seldom.samplers.internal.fixedsum;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.LogSums;

/**
 * Draws a range of units given its sum by jumping from each 1 to the next, in O(s log n).
 *
 * <p>Let e(r, m) be the sum, over sets of r units from m on, of the product of their odds. With r
 * ones to place from m on, none comes before j with probability e(r, j) / e(r, m).
 */
public final class SkipTable {
  /** Gaps shorter than this on average are quicker to scan than to bisect. */
  private static final int SHORT_GAP = 6;

  private final int from;
  private final int size;
  private final int maxSum;

  /** log e(r, m), at r × (size + 1) + m. */
  private final double[] logs;

  public SkipTable(double[] logOdds, int from, int to, int maxSum) {
    this.from = from;
    this.size = to - from;
    this.maxSum = Math.min(maxSum, size);
    int stride = size + 1;
    logs = new double[(this.maxSum + 1) * stride];
    Arrays.fill(logs, stride, logs.length, Double.NEGATIVE_INFINITY);
    for (int r = 1; r <= this.maxSum; r++) {
      for (int m = size - r; m >= 0; m--) {
        int at = r * stride + m;
        logs[at] = LogSums.add(logs[at + 1], logOdds[from + m] + logs[at + 1 - stride]);
      }
    }
  }

  public int maxSum() {
    return maxSum;
  }

  /** The law of the range's sum, given that it is within the table. */
  public LogLaw law() {
    double[] masses = new double[maxSum + 1];
    double total = Double.NEGATIVE_INFINITY;
    for (int r = 0; r <= maxSum; r++) {
      masses[r] = logs[r * (size + 1)];
      total = LogSums.add(total, masses[r]);
    }
    for (int r = 0; r <= maxSum; r++) {
      masses[r] -= total;
    }
    return new LogLaw(0, masses);
  }

  /** Flips the bit at the position of each unit drawn. */
  public void draw(int sum, RandomGenerator random, int[] positions, long[] bits) {
    int next = 0;
    for (int r = sum; r > 0; r--) {
      int row = r * (size + 1);
      int at = row + next;
      double level = logs[at] - random.nextExponential();
      int candidates = size - r - next + 1;
      if (candidates < SHORT_GAP * r) {
        while (logs[at + 1] > level) {
          at++;
        }
      } else {
        while (candidates > 1) {
          int half = candidates >>> 1;
          // The sign bit stands in for a branch that could not be predicted.
          at += half & (int) (Double.doubleToRawLongBits(level - logs[at + half]) >> 63);
          candidates -= half;
        }
      }
      Bits.flip(bits, positions[from + at - row]);
      next = at - row + 1;
    }
  }
}
