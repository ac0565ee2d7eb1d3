package org.seldom.estimators.internal.stein;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.Goal;

/**
 * A function of W or V, looked up where those mostly fall, with its bounds over all they can be.
 */
final class ValueTable implements LongToDoubleFunction {
  private static final double DEVIATIONS = 12;

  /** Events come in clumps, so counts stray far above a small mean. */
  private static final int CLUMP = 2048;

  private final LongToDoubleFunction function;
  private final long first;
  private final double[] table;
  private final double least;
  private final double greatest;

  private ValueTable(Model model, LongToDoubleFunction function, int fewestEvents) {
    this.function = function;
    Goal goal = model.goal();
    long low = goal.leastValue(Math.max(fewestEvents, model.problem().fewestEvents()));
    long high = goal.greatestValue(model.mostEvents());
    double lambda = model.probabilities().total();
    first = Math.min(high, Math.max(low, windowStart(lambda)));
    table =
        new double
            [goal.weighted()
                ? 0
                : (int) (Math.max(first, Math.min(high, windowEnd(lambda))) - first + 1)];
    Arrays.setAll(table, i -> function.applyAsDouble(first + i));
    // Outside the table these functions run one way between the goal's edges, or dip towards 0.
    DoubleSummaryStatistics bounds = Arrays.stream(table).summaryStatistics();
    LongStream edges =
        goal.ranges().stream()
            .flatMapToLong(range -> LongStream.of(range.first(), Math.min(range.last(), high)));
    LongStream.concat(LongStream.of(low, high), edges)
        .flatMap(edge -> LongStream.of(edge - 1, edge, edge + 1))
        .filter(value -> value >= low && value <= high)
        .forEach(value -> bounds.accept(applyAsDouble(value)));
    least = bounds.getMin();
    greatest = bounds.getMax();
  }

  static ValueTable ofRuns(Model model, LongToDoubleFunction function) {
    return new ValueTable(model, function, 0);
  }

  static ValueTable ofProbes(Model model, LongToDoubleFunction function) {
    return new ValueTable(model, function, 1);
  }

  static long windowStart(double lambda) {
    return (long) Math.max(0, lambda - DEVIATIONS * Math.sqrt(lambda) - CLUMP);
  }

  static long windowEnd(double lambda) {
    return (long) (lambda + DEVIATIONS * Math.sqrt(lambda) + CLUMP);
  }

  @Override
  public double applyAsDouble(long value) {
    long index = value - first;
    return index >= 0 && index < table.length ? table[(int) index] : function.applyAsDouble(value);
  }

  double least() {
    return least;
  }

  double greatest() {
    return greatest;
  }

  /** The largest difference between neighbours in the table. */
  double largestStep() {
    return IntStream.range(1, table.length)
        .mapToDouble(i -> Math.abs(table[i] - table[i - 1]))
        .max()
        .orElse(0);
  }

  double magnitude() {
    return Math.max(-least, greatest);
  }

  double range() {
    return greatest - least;
  }
}
