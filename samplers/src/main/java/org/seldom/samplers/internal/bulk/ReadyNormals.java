package org.seldom.samplers.internal.bulk;

/** A stream that has its next normals ready, and hands over many at once. */
public interface ReadyNormals {
  /** Fills the first {@code count} places, as so many calls of {@code nextGaussian} would. */
  void fill(double[] normals, int count);
}
