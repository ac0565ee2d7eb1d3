package org.seldom.estimators.internal.chain;

import java.util.Arrays;

/** Numbers the states of a chain in the order found. A small whole coordinate takes one byte. */
final class StateIndex {
  private byte[] bytes = new byte[1 << 12];

  /** State s has the bytes from starts[s] to starts[s + 1]. */
  private int[] starts = new int[1 << 8];

  /** Open addressing: a hash in the upper half, and a state's number plus 1 in the lower. */
  private long[] table = new long[1 << 9];

  private int size;
  private int end;

  int size() {
    return size;
  }

  long memory() {
    return bytes.length + 4L * starts.length + 8L * table.length;
  }

  /** The number of a state, which is the size before this call if the state is new. */
  int numberOf(double[] coordinates, long[] occurred) {
    int start = starts[size];
    int room = start + 9 * (coordinates.length + occurred.length);
    if (room > bytes.length) {
      bytes = Arrays.copyOf(bytes, room + room / 4);
    }
    end = start;
    long hash = 0;
    for (double value : coordinates) {
      int whole = (int) value;
      hash =
          (hash
                  + (whole == value && whole >= 0 && whole < 250
                      ? put(whole, 0, 0)
                      : whole == value
                          ? put(250, whole, 4)
                          : put(251, Double.doubleToLongBits(value), 8)))
              * 0x9e3779b97f4a7c15L;
      hash ^= hash >>> 29;
    }
    for (long word : occurred) {
      hash = (hash + put(252, word, 8)) * 0x9e3779b97f4a7c15L;
    }
    int tag = (int) (hash >>> 32);
    int slot = tag & (table.length - 1);
    for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      int state = (int) table[slot] - 1;
      if ((int) (table[slot] >>> 32) == tag
          && Arrays.equals(bytes, starts[state], starts[state + 1], bytes, start, end)) {
        return state;
      }
    }
    table[slot] = (long) tag << 32 | ++size;
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, size + size / 2);
    }
    starts[size] = end;
    if (2 * size > table.length) {
      grow();
    }
    return size - 1;
  }

  private long put(int first, long rest, int length) {
    bytes[end++] = (byte) first;
    for (int i = 0; i < length; i++) {
      bytes[end++] = (byte) (rest >>> (8 * i));
    }
    return first + rest;
  }

  private void grow() {
    long[] old = table;
    table = new long[2 * old.length];
    for (long entry : old) {
      int slot = (int) (entry >>> 32) & (table.length - 1);
      while (entry != 0 && table[slot] != 0) {
        slot = (slot + 1) & (table.length - 1);
      }
      table[slot] = entry != 0 ? entry : table[slot];
    }
  }
}
