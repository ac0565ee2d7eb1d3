package org.seldom.framework.internal.law;

import java.util.List;
import java.util.function.IntPredicate;
import org.seldom.framework.Estimate;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.internal.interval.Evidence;
import org.seldom.samplers.Normals;
import org.seldom.samplers.internal.Bisection;

/**
 * Reads a quantile and its shortfall off a tallied curve. The quantile's interval is the stretch of
 * the grid in which the tail cannot be told from 1 less the level, so it holds whether or not the
 * law has steps (Woodruff, "Confidence intervals for medians and other position measures").
 */
final class Quantiles {
  /** What the runs show at an edge. */
  interface Tails {
    Evidence tail(double edge);

    Evidence head(double edge);

    /** The edge plus the mean excess over it divided by {@code tail}, in X's units. */
    Evidence shortfallFrom(double edge, double tail);
  }

  /** An interval of fewer cells can snap shut by luck as the job looks again and again. */
  private static final int FEW_CELLS = 8;

  /** So it is taken with this many times less chance of a miss. */
  private static final double CAUTION = 10;

  private final Variable x;
  private final double[] edges;
  private final Tails tails;
  private final Ask ask;
  private final double confidence;

  /** The first edge that the estimated curve puts above the quantile. */
  private final int next;

  private final double low;
  private final double high;

  Quantiles(Variable x, double[] edges, Tails tails, Ask ask, double confidence) {
    this.x = x;
    this.edges = edges;
    this.tails = tails;
    this.ask = ask;
    this.confidence = confidence;
    next = Bisection.first(0, edges.length, edge -> surplus(side(edge).mean()) <= 0);
    double level = confidence;
    if (firstSure(1, level) + firstSure(-1, level) < FEW_CELLS) {
      level = 1 - (1 - confidence) / CAUTION;
    }
    int above = next + firstSure(1, level);
    int below = next - 1 - firstSure(-1, level);
    low = below < 0 ? x.least() : edges[below];
    high = above == edges.length ? x.most() : x.before(edges[above]);
  }

  /** The rarer side of an edge, which has the relative accuracy. */
  private Evidence side(int edge) {
    return ask.tail() < 0.5 ? tails.tail(edges[edge]) : tails.head(edges[edge]);
  }

  /** By how much the tail exceeds 1 less the level, given that side's probability. */
  private double surplus(double side) {
    return ask.tail() < 0.5 ? side - ask.tail() : ask.number() - side;
  }

  /** How many edges from the estimate, upwards or downwards, leave in doubt which side it is on. */
  private int firstSure(int direction, double level) {
    int count = direction > 0 ? edges.length - next : next;
    double plausible = leastPlausible(direction, level);
    IntPredicate sure =
        step -> {
          int edge = direction > 0 ? next + step : next - 1 - step;
          if (edges[edge] <= x.least() || edges[edge] > x.most()) {
            return true;
          }
          Estimate side = side(edge).estimate(level);
          if (side.value() > plausible) {
            return false;
          }
          return direction > 0
              ? Math.max(surplus(side.low()), surplus(side.high())) <= 0
              : Math.min(surplus(side.low()), surplus(side.high())) > 0;
        };
    int limit = 1;
    while (limit < count && !sure.test(limit)) {
      limit *= 2;
    }
    return Bisection.first(limit / 2, Math.min(limit, count), sure);
  }

  /**
   * How low the runs could put the rarer side of the true quantile. With no proved bound, the curve
   * can drop by one heavy run, and the error just beyond that run knows nothing of such weights. So
   * the relative error just before the drop is carried on outwards.
   */
  private double leastPlausible(int direction, double level) {
    int inner = direction > 0 ? next - 1 : next;
    if ((direction > 0) != (ask.tail() < 0.5) || inner < 0 || inner == edges.length) {
      return Double.POSITIVE_INFINITY;
    }
    Estimate side = side(inner).estimate(level);
    return side.basis() == Basis.CROSS_CHECKED && side.value() > 0
        ? Math.min(ask.tail(), ask.number()) * side.low() / side.value()
        : Double.POSITIVE_INFINITY;
  }

  Curve.Bracket quantile() {
    double from = edges[Math.max(0, next - 1)];
    double to = next == 0 || next == edges.length ? from : x.before(edges[next]);
    double value = from;
    if (to > from) {
      double first = surplus(side(next - 1).mean());
      value =
          Math.min(to, from + (edges[next] - from) * first / (first - surplus(side(next).mean())));
    }
    value = Math.max(low, Math.min(high, x.isCount() ? Math.floor(value) : value));
    // What exceeds two cells on both sides is noise, which replications average out.
    double noise =
        Math.max(
            0,
            Math.min(value - low, high - value)
                - 2 * (edges[Math.min(next, edges.length - 1)] - from));
    noise = Double.isFinite(noise) ? noise : 0;
    double error = x.inUnits(noise) / -Normals.quantile((1 - confidence) / 2);
    return new Curve.Bracket(
        side(Math.max(0, next - 1)).ofAnother(x.inUnits(value), error),
        x.inUnits(value - low - noise),
        x.inUnits(high - value - noise),
        warnings());
  }

  /**
   * The shortfall is the least of c + E max(X − c, 0) / tail over all c, reached at the quantile
   * (Rockafellar and Uryasev, "Conditional value-at-risk for general loss distributions"). So it is
   * taken at an edge, and can be lower only by that function's slope times the quantile's distance.
   */
  Curve.Bracket shortfall() {
    int at = Math.max(0, next - 1);
    double edge = edges[at];
    boolean alone = at + 1 < edges.length && x.before(edges[at + 1]) == edge;
    double falling =
        tails.tail(edges[alone ? at + 1 : at]).estimate(confidence).high() / ask.tail() - 1;
    double rising = 1 - tails.tail(edge).estimate(confidence).low() / ask.tail();
    double slack =
        Math.max(falling > 0 ? falling * (high - edge) : 0, rising > 0 ? rising * (edge - low) : 0);
    Evidence evidence = tails.shortfallFrom(edge, ask.tail());
    // It is never below the quantile, nor known better than that is from above.
    return new Curve.Bracket(
        evidence,
        Math.max(0, Math.min(x.inUnits(slack), evidence.mean() - x.inUnits(low))),
        Math.max(0, x.inUnits(high) - evidence.mean()),
        warnings());
  }

  private List<String> warnings() {
    return (next == edges.length
                || side(next).error() == 0
                || side(Math.max(0, next - 1)).error() == 0)
            && low < high
            && Math.min(ask.tail(), ask.number()) * (double) side(0).runs() < 10
        ? List.of(
            "the runs hardly reach this level, so only one end of the interval rests on them; make more runs or use the estimator auto")
        : List.of();
  }
}
