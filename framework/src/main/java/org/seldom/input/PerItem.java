package org.seldom.input;

import java.util.stream.IntStream;

/** Values given one for each item, where a single number stands for all. */
public final class PerItem {
  private PerItem() {}

  /** A new array of {@code count} values; any length but that or 1 is an error at {@code key}. */
  public static double[] expand(double[] values, int count, String key) {
    requireLength(values.length, count, key);
    return IntStream.range(0, count).mapToDouble(i -> values[i % values.length]).toArray();
  }

  /** The same for whole numbers. */
  public static int[] expand(int[] values, int count, String key) {
    requireLength(values.length, count, key);
    return IntStream.range(0, count).map(i -> values[i % values.length]).toArray();
  }

  private static void requireLength(int length, int count, String key) {
    if (length != 1 && length != count) {
      throw InputException.forKey(
          key, "there are " + length + " values; give " + count + ", or a single number for all");
    }
    if (count > Limits.EVENTS) {
      throw InputException.forKey(key, Limits.exceeded("items", Limits.EVENTS));
    }
  }
}
