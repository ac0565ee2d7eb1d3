package org.seldom.framework.problem;

import java.util.List;

/** The ability to say what a run's random numbers mean, for its design points. */
@FunctionalInterface
public interface NamedDraws {
  /**
   * A variable at a point.
   *
   * @param value in the variable's own units
   * @param importance its squared direction cosine; those of a point add up to 1
   */
  record Coordinate(String name, double value, double importance) {}

  /**
   * The variables of the run whose draws are these standard normals. It makes no call of the model.
   */
  List<Coordinate> at(double[] normals);
}
