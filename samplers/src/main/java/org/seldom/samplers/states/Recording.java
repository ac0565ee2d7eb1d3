package org.seldom.samplers.states;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The random numbers of a run, each held as a standard normal. A recording has its space's size,
 * and grows past it when a run draws more.
 */
public final class Recording {
  final int size;
  double[] normals;
  int length;

  /** A recording of so many zeros. */
  public Recording(int size) {
    this.size = size;
    normals = new double[size];
    length = size;
  }

  /** A recording of these normals. */
  public static Recording of(double... normals) {
    Recording recording = new Recording(normals.length);
    System.arraycopy(normals, 0, recording.normals, 0, normals.length);
    return recording;
  }

  /** A copy of the normals that it holds. */
  public double[] toArray() {
    return Arrays.copyOf(normals, length);
  }

  /** The number of draws that it holds. */
  public int length() {
    return length;
  }

  /** The normal behind a run's draw. */
  public double get(int draw) {
    return normals[draw];
  }

  /** Takes the first numbers of a recording, which may be this one, and draws the rest anew. */
  public void branch(Recording from, int kept, RandomGenerator random) {
    System.arraycopy(from.normals, 0, normals, 0, kept);
    for (int i = kept; i < size; i++) {
      normals[i] = random.nextGaussian();
    }
    length = size;
  }

  /** Takes the numbers halfway between those of two recordings. */
  public void bisect(Recording one, Recording other) {
    Arrays.setAll(normals, i -> i < size ? (one.normals[i] + other.normals[i]) / 2 : 0);
    length = size;
  }

  /** Forgets all its numbers, so that a recording of size 0 is drawn afresh when next played. */
  public void clear() {
    length = 0;
  }

  /**
   * Turns it into the antithetic run: each uniform u becomes 1 − u, and each normal z becomes −z.
   */
  public void mirror() {
    for (int i = 0; i < length; i++) {
      normals[i] = -normals[i];
    }
  }

  void copy(Recording from) {
    resize(from.length);
    System.arraycopy(from.normals, 0, normals, 0, length);
  }

  void resize(int newLength) {
    if (newLength > normals.length) {
      normals = Arrays.copyOf(normals, 2 * newLength);
    }
    length = newLength;
  }
}
