package org.seldom.estimators.internal.costly;

import java.util.List;
import org.apache.commons.math3.linear.RealVector;
import org.seldom.samplers.Normals;

/**
 * A way of meeting a goal: the likeliest point of one part of it, in standard normals.
 *
 * @param tangents one where the limit state is smooth there, several at a corner, and none where it
 *     has no slope
 * @param hasConverged if not, the point is on the boundary but may not be the likeliest nearby
 */
record DesignPoint(RealVector point, List<Tangent> tangents, boolean hasConverged) {
  /** The limit state near a call, to first order. */
  record Tangent(RealVector gradient, double atOrigin) {
    static Tangent at(LimitState.Call call, RealVector gradient) {
      return new Tangent(gradient, call.value() - gradient.dotProduct(call.point()));
    }

    double value(RealVector point) {
      return atOrigin + gradient.dotProduct(point);
    }
  }

  /** The reliability index. */
  double beta() {
    return point.getNorm();
  }

  /** By the first-order reliability method, FORM. */
  double probability() {
    return Normals.survival(beta());
  }

  /** The limit state by its tangents alone. */
  double value(RealVector at) {
    double least =
        tangents.isEmpty() ? at.dotProduct(point) / beta() - beta() : Double.POSITIVE_INFINITY;
    for (Tangent tangent : tangents) {
      least = Math.min(least, tangent.value(at));
    }
    return least;
  }

  /** The rise of the limit state over one standard deviation. */
  double slope() {
    double least = tangents.isEmpty() ? 1 : Double.POSITIVE_INFINITY;
    for (Tangent tangent : tangents) {
      least = Math.min(least, tangent.gradient().getNorm());
    }
    return least;
  }

  boolean isNear(RealVector other) {
    return point.getDistance(other) < 0.3 + 0.08 * beta();
  }
}
