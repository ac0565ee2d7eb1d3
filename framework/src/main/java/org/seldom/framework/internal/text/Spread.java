package org.seldom.framework.internal.text;

import java.util.List;
import java.util.stream.IntStream;

/** Picks a few of many. */
public final class Spread {
  private Spread() {}

  /** At most this many items, evenly spaced from the first to the last. */
  public static <T> List<T> evenly(List<T> items, int most) {
    if (items.size() <= most) {
      return items;
    }
    double step = (items.size() - 1.0) / Math.max(1, most - 1);
    return IntStream.range(0, most).mapToObj(i -> items.get((int) Math.round(i * step))).toList();
  }
}
