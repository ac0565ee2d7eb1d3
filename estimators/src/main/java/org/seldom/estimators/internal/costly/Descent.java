package org.seldom.estimators.internal.costly;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.seldom.estimators.internal.costly.DesignPoint.Tangent;
import org.seldom.estimators.internal.costly.LimitState.Call;

/**
 * Goes from a call to the nearest design point. It takes Hasofer, Lind, Rackwitz and Fiessler's
 * step, bent by the curvature that BFGS updates have seen. Where that stalls, as at a corner, it
 * goes on by cutting planes.
 *
 * @param step that of the finite differences, in standard deviations
 * @param tolerance the move below which the search ends
 */
record Descent(LimitState state, double step, double tolerance, boolean isCentral, int iterations) {
  /** The laws end about here. */
  static final double FARTHEST = 37;

  private static final double LONGEST_MOVE = 3;
  private static final int HALVINGS = 3;
  private static final int MOST_PLANES = 8;
  private static final int RAY_CALLS = 8;

  /** With a step long enough for a solver that prints six digits. */
  static Descent sparing(LimitState state) {
    return new Descent(state, 0.01, 0.03, false, 20);
  }

  static Descent precise(LimitState state) {
    return new Descent(state, 1e-5, 1e-6, true, 200);
  }

  /** The calls of one iteration, at most. */
  int cost() {
    return (isCentral ? 2 : 1) * state.dimension() + HALVINGS + 1;
  }

  /** Empty if it heads for a known point, or finds none within a radius. */
  Optional<DesignPoint> from(Call start, List<DesignPoint> known, double radius) {
    RealMatrix inverse = MatrixUtils.createRealIdentityMatrix(state.dimension());
    List<Tangent> planes = new ArrayList<>();
    Call here = start;
    Call last = start;
    for (int iteration = 0; iteration < iterations && state.affords(cost()); iteration++) {
      RealVector gradient = state.gradient(here, step, isCentral);
      RealVector point = here.point();
      double slope = gradient.getNorm();
      if (!(slope > 1e-9 * Math.abs(here.value()))) {
        break;
      }
      if (iteration > 0 && Math.abs(last.value()) + Math.abs(here.value()) < 2 * slope) {
        RealVector moved = point.subtract(last.point());
        RealVector turned = gradient.subtract(planes.get(planes.size() - 1).gradient());
        inverse =
            updated(
                inverse,
                moved,
                moved.combine(1, -point.dotProduct(gradient) / slope / slope, turned));
      }
      planes.add(Tangent.at(here, gradient));
      RealVector bent = inverse.operate(gradient);
      double multiplier = (bent.dotProduct(point) - here.value()) / bent.dotProduct(gradient);
      RealVector move = bent.combine(multiplier, -1, inverse.operate(point));
      RealVector aim = point.add(move);
      if (known.stream().anyMatch(way -> way.isNear(aim))
          || (iteration > 1 && Math.min(aim.getNorm(), point.getNorm() + 2) > radius)) {
        return Optional.empty();
      }
      if (move.getNorm() < tolerance) {
        return Optional.of(new DesignPoint(aim, List.of(planes.get(iteration)), true));
      }
      Optional<Call> next =
          lineSearch(here, move, 2 * Math.max(Math.abs(multiplier), (1 + point.getNorm()) / slope));
      if (next.isEmpty()) {
        break;
      }
      last = here;
      here = next.get();
    }
    Call reached = here;
    return byCuttingPlanes(planes.subList(Math.max(0, planes.size() - 1), planes.size()), radius)
        .or(() -> alongRay(reached, radius))
        .filter(found -> known.stream().noneMatch(way -> way.isNear(found.point())));
  }

  private Optional<Call> lineSearch(Call from, RealVector move, double penalty) {
    double length =
        Math.min(1, Math.max(LONGEST_MOVE, from.point().getNorm() / 2) / move.getNorm());
    ToDoubleFunction<Call> merit =
        call -> call.point().dotProduct(call.point()) / 2 + penalty * Math.abs(call.value());
    for (int halving = 0; halving <= HALVINGS; halving++, length /= 2) {
      RealVector point = from.point().combine(1, length, move);
      if (point.getNorm() < FARTHEST) {
        Call tried = state.at(point);
        // A short step along a curved boundary leaves it a little, and is good all the same.
        double slack = Math.min(1, move.getNorm()) * length * length * Math.min(1, move.getNorm());
        if (merit.applyAsDouble(tried) < merit.applyAsDouble(from) + slack) {
          return Optional.of(tried);
        }
      }
    }
    return Optional.empty();
  }

  /** The inverse Hessian after a move, kept positive. */
  private static RealMatrix updated(RealMatrix inverse, RealVector move, RealVector change) {
    double squared = move.dotProduct(move);
    RealVector damped =
        change.combine(1, Math.max(0, 0.1 - change.dotProduct(move) / squared), move);
    double curvature = damped.dotProduct(move);
    RealVector image = inverse.operate(damped);
    return inverse
        .add(
            move.outerProduct(move)
                .scalarMultiply((1 + image.dotProduct(damped) / curvature) / curvature))
        .subtract(
            image.outerProduct(move).add(move.outerProduct(image)).scalarMultiply(1 / curvature));
  }

  private Optional<DesignPoint> byCuttingPlanes(List<Tangent> first, double radius) {
    List<Tangent> planes = new ArrayList<>(first);
    while (!planes.isEmpty() && planes.size() < MOST_PLANES && state.affords(cost())) {
      RealVector point = nearestWithin(planes);
      if (!(point.getNorm() < radius)) {
        break;
      }
      Call call = state.at(point);
      double distance = call.value() / new DesignPoint(point, planes, true).slope();
      // Differences taken on a corner would mix its sides, and give a plane that is no tangent.
      if (!(Math.abs(distance) < tolerance)) {
        Tangent own = Tangent.at(call, state.gradient(call, step, isCentral));
        distance = call.value() / own.gradient().getNorm();
        planes.add(own);
      }
      if (!(distance < 10 * tolerance && Double.isFinite(distance))) {
        break;
      }
      if (distance > -tolerance) {
        planes.removeIf(plane -> plane.value(point) > 0.3 * plane.gradient().getNorm());
        return Optional.of(new DesignPoint(point, List.copyOf(planes), true));
      }
    }
    return Optional.empty();
  }

  /** The shortest point at which no plane is below 0, by Hildreth's method. */
  private static RealVector nearestWithin(List<Tangent> planes) {
    RealVector point = new ArrayRealVector(planes.get(0).gradient().getDimension());
    double[] multipliers = new double[planes.size()];
    for (int i = 0; i < 200 * multipliers.length; i++) {
      Tangent plane = planes.get(i % multipliers.length);
      double change =
          Math.max(
              -multipliers[i % multipliers.length],
              -plane.value(point) / plane.gradient().dotProduct(plane.gradient()));
      multipliers[i % multipliers.length] += change;
      point.combineToSelf(1, change, plane.gradient());
    }
    return point;
  }

  /** Where the ray through a call crosses the boundary, by bisection. */
  private Optional<DesignPoint> alongRay(Call through, double radius) {
    double length = through.point().getNorm();
    if (length == 0 || !state.affords(RAY_CALLS + 1)) {
      return Optional.empty();
    }
    double low = through.value() > 0 ? 0 : length;
    double high = through.value() > 0 ? length : Math.min(radius, length + 1);
    if (through.value() <= 0 && state.at(through.point().mapMultiply(high / length)).value() <= 0) {
      return Optional.empty();
    }
    for (int call = 0; call < RAY_CALLS && high - low > 0.05; call++) {
      double middle = (low + high) / 2;
      if (state.at(through.point().mapMultiply(middle / length)).value() > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return Optional.of(
        new DesignPoint(through.point().mapMultiply(high / length), List.of(), false));
  }
}
