package org.seldom.problems.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.samplers.internal.LogSums;

/**
 * The mean of a conditional probability over one real variable, in logarithms, by adaptive
 * Gauss–Legendre rules. A far tail's integrand is a narrow peak at an unknown place, which in
 * logarithms shows from afar as a slope.
 */
final class LogQuadrature {
  /** About how many values an integral takes. */
  static final int USUAL_POINTS = 500;

  private static final GaussIntegrator FINE = new GaussIntegratorFactory().legendre(16, 0, 1);

  /** It has points at the ends, so it sees a step that lies outside those of the fine rule. */
  private static final GaussIntegrator COARSE = clenshawCurtis(18);

  /** For the coarse rule's error. That of the fine rule, which is used, is some digits less. */
  private static final double LOG_TOLERANCE = -21;

  private static final double LOG_FASTEST_GAIN = -6;
  private static final double LOG_NEGLIGIBLE = -30;

  /** A change between neighbouring points that could hide a peak between them. */
  private static final double STEEP = 3;

  private static final double FURTHEST = 1e9;
  private static final int MOST_PANELS = 2000;

  private record Panel(double from, double to, double log, double logError) {}

  /** The logarithm of a conditional probability, in which errors below a floor do not matter. */
  interface Conditional {
    double log(double given, double logFloor);
  }

  private final DoubleUnaryOperator logDensity;
  private final Conditional conditional;
  private final double logFloor;
  private final double[] breaks;
  private final List<Panel> panels = new ArrayList<>();

  private double total = Double.NEGATIVE_INFINITY;

  private LogQuadrature(
      DoubleUnaryOperator logDensity, Conditional conditional, double logFloor, double[] breaks) {
    this.logDensity = logDensity;
    this.conditional = conditional;
    this.logFloor = logFloor;
    this.breaks = breaks;
  }

  /**
   * The logarithm of the mean.
   *
   * @param logDensity concave, with its peak near 0 and a width near 1
   * @param breaks where the conditional probability may jump
   */
  static double logMean(
      DoubleUnaryOperator logDensity, Conditional conditional, double logFloor, double... breaks) {
    LogQuadrature sum = new LogQuadrature(logDensity, conditional, logFloor, breaks);
    double[] ends = {-3, 3};
    sum.cover(-3, 0);
    sum.cover(0, 3);
    // Unrefined panels may overstate the total, so the ends are looked at again after refining.
    for (boolean refined = false; ; ) {
      int side = logDensity.applyAsDouble(ends[0]) > logDensity.applyAsDouble(ends[1]) ? 0 : 1;
      double end = ends[side];
      if (Math.abs(end) < FURTHEST && logDensity.applyAsDouble(end) > sum.negligible()) {
        ends[side] = 3 * end;
        sum.cover(Math.min(end, 3 * end), Math.max(end, 3 * end));
        refined = false;
      } else if (refined) {
        return sum.total;
      } else {
        sum.refine();
        refined = true;
      }
    }
  }

  private void cover(double from, double to) {
    double[] cuts =
        DoubleStream.concat(
                DoubleStream.of(from, to), Arrays.stream(breaks).filter(x -> from < x && x < to))
            .sorted()
            .distinct()
            .toArray();
    for (int i = 1; i < cuts.length; i++) {
      add(cuts[i - 1], cuts[i], Double.NEGATIVE_INFINITY);
    }
  }

  private void refine() {
    while (true) {
      Panel worst = Collections.max(panels, Comparator.comparingDouble(Panel::logError));

      // A large logarithm has few digits after its point.
      if (worst.logError() <= logFloor
          || worst.logError()
              <= total + Math.max(LOG_TOLERANCE, StrictMath.log(1e-13 * Math.abs(total)))) {
        return;
      }
      if (panels.size() > MOST_PANELS) {
        throw new NotApplicableException(
            "the integral does not settle to the digits needed; use auto");
      }
      double middle = (worst.from() + worst.to()) / 2;
      panels.remove(worst);
      // The two rules can agree by chance, so an error is not believed to vanish at once.
      double leastError = Math.min(worst.logError(), worst.log()) + LOG_FASTEST_GAIN;
      add(worst.from(), middle, leastError);
      add(middle, worst.to(), leastError);
    }
  }

  private void add(double from, double to, double leastError) {
    panels.add(panel(from, to, leastError));
    total = LogSums.sum(panels.stream().mapToDouble(Panel::log).toArray());
  }

  private double negligible() {
    return Math.max(logFloor, total + LOG_NEGLIGIBLE);
  }

  private double logIntegrand(double x) {
    double density = logDensity.applyAsDouble(x);
    return density > negligible()
        ? density + conditional.log(x, negligible() - density)
        : Double.NEGATIVE_INFINITY;
  }

  private Panel panel(double from, double to, double leastError) {
    double[] terms = terms(FINE, from, to);
    double fine = LogSums.sum(terms);
    double coarse = LogSums.sum(terms(COARSE, from, to));
    double error =
        Math.max(leastError, LogSums.subtract(Math.max(fine, coarse), Math.min(fine, coarse)));
    for (int i = 1; i < terms.length; i++) {
      double change = Math.abs(terms[i] - terms[i - 1]);
      if (change > STEEP && Double.isFinite(change)) {
        error = Math.max(error, Math.max(terms[i], terms[i - 1]) + change);
      }
    }
    return new Panel(
        from, to, fine, to - from > 1e-13 * Math.abs(to) ? error : Double.NEGATIVE_INFINITY);
  }

  private double[] terms(GaussIntegrator rule, double from, double to) {
    double[] terms = new double[rule.getNumberOfPoints()];
    Arrays.setAll(
        terms,
        i ->
            logIntegrand(from + (to - from) * rule.getPoint(i))
                + StrictMath.log((to - from) * rule.getWeight(i)));
    return terms;
  }

  private static GaussIntegrator clenshawCurtis(int intervals) {
    double[] points = new double[intervals + 1];
    double[] weights = new double[intervals + 1];
    for (int k = 0; k <= intervals; k++) {
      double angle = Math.PI * k / intervals;
      // Just inside the ends, where the integrand may jump.
      points[k] = 0.5 - (0.5 - 1e-10) * StrictMath.cos(angle);
      double sum = 1;
      for (int j = 1; 2 * j <= intervals; j++) {
        sum -= (2 * j == intervals ? 1 : 2) * StrictMath.cos(2 * j * angle) / (4 * j * j - 1);
      }
      weights[k] = sum / intervals / (k % intervals == 0 ? 2 : 1);
    }
    return new GaussIntegrator(points, weights);
  }
}
