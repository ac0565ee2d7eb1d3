package org.seldom.cli.internal.questions;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The law of a weighted total of events, by recursion and quadrature. Only positive terms are
 * added, so that both tails keep their relative accuracy.
 */
final class Laws {
  static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private static final GaussIntegrator PANEL = new GaussIntegratorFactory().legendre(8, 0, 1);

  /** A normal step is never longer than this many standard deviations, for answers above 1e-40. */
  private static final double LONGEST_STEP = 15;

  private static final double NEGLIGIBLE = 1e-80;
  private static final double QUEUE_CELL = 0.15;

  /** A normal variable's event: that it is outside these bounds, which may be infinite. */
  record Bounds(double lower, double upper) {}

  /** Carries masses from one step's points to the next one's. */
  private interface Transition {
    double[] apply(double[] masses);
  }

  private record Step(Transition transition, boolean[] occurs) {}

  private Laws() {}

  static double[] independent(double[] occurs, double[] fails, int[] weights) {
    double[] law = new double[Arrays.stream(weights).sum() + 1];
    law[0] = 1;
    for (int i = 0, reach = 0; i < weights.length; reach += weights[i++]) {
      for (int total = reach; total >= 0; total--) {
        law[total + weights[i]] += law[total] * occurs[i];
        law[total] *= fails[i];
      }
    }
    return law;
  }

  /** Standard normals whose correlations are the products of their loadings. */
  static double[] oneFactor(double[] loadings, Bounds[] bounds, int[] weights) {
    double spacing = 0.04;
    double[] law = new double[Arrays.stream(weights).sum() + 1];
    double[] outside = new double[weights.length];
    double[] inside = new double[weights.length];
    for (int point = -375; point <= 375; point++) {
      double factor = point * spacing;
      for (int i = 0; i < weights.length; i++) {
        double own = Math.sqrt(1 - loadings[i] * loadings[i]);
        double lower = (bounds[i].lower() - loadings[i] * factor) / own;
        double upper = (bounds[i].upper() - loadings[i] * factor) / own;
        outside[i] = NORMAL.cumulativeProbability(lower) + NORMAL.survivalProbability(upper);
        inside[i] = NORMAL.probability(lower, upper);
      }
      double mass = spacing * NORMAL.density(factor);
      double[] given = independent(outside, inside, weights);
      Arrays.setAll(law, total -> law[total] + mass * given[total]);
    }
    return law;
  }

  /**
   * Standard normals that form a Markov chain; variable i has correlation i with the one before.
   */
  static double[] normalChain(double[] correlations, Bounds[] bounds, int[] weights) {
    double reach =
        5.5
            + Arrays.stream(bounds)
                .flatMapToDouble(each -> DoubleStream.of(each.lower(), each.upper()))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElseThrow();
    int count = weights.length;
    Grid[] grids = new Grid[count];
    Arrays.setAll(
        grids,
        i -> {
          double strongest =
              Math.max(
                  Math.abs(correlations[i]), Math.abs(correlations[Math.min(i + 1, count - 1)]));
          return Grid.of(
              bounds[i], reach, Math.min(1.2, 2.5 * Math.sqrt(1 - strongest * strongest)));
        });
    return chain(
        weights,
        i ->
            normalStep(
                i == 0 ? new double[1] : grids[i - 1].points(),
                correlations[i],
                grids[i],
                bounds[i]));
  }

  /** Gauss–Legendre panels that meet at the bounds. */
  private record Grid(double[] points, double[] widths) {
    static Grid of(Bounds bounds, double reach, double panel) {
      double[] ends =
          DoubleStream.of(-reach, bounds.lower(), bounds.upper(), reach)
              .filter(Double::isFinite)
              .toArray();
      DoubleStream.Builder points = DoubleStream.builder();
      DoubleStream.Builder widths = DoubleStream.builder();
      for (int part = 1; part < ends.length; part++) {
        int panels = (int) Math.ceil((ends[part] - ends[part - 1]) / panel);
        double width = (ends[part] - ends[part - 1]) / panels;
        for (int k = 0; k < 8 * panels; k++) {
          points.add(ends[part - 1] + width * (Math.floorDiv(k, 8) + PANEL.getPoint(k % 8)));
          widths.add(width * PANEL.getWeight(k % 8));
        }
      }
      return new Grid(points.build().toArray(), widths.build().toArray());
    }
  }

  private static Step normalStep(double[] from, double correlation, Grid to, Bounds bounds) {
    double[] points = to.points();
    double deviation = from.length == 1 ? 1 : Math.sqrt(1 - correlation * correlation);
    DoubleBinaryOperator distance = (x, y) -> (y - correlation * x) / deviation;
    double[][] kernel = new double[from.length][points.length];
    int[] first = new int[from.length];
    int[] end = new int[from.length];
    for (int i = 0; i < from.length; i++) {
      for (int j = 0; j < points.length; j++) {
        double z = distance.applyAsDouble(from[i], points[j]);
        if (z < -LONGEST_STEP) {
          first[i] = j + 1;
        } else if (z < LONGEST_STEP) {
          kernel[i][j] = to.widths()[j] * NORMAL.density(z) / deviation;
          end[i] = j + 1;
        }
      }
    }
    boolean[] occurs = new boolean[points.length];
    for (int j = 0; j < points.length; j++) {
      occurs[j] = points[j] < bounds.lower() || points[j] > bounds.upper();
    }
    return new Step(
        masses -> {
          double[] next = new double[points.length];
          for (int i = 0; i < from.length; i++) {
            double mass = masses[i];
            if (mass > NEGLIGIBLE) {
              for (int j = first[i]; j < end[i]; j++) {
                next[j] += mass * kernel[i][j];
              }
            }
          }
          return next;
        },
        occurs);
  }

  /** Stays in a stationary M/M/1 queue with a service rate of 1, by Richardson's extrapolation. */
  static double[] queue(double arrivals, double threshold, int[] weights) {
    double[] coarse = queue(arrivals, threshold, weights, 1);
    double[] fine = queue(arrivals, threshold, weights, 2);
    Arrays.setAll(fine, k -> fine[k] == 0 ? 0 : fine[k] * Math.cbrt(fine[k] / coarse[k]));
    return fine;
  }

  /**
   * By the midpoint rule. With arrival rate a, a stay of x is followed by one of y with the density
   * (exp(−ax − y) + a exp(min(x − y, a (y − x)))) / (1 + a), whose parts are running sums.
   */
  private static double[] queue(double arrivals, double threshold, int[] weights, int fineness) {
    int below = fineness * (int) Math.ceil(threshold / QUEUE_CELL);
    int cells =
        below + fineness * (int) ((16 / (1 - arrivals) + weights.length / arrivals) / QUEUE_CELL);
    double[] stays = new double[cells];
    double[] widths = new double[cells];
    boolean[] occurs = new boolean[cells];
    for (int j = 0; j < cells; j++) {
      occurs[j] = j >= below;
      widths[j] = occurs[j] ? QUEUE_CELL / fineness : threshold / below;
      stays[j] = threshold + (j - below + 0.5) * widths[j];
    }
    double[] stationary =
        table(cells, j -> widths[j] * (1 - arrivals) * Math.exp((arrivals - 1) * stays[j]));
    double[] toIdle = table(cells, j -> Math.exp(-arrivals * stays[j]));
    double[] fromIdle = table(cells, j -> Math.exp(-stays[j]));
    double[] rise = table(cells, j -> Math.exp(stays[Math.max(0, j - 1)] - stays[j]));
    double[] fall = table(cells, j -> Math.pow(rise[j], arrivals));
    Transition transition =
        masses -> {
          double[] next = new double[cells];
          double idle = 0;
          double longer = 0;
          for (int j = cells - 1; j >= 0; j--) {
            next[j] = longer;
            longer = (longer + masses[j]) * fall[j];
            idle += masses[j] * toIdle[j];
          }
          double shorter = 0;
          for (int j = 0; j < cells; j++) {
            shorter = shorter * rise[j] + masses[j];
            double density = (idle * fromIdle[j] + arrivals * (next[j] + shorter)) / (1 + arrivals);
            next[j] = density > NEGLIGIBLE ? density * widths[j] : 0;
          }
          return next;
        };
    return chain(weights, i -> new Step(i == 0 ? start -> stationary.clone() : transition, occurs));
  }

  private static double[] table(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }

  private static double[] chain(int[] weights, IntFunction<Step> steps) {
    double[][] byTotal = {{1}};
    for (int i = 0; i < weights.length; i++) {
      Step step = steps.apply(i);
      boolean[] occurs = step.occurs();
      double[][] next = new double[byTotal.length + weights[i]][occurs.length];
      for (int total = 0; total < byTotal.length; total++) {
        double[] moved = step.transition().apply(byTotal[total]);
        for (int j = 0; j < moved.length; j++) {
          next[occurs[j] ? total + weights[i] : total][j] += moved[j];
        }
      }
      byTotal = next;
    }
    return Arrays.stream(byTotal).mapToDouble(masses -> Arrays.stream(masses).sum()).toArray();
  }
}
