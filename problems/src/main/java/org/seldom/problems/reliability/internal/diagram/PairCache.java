package org.seldom.problems.reliability.internal.diagram;

import java.util.Arrays;
import org.seldom.problems.reliability.internal.collections.IntList;

/**
 * Remembers results for pairs of nodes, the first of which is not 0. A later one may overwrite an
 * earlier. A small cache is quicker to reach, so it grows only with the results that it is given:
 * if it is too small, the repeated work makes it grow.
 */
final class PairCache {
  static final int MISSING = -1;

  private static final int MOST_ENTRIES = 1 << 21;
  private static final long RESULTS_PER_ENTRY = 4;

  /** Two nodes and their result, padded to lie in one cache line. */
  private int[] entries = new int[4 * 256];

  private long results;

  int get(int first, int second) {
    int slot = slot(first, second);
    return entries[slot] == first && entries[slot + 1] == second ? entries[slot + 2] : MISSING;
  }

  void put(int first, int second, int result) {
    if (++results > RESULTS_PER_ENTRY * (entries.length / 4) && entries.length < 4 * MOST_ENTRIES) {
      grow();
    }
    int slot = slot(first, second);
    entries[slot] = first;
    entries[slot + 1] = second;
    entries[slot + 2] = result;
  }

  private int slot(int first, int second) {
    return (IntList.hash(first, second) << 2) & (entries.length - 1);
  }

  /** Each entry stands in both halves, one of which is right for it. */
  private void grow() {
    entries = Arrays.copyOf(entries, 2 * entries.length);
    System.arraycopy(entries, 0, entries, entries.length / 2, entries.length / 2);
  }
}
