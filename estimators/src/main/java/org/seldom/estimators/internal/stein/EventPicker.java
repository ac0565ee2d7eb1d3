package org.seldom.estimators.internal.stein;

import org.seldom.framework.estimator.Probes;

/** Draws a probe's event by inversion, so that evenly spread words give evenly spread events. */
final class EventPicker {
  private final int guideBits;

  /** The share of the events up to each. */
  private final double[] reached;

  /** Where the search starts, for each value of a word's top bits. */
  private final int[] guide;

  EventPicker(Probes source, int events) {
    // Far more places than events, so that a search seldom takes a second step.
    guideBits = Math.min(20, 5 + Integer.SIZE - Integer.numberOfLeadingZeros(events));
    guide = new int[1 << guideBits];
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
    return search(guide[(int) (word >>> -guideBits)], (double) (word >>> 11) * 0x1p-53);
  }

  private int search(int from, double uniform) {
    int event = from;
    while (uniform >= reached[event]) {
      event++;
    }
    return event;
  }
}
