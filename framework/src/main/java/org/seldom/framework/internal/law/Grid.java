package org.seldom.framework.internal.law;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.util.FastMath;
import org.seldom.framework.estimator.PilotLaw;
import org.seldom.framework.estimator.Variable;

/**
 * The edges at which a job tallies a law. Cell 0 lies below the first, and cell i + 1 starts at
 * edge i. A law has an edge for each of its rows, and a quantile has many close around it.
 */
final class Grid {
  /** A total with more whole values than this is shown at round ones. */
  static final int MOST_POINTS = 10_000;

  private static final int ROUND_POINTS = 50;

  /** Around a quantile: stretches of the pilot law on each side, and the cells in each. */
  private static final int STRETCHES = 12;

  private static final int CELLS_A_STRETCH = 24;

  /** How fast the stretches lengthen away from the quantile. */
  private static final double SPREAD = 3;

  private static final int BEYOND_PILOT = 200;

  /**
   * Where a law has rows, in X's units; {@code whole} if those are all the whole numbers from 0.
   */
  record Points(double[] at, boolean whole) {}

  final double[] edges;
  private final Map<Ask, Points> points = new HashMap<>();

  /** Whether the edges are successive whole numbers, so that a cell needs no search. */
  private final boolean successive;

  Grid(LawQuestion question, PilotLaw seen, double... further) {
    Variable x = question.variable();
    DoubleStream.Builder all = DoubleStream.builder();
    Arrays.stream(further).forEach(all);
    for (Ask ask : question.asks()) {
      switch (ask.kind()) {
        case LAW -> {
          Points rows = points(ask, x, seen);
          points.put(ask, rows);
          Arrays.stream(rows.at).map(x::valueFrom).forEach(all);
          if (rows.whole) {
            all.add(x.valueFrom(rows.at.length));
          }
        }
        case QUANTILE, SHORTFALL -> around(ask, x, seen).forEach(all);
        case AT_LEAST, BELOW -> all.add(ask.number());
        case MEAN -> {}
      }
    }
    edges = all.build().map(edge -> edge + 0.0).sorted().distinct().toArray();
    successive =
        x.isCount() && edges.length > 0 && edges[edges.length - 1] - edges[0] == edges.length - 1;
  }

  Points points(Ask law) {
    return Objects.requireNonNull(points.get(law));
  }

  /** The number of edges at or below a value. */
  int cellOf(double value) {
    if (successive) {
      return (int) Math.max(0, Math.min(edges.length, value - edges[0] + 1));
    }
    if (edges.length == 0 || value < edges[0]) {
      return 0;
    }
    int found = Arrays.binarySearch(edges, value + 0.0);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private static Points points(Ask law, Variable x, PilotLaw seen) {
    boolean open = Double.isNaN(law.number());
    double far = seen.quantile(1 / LawQuestion.LAST_TAIL);
    double low = x.isCount() ? 0 : seen.quantile(LawQuestion.LAST_TAIL);
    // The runs may see further than the pilot did. Rows that they do not reach are dropped.
    double high =
        open
            ? x.inUnits(Math.min(x.most(), far + (far < seen.most() ? 0.1 : 0.7) * (far - low)))
            : law.number();
    if (x.isCount() && x.inUnits(1) == Math.rint(x.inUnits(1))) {
      double last = open ? Math.min(x.inUnits(x.most()), high + 8) : high;
      if (last < MOST_POINTS) {
        return new Points(IntStream.rangeClosed(0, (int) last).asDoubleStream().toArray(), true);
      }
    }
    low = Math.min(x.inUnits(low), high);
    double body = x.inUnits(seen.quantile(1000) - seen.quantile(1e-3));
    DoubleStream at =
        body > 0 && high - low > 10 * body
            ? stretched(low, high, x.inUnits(seen.quantile(1)), body / ROUND_POINTS)
            : even(low, high);
    return new Points(
        DoubleStream.concat(
                at.filter(point -> point <= high),
                open ? DoubleStream.empty() : DoubleStream.of(high))
            .map(point -> point + 0.0)
            .sorted()
            .distinct()
            .toArray(),
        false);
  }

  private static DoubleStream even(double low, double high) {
    if (low == high) {
      return DoubleStream.of(low);
    }
    BigDecimal step = roundStep((high - low) / ROUND_POINTS);
    long first = (long) Math.floor(low / step.doubleValue());
    return LongStream.rangeClosed(first, first + 2 * ROUND_POINTS)
        .mapToDouble(i -> step.multiply(BigDecimal.valueOf(i)).doubleValue());
  }

  /** For heavy tails: steps that start at about {@code scale} and grow away from the middle. */
  private static DoubleStream stretched(double low, double high, double middle, double scale) {
    double from = FastMath.asinh((low - middle) / scale);
    double step = (FastMath.asinh((high - middle) / scale) - from) / ROUND_POINTS;
    return IntStream.rangeClosed(0, ROUND_POINTS)
        .mapToDouble(
            i -> {
              BigDecimal round = roundStep(scale * StrictMath.cosh(from + i * step) * step / 2);
              double point = middle + scale * StrictMath.sinh(from + i * step);
              return round
                  .multiply(BigDecimal.valueOf(Math.floor(point / round.doubleValue())))
                  .doubleValue();
            });
  }

  /** The nearest of 1, 2 and 5 times a power of ten. */
  private static BigDecimal roundStep(double step) {
    int power = (int) Math.floor(StrictMath.log10(step));
    double lead = step / StrictMath.pow(10, power);
    return BigDecimal.valueOf(lead < 1.5 ? 1 : lead < 3.2 ? 2 : lead < 7.1 ? 5 : 10)
        .scaleByPowerOfTen(power);
  }

  private static DoubleStream around(Ask ask, Variable x, PilotLaw seen) {
    double odds = ask.number() / ask.tail();
    double reach = -StrictMath.log(LawQuestion.AROUND_QUANTILE) / StrictMath.sinh(SPREAD);
    double[] marks =
        IntStream.rangeClosed(-STRETCHES, STRETCHES)
            .mapToDouble(
                i ->
                    seen.quantile(
                        odds * StrictMath.exp(reach * StrictMath.sinh(SPREAD * i / STRETCHES))))
            .toArray();
    DoubleStream.Builder edges = DoubleStream.builder();
    for (int i = 1; i < marks.length; i++) {
      for (int part = 0; part <= CELLS_A_STRETCH; part++) {
        edges.add(
            part == CELLS_A_STRETCH
                ? marks[i]
                : marks[i - 1] + (marks[i] - marks[i - 1]) * part / CELLS_A_STRETCH);
      }
    }
    // The pilot may be wrong or blind, so ever wider cells lead on from both ends.
    double span = seen.quantile(100) - seen.quantile(0.01);
    double scale = span > 0 ? span : Math.max(1, seen.most() - seen.least());
    for (int sign : new int[] {-1, 1}) {
      double end = marks[sign < 0 ? 0 : marks.length - 1];
      int count = end == (sign < 0 ? seen.least() : seen.most()) ? BEYOND_PILOT : BEYOND_PILOT / 10;
      for (int i = 1; i <= count; i++) {
        edges.add(end + sign * scale * StrictMath.expm1(7.0 * i / count) / 20);
      }
    }
    if (x.isCount()) {
      return DoubleStream.concat(
              edges.build().map(Math::ceil), Arrays.stream(marks).map(mark -> mark + 1))
          .map(edge -> Math.max(x.least(), Math.min(x.most() + 1, edge)));
    }
    // A value that X takes with positive probability gets a cell to itself.
    return seen.isWhole()
        ? edges.build().map(Math::ceil).flatMap(edge -> DoubleStream.of(edge, Math.nextUp(edge)))
        : DoubleStream.concat(edges.build(), Arrays.stream(marks).map(Math::nextUp));
  }
}
