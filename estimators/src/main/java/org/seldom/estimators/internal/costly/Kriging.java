package org.seldom.estimators.internal.costly;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.seldom.estimators.internal.costly.LimitState.Call;

/**
 * A cheap stand-in for a limit state: the mean of a Gaussian process through its calls. The trend
 * is that of the design points' tangents and quadratics. Calls count for less the further they are
 * from the boundary. Immutable.
 */
final class Kriging {
  /**
   * The logarithms of the variances of the terms in one variable, in two, and of the rest; and of
   * its length.
   */
  private static final double[] FIRST_GUESS = {-4, -7, -2, 1.2};

  private static final int TUNING_STEPS = 30;

  /** A fit takes the cube of its calls. */
  private static final int MOST_CALLS = 400;

  private static final double VAGUE = 100;

  private final List<DesignPoint> ways;
  private final double unit;
  private final double[][] points;
  private final double[][] features;
  private final double[] values;
  private final double[] tuning;
  private final double[] weights;
  private final double[] trend;

  /** Starts its tuning from that of an earlier fit, or keeps that. */
  Kriging(List<Call> all, List<DesignPoint> ways, Optional<Kriging> earlier, boolean retunes) {
    this.ways = ways;
    unit = ways.stream().mapToDouble(DesignPoint::slope).min().orElseThrow();
    List<Call> calls = all.subList(Math.max(0, all.size() - MOST_CALLS), all.size());
    points = calls.stream().map(call -> call.point().toArray()).toArray(double[][]::new);
    features = Arrays.stream(points).map(this::features).toArray(double[][]::new);
    values = calls.stream().mapToDouble(call -> call.value() / unit).toArray();
    double[] start = earlier.map(fit -> fit.tuning).orElse(FIRST_GUESS);
    Covariances covariances = new Covariances();
    tuning =
        !retunes
            ? start
            : new SimplexOptimizer((step, last, next) -> covariances.tried >= TUNING_STEPS)
                .optimize(
                    MaxEval.unlimited(),
                    GoalType.MINIMIZE,
                    new InitialGuess(start),
                    new NelderMeadSimplex(new double[] {-3, -3, -3, 0.6}),
                    new ObjectiveFunction(covariances::deviance))
                .getPoint();
    weights =
        covariances
            .factor(tuning)
            .map(factor -> factor.getSolver().solve(new ArrayRealVector(values)).toArray())
            .orElse(new double[values.length]);
    trend = new double[features[0].length];
    for (int call = 0; call < points.length; call++) {
      for (int k = 0; k < trend.length; k++) {
        trend[k] += weights[call] * features[call][k] * (k < 4 ? VAGUE : Math.exp(tuning[0]));
      }
    }
    // The tangents are the prior's mean.
    trend[1] += 1;
  }

  private double[] features(double[] point) {
    RealVector vector = new ArrayRealVector(point, false);
    double tangent = Double.NEGATIVE_INFINITY;
    for (DesignPoint way : ways) {
      tangent = Math.max(tangent, way.value(vector) / unit);
    }
    double[] all = new double[4 + 3 * point.length];
    all[0] = 1;
    all[1] = tangent;
    all[2] = dot(point, point) / 10;
    all[3] = Math.pow(vector.dotProduct(ways.get(0).point()) / (1 + ways.get(0).beta()), 2) / 10;
    for (int i = 0; i < point.length; i++) {
      all[4 + 3 * i] = 3 * point[i];
      all[5 + 3 * i] = point[i] * point[i];
      // A skewed law bends one way in one tail, and hardly at all in the other.
      all[6 + 3 * i] = point[i] * Math.abs(point[i]);
    }
    return all;
  }

  /** The limit state that it expects. */
  double value(double[] point) {
    double cross = 0;
    double rest = 0;
    double squared = dot(point, point);
    double scale = Math.exp(-2 * tuning[3]);
    for (int call = 0; call < points.length; call++) {
      double product = dot(point, points[call]);
      cross += weights[call] * product * product;
      rest +=
          weights[call]
              / Math.sqrt(1 + scale * Math.max(0, squared + 10 * features[call][2] - 2 * product));
    }
    return unit
        * (dot(trend, features(point)) + Math.exp(tuning[1]) * cross + Math.exp(tuning[2]) * rest);
  }

  /**
   * The slope of the way that sets the value at a point, which turns values into standard
   * deviations.
   */
  double slopeAt(double[] point) {
    RealVector vector = new ArrayRealVector(point, false);
    return ways.size() == 1
        ? unit
        : Collections.max(ways, Comparator.comparingDouble(way -> way.value(vector))).slope();
  }

  /** The nominal nanoseconds of a value. */
  double cost() {
    return (points.length + 4.0 * ways.size()) * (4 + points[0].length);
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  /** The parts of the calls' covariances that the tuning does not change. */
  private final class Covariances {
    private final int size = points.length;
    private final double[][] vague = new double[size][size];
    private final double[][] single = new double[size][size];
    private final double[][] products = new double[size][size];

    private int tried;

    Covariances() {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          for (int k = 0; k < features[i].length; k++) {
            (k < 4 ? vague : single)[i][j] += features[i][k] * features[j][k];
          }
          products[i][j] = dot(points[i], points[j]);
        }
        double noise = 0.003 + 0.03 * Math.max(Math.abs(values[i]), Math.abs(features[i][1]) / 100);
        vague[i][i] += noise * noise / VAGUE;
        values[i] -= features[i][1];
      }
    }

    Optional<CholeskyDecomposition> factor(double[] logs) {
      double[] scales = Arrays.stream(logs).map(Math::exp).toArray();
      double[][] matrix = new double[size][size];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          double distance = Math.max(0, products[i][i] + products[j][j] - 2 * products[i][j]);
          matrix[i][j] =
              VAGUE * vague[i][j]
                  + scales[0] * single[i][j]
                  + scales[1] * products[i][j] * products[i][j]
                  + scales[2] / Math.sqrt(1 + distance / scales[3] / scales[3]);
          matrix[j][i] = matrix[i][j];
        }
        matrix[i][i] *= 1 + 1e-12;
      }
      try {
        return Optional.of(
            new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 1, 0));
      } catch (NonPositiveDefiniteMatrixException rounding) {
        return Optional.empty();
      }
    }

    /** Minus twice the logarithm of the likelihood, with a weak pull towards the first guess. */
    double deviance(double[] logs) {
      tried++;
      RealVector seen = new ArrayRealVector(values, false);
      return factor(logs)
          .map(
              factor -> {
                RealMatrix root = factor.getLT();
                return seen.dotProduct(factor.getSolver().solve(seen))
                    + 2
                        * IntStream.range(0, size)
                            .mapToDouble(i -> Math.log(root.getEntry(i, i)))
                            .sum()
                    + IntStream.range(0, logs.length)
                        .mapToDouble(
                            k -> Math.pow(logs[k] - FIRST_GUESS[k], 2) * (k == 3 ? 2 : 0.02))
                        .sum();
              })
          .filter(Double::isFinite)
          .orElse(Double.MAX_VALUE);
    }
  }
}
