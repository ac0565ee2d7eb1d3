package org.seldom.samplers;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.Words;

/**
 * Latin hypercubes, after McKay, Beckman and Conover, "A comparison of three methods for selecting
 * values of input variables in the analysis of output from a computer code". Among n points, each
 * coordinate falls once in each n-th of its range. A point costs only the coordinates drawn.
 */
final class LatinHypercubeStream extends PointStream {
  /** These bound the memory. Larger cubes gain next to nothing. */
  private static final int MOST_POINTS = 4096;

  private static final int MOST_DIMENSIONS = 1000;

  /** For each dimension, the slices of the cube, of which the first {@code taken} are used up. */
  private final List<short[]> slices = new ArrayList<>();

  private final int[] taken = new int[MOST_DIMENSIONS];
  private int left;
  private int size;
  private int leftInCube;
  private long width;
  private int drawn;

  LatinHypercubeStream(int count, RandomGenerator padding) {
    super(padding);
    left = count;
  }

  @Override
  public void nextPoint() {
    if (leftInCube == 0) {
      size = Math.max(1, Math.min(left, MOST_POINTS));
      leftInCube = size;
      width = Long.divideUnsigned(-1L, size);
      slices.clear();
    }
    left--;
    leftInCube--;
    drawn = 0;
  }

  @Override
  public long nextLong() {
    if (isPadding() || size < 2) {
      return padding.nextLong();
    }
    if (drawn == slices.size()) {
      short[] all = new short[size];
      for (short slice = 0; slice < size; slice++) {
        all[slice] = slice;
      }
      slices.add(all);
      taken[drawn] = 0;
    }
    short[] order = slices.get(drawn);
    int first = taken[drawn++]++;
    int picked = first + padding.nextInt(size - first);
    int slice = order[picked];
    order[picked] = order[first];
    return slice * width + Words.scale(padding.nextLong(), width);
  }

  @Override
  protected boolean isPadding() {
    return drawn == MOST_DIMENSIONS;
  }
}
