package org.seldom.problems.formula.internal.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.seldom.problems.formula.internal.model.Routine;
import org.seldom.problems.formula.internal.model.Run;
import org.seldom.problems.formula.internal.model.Variables;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.problems.internal.Range;

/**
 * A condition that holds only in a thin slab or a small ball, as {@code abs(y - 4) < 1e-6} does.
 * Its margin leads there, but moves and mixtures are too coarse to stay inside, so it hides a way
 * as a step does.
 *
 * @param comparisons those whose boundaries enclose it
 */
record Window(Term condition, List<Term> comparisons) {
  /** The width, in standard deviations, below which the routes lose a window. */
  private static final double NARROW = 0.02;

  /** A width below this is rounding: both sides are one boundary. */
  private static final double ROUNDING = 1e-14;

  private static final int RUNS = 32;
  private static final int MOST_SIDES = 1000;

  /** The operations that turn round, so that a comparison can peak among the variables' values. */
  private static final Set<Op> FOLDS =
      Set.of(Op.ABS, Op.POW, Op.HYPOT, Op.SIN, Op.COS, Op.COSH, Op.MOD, Op.MIN, Op.MAX);

  /** A comparison, or its negation if the sign is −1. */
  private record Side(Term comparison, int sign) {
    Term condition(int facing) {
      return sign * facing > 0 ? comparison : Term.of(Op.NEGATE, comparison);
    }
  }

  /** Judges a vector of comparisons by its first element. */
  static List<Window> in(
      List<Term> conditions, Variables variables, Supplier<Optional<Enclosure>> enclosure) {
    Set<Side> parts = new LinkedHashSet<>();
    conditions.forEach(condition -> collect(new Side(condition, 1), parts));
    List<Side> sides =
        parts.stream().filter(side -> side.comparison.op().compares()).limit(MOST_SIDES).toList();
    boolean mayPeak = sides.stream().anyMatch(Window::folds);
    if (sides.size() < 2 && !mayPeak) {
      return List.of();
    }
    double[][] gaps = gaps(sides, variables);
    List<Window> windows = new ArrayList<>(slabs(sides, gaps));
    if (mayPeak) {
      enclosure.get().ifPresent(whole -> windows.addAll(peaks(sides, gaps, whole)));
    }
    return windows;
  }

  /** The share of some runs in which any element holds. */
  double share(Variables variables, List<RandomGenerator> runs) {
    Run run = new Routine(variables, List.of(Term.of(Op.GREATEST, condition))).newRun();
    double entered = 0;
    for (RandomGenerator random : runs) {
      run.drawEachNormal(random);
      entered += run.output(0) > 0 ? 1 : 0;
    }
    return entered / Math.max(1, runs.size());
  }

  private static void collect(Side part, Set<Side> parts) {
    Op op = part.comparison.op();
    if (parts.add(part) && !op.compares()) {
      for (Term argument : part.comparison.arguments()) {
        collect(new Side(argument, op == Op.NEGATE ? -part.sign : part.sign), parts);
      }
    }
  }

  private static boolean folds(Side side) {
    return Term.inOrder(List.of(side.comparison)).stream()
        .anyMatch(
            term ->
                FOLDS.contains(term.op())
                    || (term.op() == Op.MULTIPLY && term.argument(0).equals(term.argument(1))));
  }

  /** By how much each side holds, in some plain runs. */
  private static double[][] gaps(List<Side> sides, Variables variables) {
    Run run =
        new Routine(variables, sides.stream().map(side -> side.condition(1).slice(0, 1)).toList())
            .newRun();
    SplittableRandom random = new SplittableRandom(0);
    double[][] gaps = new double[sides.size()][RUNS];
    for (int k = 0; k < RUNS; k++) {
      run.drawEachNormal(random);
      for (int side = 0; side < gaps.length; side++) {
        gaps[side][k] = run.output(side);
      }
    }
    return gaps;
  }

  /** Two sides face each other across a slab if their gaps add up to its width in every run. */
  private static List<Window> slabs(List<Side> sides, double[][] gaps) {
    double[] spreads = Arrays.stream(gaps).mapToDouble(Window::spread).toArray();
    List<Window> slabs = new ArrayList<>();
    for (int i = 0; i < gaps.length; i++) {
      for (int j = 0; j < i; j++) {
        double width = 0;
        for (int k = 0; k < RUNS && Math.abs(width) < NARROW; k++) {
          double sum = gaps[i][k] / spreads[i] + gaps[j][k] / spreads[j];
          width = Math.abs(sum) <= Math.abs(width) ? width : sum;
        }
        Side one = sides.get(i);
        Side other = sides.get(j);
        if (Math.abs(width) > ROUNDING
            && Math.abs(width) < NARROW
            && one.comparison.length() == other.comparison.length()) {
          int facing = width > 0 ? 1 : -1;
          slabs.add(
              new Window(
                  Term.of(Op.AND, one.condition(facing), other.condition(facing)),
                  List.of(one.comparison, other.comparison)));
        }
      }
    }
    return slabs;
  }

  /** The range of so few normal values is about four standard deviations. */
  private static double spread(double[] values) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    return (all.getMax() - all.getMin()) / 4;
  }

  /** The comparisons that can pass their boundary by only a little of their usual distance. */
  private static List<Window> peaks(List<Side> sides, double[][] gaps, Enclosure whole) {
    Range[] ranges = whole.rangesExcept(1e-300);
    List<Window> peaks = new ArrayList<>();
    for (int i = 0; i < gaps.length; i++) {
      Side side = sides.get(i);
      int[] greater = whole.nodesOf(side.comparison.argument(0));
      int[] less = whole.nodesOf(side.comparison.argument(1));
      if (greater.length > 0 && less.length > 0 && folds(side)) {
        Range a = ranges[greater[0]];
        Range b = ranges[less[0]];
        double usual = side.sign * Arrays.stream(gaps[i]).sorted().toArray()[RUNS / 2];
        double room = usual < 0 ? a.high() - b.low() : b.high() - a.low();
        if (room > 0 && room < NARROW * Math.abs(usual)) {
          peaks.add(
              new Window(
                  side.condition(usual < 0 ? side.sign : -side.sign), List.of(side.comparison)));
        }
      }
    }
    return peaks;
  }
}
