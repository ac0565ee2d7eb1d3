package org.seldom.estimators.internal.windows;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.course.Particle;
import org.seldom.samplers.Budget;

/**
 * A guide's importance, plus a linear function of the coordinates and the time. Among states of one
 * importance, the slopes tilt the law of those that were reached into the law of those that led to
 * the goal. So the score sees danger that builds up where the margins do not look.
 */
record LearnedScore(Guide base, double[] slopes) implements Score {
  private static final int MOST_COORDINATES = 64;
  private static final int MOST_MARKS = 40_000;
  private static final int NEWTON_STEPS = 6;

  /** Keeps a slope small unless it explains much, in units of its coordinate's spread. */
  private static final double RIDGE = 0.02;

  @Override
  public double of(Particle particle, double[] margins) {
    double[] values = particle.state.coordinates();
    double score = base.importance(particle, margins) + slopes[slopes.length - 1] * particle.time;
    for (int i = 0; i < slopes.length - 1; i++) {
      score += slopes[i] * values[i];
    }
    return score;
  }

  /** Empty if the states have no coordinates, or too many, or the marks show nothing. */
  static Optional<Score> fit(Scheme scheme, Budget budget, RandomGenerator random) {
    List<Branch.Mark> marks = new ArrayList<>();
    Walker walker =
        new Walker(
            scheme,
            new Walker.Watcher() {
              @Override
              public void moved(
                  Branch branch, Course.Status status, double[] scores, double importance) {
                if (importance > branch.best && importance > 0 && marks.size() < 2 * MOST_MARKS) {
                  branch.best = importance;
                  branch.mark = new Branch.Mark(branch, importance);
                  marks.add(branch.mark);
                }
              }

              @Override
              public void yielded(Branch branch, double amount) {
                if (branch.mark != null) {
                  branch.mark.yield += amount;
                }
              }
            },
            budget.left() / 10);
    while (marks.size() < MOST_MARKS && budget.allows(walker.work())) {
      double unused = walker.run(random);
    }
    budget.spend(walker.work());
    return fit(scheme.guide(), marks, Double.isFinite(scheme.course().horizon()));
  }

  private static Optional<Score> fit(Guide base, List<Branch.Mark> marks, boolean usesTime) {
    int width = marks.isEmpty() ? 0 : marks.get(0).coordinates.length;
    if (marks.isEmpty()
        || width > MOST_COORDINATES
        || marks.stream().anyMatch(mark -> mark.coordinates.length != width)) {
      return Optional.empty();
    }
    // A mark comes after the one before it, so its yield is whole by the time that it is passed on.
    Lists.reverse(marks).stream()
        .filter(mark -> mark.before != null)
        .forEachOrdered(mark -> Objects.requireNonNull(mark.before).yield += mark.yield);
    List<Stratum> strata =
        marks.stream()
            .collect(
                Collectors.groupingBy(
                    mark -> (int) mark.importance, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .filter(own -> own.stream().anyMatch(mark -> mark.yield > 0))
            .map(own -> Stratum.of(own, usesTime))
            .toList();
    double[] slopes = new double[width + 1];
    double[] ridge = new double[width + 1];
    for (int step = 0; step < NEWTON_STEPS && !strata.isEmpty(); step++) {
      double[] gradient = new double[width + 1];
      double[][] curvature = new double[width + 1][width + 1];
      strata.forEach(stratum -> stratum.addTo(slopes, gradient, curvature));
      for (int i = 0; i <= width; i++) {
        ridge[i] = step > 0 ? ridge[i] : curvature[i][i] > 1e-12 ? RIDGE * curvature[i][i] : 1e12;
        curvature[i][i] += ridge[i];
        gradient[i] -= ridge[i] * slopes[i];
      }
      RealVector change =
          new LUDecomposition(MatrixUtils.createRealMatrix(curvature), 0)
              .getSolver()
              .solve(new ArrayRealVector(gradient));
      // A full step far from the answer overshoots, as the tilt is exponential.
      double damping =
          1 / (1 + Math.sqrt(change.dotProduct(new ArrayRealVector(gradient)) / strata.size()));
      Arrays.setAll(slopes, i -> slopes[i] + damping * change.getEntry(i));
    }
    return Arrays.stream(slopes).allMatch(Double::isFinite)
            && Arrays.stream(slopes).anyMatch(slope -> slope != 0)
        ? Optional.of(new LearnedScore(base, slopes))
        : Optional.empty();
  }

  /**
   * The marks of about one importance: their points, measured from the mean of those that led to
   * the goal.
   */
  private record Stratum(double[][] points, double[] weights) {
    static Stratum of(List<Branch.Mark> marks, boolean usesTime) {
      double[][] points =
          marks.stream()
              .map(
                  mark ->
                      DoubleStream.concat(
                              Arrays.stream(mark.coordinates),
                              DoubleStream.of(usesTime ? mark.time : 0))
                          .toArray())
              .toArray(double[][]::new);
      double total = marks.stream().mapToDouble(mark -> mark.yield).sum();
      for (int i = 0; i < points[0].length; i++) {
        double mean = 0;
        for (int k = 0; k < points.length; k++) {
          mean += marks.get(k).yield / total * points[k][i];
        }
        for (double[] point : points) {
          point[i] -= mean;
        }
      }
      return new Stratum(
          points,
          marks.stream().mapToDouble(mark -> Math.log(mark.weight) + mark.importance).toArray());
    }

    /** Adds the gradient and the curvature of the log-likelihood of its tilt. */
    void addTo(double[] slopes, double[] gradient, double[][] curvature) {
      double[] tilted = weights.clone();
      for (int k = 0; k < points.length; k++) {
        for (int i = 0; i < slopes.length; i++) {
          tilted[k] += slopes[i] * points[k][i];
        }
      }
      double greatest = Arrays.stream(tilted).max().orElseThrow();
      Arrays.setAll(tilted, k -> Math.exp(tilted[k] - greatest));
      double total = Arrays.stream(tilted).sum();
      double[] mean = new double[slopes.length];
      for (int k = 0; k < points.length; k++) {
        for (int i = 0; i < mean.length; i++) {
          mean[i] += tilted[k] / total * points[k][i];
        }
      }
      for (int i = 0; i < mean.length; i++) {
        gradient[i] -= mean[i];
        for (int k = 0; k < points.length; k++) {
          double term = tilted[k] / total * (points[k][i] - mean[i]);
          for (int j = 0; j < mean.length; j++) {
            curvature[i][j] += term * (points[k][j] - mean[j]);
          }
        }
      }
    }
  }
}
