package org.seldom.problems.gaussian;

import java.util.Arrays;
import org.seldom.samplers.internal.Arithmetic;

/**
 * The shifts μ of a box's normals that make the largest weight of a run least, from Botev, "The
 * normal law under linear restrictions: simulation and estimation via minimax tilting".
 *
 * <p>A run's log weight ψ(x, μ) is concave in x and in the scale of the bounds. Newton's method
 * looks for the saddle point. Then μ is solved for, so that ψ is level in x at the point reached.
 * That makes ψ there a bound on every run, whether or not the search converged.
 */
final class Saddle {
  private static final int MOST_STEPS = 40;

  private final Box box;
  private final int size;

  /** The covariances of the box's variables in their own units, below the diagonal and on it. */
  private final double[][] covariance;

  /** For each x: its shift plus its form, which is how far its interval is moved. */
  private double[] moves;

  private double scale;

  /**
   * @param logBound no run at this scale has a greater log weight
   * @param slope nor one at another scale more than this much greater, for each unit of scale
   */
  record Tilt(double[] shifts, double logBound, double slope) {}

  Saddle(Box box) {
    this.box = box;
    size = box.rank;
    moves = new double[size];
    covariance = new double[size][];
    for (int k = 0; k < size; k++) {
      covariance[k] = new double[k + 1];
      for (int j = 0; j <= k; j++) {
        covariance[k][j] = Box.dot(box.forms[k], box.forms[j], j) + (j == k ? 1 : box.forms[k][j]);
      }
    }
  }

  /** The tilt for the bounds times a scale. The search starts from the last one's end. */
  Tilt at(double scale) {
    this.scale = scale;
    double[] residual = residual(moves);
    for (int step = 0; step < MOST_STEPS && norm(residual) > 1e-8 * (1 + norm(moves)); step++) {
      double[] direction = newtonDirection(residual);
      double[] next = moves;
      double[] after = residual;
      for (double length = 1; length > 1e-6 && !(norm(after) < norm(residual)); length /= 2) {
        next = moves.clone();
        Arithmetic.PLAIN.addMultiple(next, 0, length, direction, 0, size);
        after = residual(next);
      }
      if (!(norm(after) < norm(residual))) {
        break;
      }
      moves = next;
      residual = after;
    }
    return levelledAt(transposed(means(moves)));
  }

  private Tilt levelledAt(double[] x) {
    double[] shifts = new double[size];
    double log = 0;
    double slope = 0;
    for (int k = size - 1; k >= 0; k--) {
      double move = shifts[k] + box.form(k, x);
      double lower = scale * box.lower[k] - move;
      double upper = scale * box.upper[k] - move;
      log += shifts[k] * (shifts[k] / 2 - x[k]) + NormalInterval.logInside(lower, upper);
      slope += NormalInterval.logSlope(lower, upper, box.lower[k], box.upper[k]);
      Arithmetic.PLAIN.addMultiple(
          shifts, 0, NormalInterval.mean(lower, upper), box.forms[k], 0, k);
    }
    return new Tilt(shifts, log, slope);
  }

  /** At the saddle point the moves are (covariance − I) times the means of the moved intervals. */
  private double[] residual(double[] tried) {
    double[] residual = excess(means(tried));
    Arrays.setAll(residual, k -> tried[k] - residual[k]);
    return residual;
  }

  /**
   * The Jacobian is I + (covariance − I) D, for D the diagonal of 1 − variance; scaled, it is
   * symmetric.
   */
  private double[] newtonDirection(double[] residual) {
    double[] roots = new double[size];
    double[][] factor = new double[size][];
    double[] solution = new double[size];
    for (int k = 0; k < size; k++) {
      double variance =
          NormalInterval.variance(scale * box.lower[k] - moves[k], scale * box.upper[k] - moves[k]);
      roots[k] = Math.sqrt(1 - variance);
      double[] row = new double[k + 1];
      factor[k] = row;
      for (int j = 0; j <= k; j++) {
        double rest = roots[k] * covariance[k][j] * roots[j] - Box.dot(row, factor[j], j);
        row[j] = j < k ? rest / factor[j][j] : Math.sqrt(Math.max(1e-12, rest + variance));
        row[j] = Math.abs(row[j]) < 1e-100 ? 0 : row[j];
      }
      solution[k] = (-roots[k] * residual[k] - Box.dot(row, solution, k)) / row[k];
    }
    for (int k = size - 1; k >= 0; k--) {
      solution[k] /= factor[k][k];
      Arithmetic.PLAIN.addMultiple(solution, 0, -solution[k], factor[k], 0, k);
      solution[k] *= roots[k];
    }
    double[] direction = excess(solution);
    Arrays.setAll(direction, k -> -residual[k] - direction[k]);
    return direction;
  }

  private double[] means(double[] moved) {
    double[] means = new double[size];
    Arrays.setAll(
        means,
        k -> NormalInterval.mean(scale * box.lower[k] - moved[k], scale * box.upper[k] - moved[k]));
    return means;
  }

  /** (covariance − I) times a vector. */
  private double[] excess(double[] vector) {
    double[] x = transposed(vector);
    double[] product = new double[size];
    Arrays.setAll(product, k -> box.form(k, x) + x[k] - vector[k]);
    return product;
  }

  /** The transpose of the covariance's triangular factor times a vector. */
  private double[] transposed(double[] vector) {
    double[] product = vector.clone();
    for (int k = 0; k < size; k++) {
      Arithmetic.PLAIN.addMultiple(product, 0, vector[k], box.forms[k], 0, k);
    }
    return product;
  }

  private static double norm(double[] vector) {
    return Math.sqrt(Box.dot(vector, vector, vector.length));
  }
}
