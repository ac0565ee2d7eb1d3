package org.seldom.estimators.internal.stein;

import org.seldom.framework.estimator.Probes;

/** Draws a probe's event by inversion, so that evenly spread words give evenly spread events. */
final class EventPicker {
  private static final int GUIDE_BITS = 10;

  /** The share of the events up to each. */
  private final double[] reached;

  /** Where the search starts, for each value of a word's top bits. */
  private final int[] guide = new int[1 << GUIDE_BITS];

  EventPicker(Probes source, int events) {
    reached = new double[events];
    int last = 0;
    double sum = 0;
    for (int event = 0; event < events; event++) {
      sum += source.share(event);
      reached[event] = sum;
      last = source.share(event) > 0 ? event : last;
    }
    // What rounding leaves over must not go to an impossible event.
    reached[last] = Double.POSITIVE_INFINITY;
    for (int i = 1; i < guide.length; i++) {
      guide[i] = search(guide[i - 1], (double) i / guide.length);
    }
  }

  int pick(long word) {
    return search(guide[(int) (word >>> -GUIDE_BITS)], (double) (word >>> 11) * 0x1p-53);
  }

  private int search(int from, double uniform) {
    int event = from;
    while (uniform >= reached[event]) {
      event++;
    }
    return event;
  }
}
