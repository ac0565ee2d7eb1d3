package org.seldom.framework.verify;

import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;

/** How often each count of events was seen. */
final class Histogram {
  private final long[] small = new long[256];
  private final TreeMap<Long, Long> large = new TreeMap<>();
  private long size;

  void add(long value) {
    size++;
    if (value < small.length) {
      small[(int) value]++;
    } else {
      large.merge(value, 1L, Long::sum);
    }
  }

  /** Adds zeros until there are this many values. */
  void padTo(long total) {
    small[0] += total - size;
    size = total;
  }

  long size() {
    return size;
  }

  long count(LongPredicate wanted) {
    return seen().filter(wanted).map(this::times).sum();
  }

  long largest() {
    return seen().max().orElse(0);
  }

  /** The values of a function of the count, which lie between 0 and {@code bound}. */
  BoundedSample sample(LongToDoubleFunction function, double bound) {
    return new BoundedSample(
        seen().mapToDouble(function).toArray(), seen().map(this::times).toArray(), bound);
  }

  private LongStream seen() {
    return LongStream.concat(
        LongStream.range(0, small.length).filter(value -> small[(int) value] > 0),
        large.keySet().stream().mapToLong(Long::longValue));
  }

  private long times(long value) {
    return value < small.length ? small[(int) value] : large.getOrDefault(value, 0L);
  }
}
