package org.seldom.framework.internal.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.seldom.framework.Estimate;
import org.seldom.framework.Solution;
import org.seldom.framework.internal.study.Solve;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.samplers.Normals;

/**
 * Finds where a probability that rises or falls with a key crosses a wanted one. The two ends of
 * the bracket move only to values whose estimate is clearly on one side, so the bracket is the
 * interval, whatever the curve's shape. A value far from the root is told after very few runs.
 */
final class RootSearch {
  /** Estimates the probability at values of the key. */
  interface Trials {
    /** Runs until {@code enough} is met, or a limit of the study is. Empty if interrupted. */
    Optional<Estimate> at(double value, Predicate<Estimate> enough);

    /** Whether the study's time allows another trial. */
    boolean haveTime();
  }

  /** A solution, and what users should know of it. */
  record Found(Solution solution, List<String> warnings) {}

  /** {@code side} is −1 below the wanted probability, 1 above, and 0 if the runs cannot tell. */
  private record Point(double x, Estimate estimate, int side) {}

  /** Standard errors added to the interval's, since many trials each look many times. */
  private static final double CAUTION = 1.2;

  /** The relative width at which a bracket of exact answers is closed. */
  private static final double EXACT_WIDTH = 1e-10;

  /** The most by which trials are made more precise than asked, to narrow the solution. */
  private static final double MOST_REFINEMENT = 30;

  private static final int MOST_TRIALS = 300;

  private final Solve solve;
  private final Trials trials;
  private final double precision;
  private final double z;
  private final double wanted;

  /** Trials inside the bracket that could not be told from the wanted probability, by value. */
  private final NavigableMap<Double, Point> doubtful = new TreeMap<>();

  private double trialPrecision;

  /** Counts the trials in a row that moved the upper end, or negatively the lower one. */
  private int streak;

  RootSearch(Solve solve, Trials trials, double precision, double confidence) {
    this.solve = solve;
    this.trials = trials;
    this.precision = precision;
    trialPrecision = precision;
    z = -Normals.quantile((1 - confidence) / 2);
    wanted = solve.probability();
  }

  /**
   * Empty if interrupted before there is a bracket.
   *
   * @throws NotApplicableException if the range is none
   */
  Optional<Found> run() {
    return trial(solve.low()).flatMap(low -> trial(solve.high()).map(high -> search(low, high)));
  }

  private Found search(Point low, Point high) {
    if (low.side != 0 && low.side == high.side) {
      throw new NotApplicableException(
          String.format(
              Locale.ROOT,
              "the range does not bracket the probability %s: it is %s at %s = %s, and %s at %s; widen 'between'",
              digits(wanted),
              shown(low),
              solve.key(),
              Solve.text(low.x),
              shown(high),
              Solve.text(high.x)));
    }
    List<String> warnings = new ArrayList<>();
    if (Stream.of(low, high).anyMatch(end -> end.side == 0 && !end.estimate.isExact())) {
      warnings.add(
          "the probability at an end of the range is too near the wanted one to tell, so the solution may lie beyond it; widen 'between'");
    }
    int after = high.side != 0 ? high.side : low.side != 0 ? -low.side : 1;
    if (low.side == 0 && low.estimate.isExact()) {
      high = low;
    }
    for (int count = 0; count < MOST_TRIALS && trials.haveTime(); count++) {
      Optional<Point> tried = next(low, high).flatMap(this::trial);
      if (tried.isEmpty()) {
        break;
      }
      Point point = tried.get();
      if (point.side == after || (point.side == 0 && point.estimate.isExact())) {
        high = point;
        streak = Math.max(streak, 0) + 1;
      } else if (point.side == -after) {
        low = point;
        streak = Math.min(streak, 0) - 1;
      } else {
        doubtful.put(point.x, point);
      }
      doubtful.headMap(low.x, true).clear();
      doubtful.tailMap(high.x, true).clear();
    }
    if (!isPrecise(low, high)) {
      warnings.add("the solution did not reach the precision; raise runs or time-limit");
    }
    double first = solve.whole() && low.side != 0 ? low.x + 1 : low.x;
    double root = root(low, high);
    return new Found(
        new Solution(
            solve.key(),
            wanted,
            Math.min(high.x, Math.max(first, solve.whole() ? Math.ceil(root) : root)),
            first,
            high.x,
            List.of()),
        warnings);
  }

  /** The value to try next, unless the search is over. */
  private Optional<Double> next(Point low, Point high) {
    boolean exact = low.estimate.isExact() && high.estimate.isExact();
    double width = high.x - low.x;
    double closed = solve.whole() ? 1 : (exact ? EXACT_WIDTH : precision / 100) * scale(low, high);
    if (width <= closed) {
      return Optional.empty();
    }
    double root = root(low, high);
    if (doubtful.isEmpty()) {
      // Interpolation tends to move one end only, so then it is overdone, and at last given up.
      double moved = streak > 0 ? high.x : low.x;
      double x =
          Math.abs(streak) > 2
              ? middle(low, high)
              : Math.abs(streak) == 2 ? 2 * root - moved : root;
      return Optional.of(
          inside(x > low.x && x < high.x ? x : middle(low, high), low, high, closed / 2));
    }
    double error =
        doubtful.values().stream()
            .mapToDouble(point -> point.estimate.standardError())
            .min()
            .orElseThrow();
    double perUnit = Math.abs(logit(high) - logit(low)) / width * wanted * (1 - wanted);
    double step =
        Math.max(
            Double.isFinite(perUnit) && perUnit > 0
                ? (z + CAUTION + 2) * error / perUnit
                : width / 8,
            doubtful.lastKey() - doubtful.firstKey());
    double left = Math.min(root - step, doubtful.firstKey() - step / 2);
    double right = Math.max(root + step, doubtful.lastKey() + step / 2);
    if (low.x < (solve.whole() ? Math.floor(left) : left - step / 2)) {
      return Optional.of(solve.whole() ? Math.floor(left) : left);
    }
    if (high.x > (solve.whole() ? Math.ceil(right) : right + step / 2)) {
      return Optional.of(solve.whole() ? Math.ceil(right) : right);
    }
    // A trial that a limit stopped would only be repeated.
    if (isPrecise(low, high)
        || error > enoughError()
        || trialPrecision <= precision / MOST_REFINEMENT) {
      return Optional.empty();
    }
    trialPrecision =
        Math.max(
            precision / MOST_REFINEMENT,
            trialPrecision * Math.min(0.5, 1.5 * z * precision * scale(low, high) / width));
    doubtful.clear();
    streak = 0;
    return next(low, high);
  }

  private double inside(double x, Point low, Point high, double margin) {
    return solve.whole()
        ? Math.max(low.x + 1, Math.min(high.x - 1, Math.rint(x)))
        : Math.max(low.x + margin, Math.min(high.x - margin, x));
  }

  private boolean isPrecise(Point low, Point high) {
    return high.x - low.x - (solve.whole() ? 1 : 0) <= 2 * z * precision * scale(low, high);
  }

  /** What the precision is a share of: the solution, unless that may be 0. */
  private double scale(Point low, Point high) {
    double size = Math.abs(root(low, high));
    return solve.low() > 0 || solve.high() < 0 || low.x > 0 || high.x < 0
        ? size
        : Math.max(size, solve.low() == 0 ? 0 : (solve.high() - solve.low()) / 100);
  }

  /** Interpolates the log odds, from the doubtful trials if there are any. */
  private double root(Point low, Point high) {
    boolean wide = low.x > 0 && high.x > 4 * low.x;
    DoubleUnaryOperator axis = x -> wide ? StrictMath.log(x) : x;
    double run =
        (axis.applyAsDouble(high.x) - axis.applyAsDouble(low.x)) / (logit(high) - logit(low));
    boolean usable = Double.isFinite(run) && run != 0;
    if (!usable) {
      return doubtful.isEmpty()
          ? middle(low, high)
          : (doubtful.firstKey() + doubtful.lastKey()) / 2;
    }
    double root =
        (doubtful.isEmpty() ? Stream.of(low) : doubtful.values().stream())
            .mapToDouble(
                point -> axis.applyAsDouble(point.x) + run * (logit(wanted) - logit(point)))
            .filter(Double::isFinite)
            .average()
            .orElse(axis.applyAsDouble(middle(low, high)));
    return Math.max(low.x, Math.min(high.x, wide ? StrictMath.exp(root) : root));
  }

  private static double middle(Point low, Point high) {
    return low.x > 0 && high.x > 4 * low.x
        ? Math.sqrt(low.x) * Math.sqrt(high.x)
        : (low.x + high.x) / 2;
  }

  private static double logit(Point point) {
    return logit(point.estimate.value());
  }

  private static double logit(double probability) {
    return StrictMath.log(probability / (1 - probability));
  }

  private Optional<Point> trial(double x) {
    double error = enoughError();
    return trials
        .at(x, soFar -> side(soFar) != 0 || soFar.standardError() <= error)
        .map(estimate -> new Point(x, estimate, side(estimate)));
  }

  private double enoughError() {
    return trialPrecision * Math.min(wanted, 1 - wanted);
  }

  private int side(Estimate estimate) {
    double stretch = 1 + CAUTION / z;
    double value = Math.max(0, Math.min(1, estimate.value()));
    double rounding = 1e-13 * wanted;
    if (value - stretch * (value - estimate.low()) > wanted + rounding) {
      return 1;
    }
    return value + stretch * (estimate.high() - value) < wanted - rounding ? -1 : 0;
  }

  private static String shown(Point point) {
    return point.estimate.value() <= 0 && point.estimate.high() > 0
        ? "below " + digits(point.estimate.high())
        : (point.estimate.isExact() ? "" : "about ") + digits(point.estimate.value());
  }

  private static String digits(double value) {
    return new BigDecimal(value)
        .round(new MathContext(3))
        .stripTrailingZeros()
        .toString()
        .replace('E', 'e');
  }
}
