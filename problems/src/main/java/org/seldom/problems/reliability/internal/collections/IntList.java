package org.seldom.problems.reliability.internal.collections;

import java.util.Arrays;

/** A growing list of ints, which also serves as a stack. */
public final class IntList {
  private int[] items = new int[8];
  private int size;

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size + size / 2);
    }
    items[size++] = item;
  }

  public int get(int index) {
    return items[index];
  }

  public int removeLast() {
    return items[--size];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  /** The distinct values of an array, ascending, in a new one. */
  public static int[] distinct(int[] values) {
    int[] sorted = values.clone();
    Arrays.sort(sorted);
    int size = 0;
    for (int value : sorted) {
      if (size == 0 || sorted[size - 1] != value) {
        sorted[size++] = value;
      }
    }
    return size == sorted.length ? sorted : Arrays.copyOf(sorted, size);
  }

  /** For each value below {@code count}, the rows that hold it, ascending. */
  public static int[][] invert(int[][] rows, int count) {
    int[] sizes = new int[count];
    for (int[] row : rows) {
      for (int value : row) {
        sizes[value]++;
      }
    }
    int[][] holders = new int[count][];
    Arrays.setAll(holders, value -> new int[sizes[value]]);
    for (int row = rows.length - 1; row >= 0; row--) {
      for (int value : rows[row]) {
        holders[value][--sizes[value]] = row;
      }
    }
    return holders;
  }

  /** Mixes two ints into one that is not negative, for the tables that are keyed by them. */
  public static int hash(int first, int second) {
    return (int) ((first * 0x9E3779B97F4A7C15L + second * 0xC2B2AE3D27D4EB4FL) >>> 33);
  }
}
