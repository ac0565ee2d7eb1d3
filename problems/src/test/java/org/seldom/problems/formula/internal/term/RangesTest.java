package org.seldom.problems.formula.internal.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.seldom.problems.internal.Range;

class RangesTest {
  /** Boxes are sound only if no value escapes its range. */
  @ParameterizedTest
  @EnumSource(
      value = Op.class,
      mode = EnumSource.Mode.EXCLUDE,
      names = {
        "CONSTANT",
        "INPUT",
        "SLICE",
        "INTERPOLATE",
        "SUM",
        "PRODUCT",
        "LEAST",
        "GREATEST",
        "CUMULATIVE_SUM",
        "WITH_SIGN",
        "HULL",
        "SORT",
        "DEAL"
      })
  void aRangeHoldsEveryValueOfItsOperation(Op op) {
    RandomGenerator random = new SplittableRandom(op.name().hashCode());
    DoubleSupplier end =
        () ->
            random.nextInt(3) == 0
                ? random.nextInt(-3, 4)
                : random.nextGaussian() * Math.exp(random.nextGaussian());
    int bounded = 0;
    int trials = op.cost() > 1000 ? 2000 : 20_000;
    for (int trial = 0; trial < trials; trial++) {
      Range[] x = new Range[3];
      Arrays.setAll(
          x,
          i ->
              random.nextInt(4) == 0
                  ? Range.at(end.getAsDouble())
                  : Range.between(end.getAsDouble(), end.getAsDouble()));
      if (op == Op.BINOMIAL_AT || op == Op.NEGATIVE_BINOMIAL_AT) {
        // Few of the usual arguments are a count and a probability.
        x[1] = Range.at(1 + random.nextInt(30));
        x[2] = Range.between(random.nextDouble(), random.nextDouble());
      }
      if (op == Op.QT) {
        x[0] = Range.between(random.nextDouble(), random.nextDouble());
        x[1] = Range.between(10 * random.nextDouble(), 10 * random.nextDouble());
      }
      double[] at =
          Arrays.stream(x)
              .mapToDouble(own -> own.low() + random.nextDouble() * own.width())
              .toArray();
      double value =
          op.compares() ? Math.signum(op.apply(at[0], at[1], 0)) : op.apply(at[0], at[1], at[2]);
      Range range = Ranges.of(op, x[0], x[1], x[2]);
      if (Double.isFinite(value) && !range.contains(value)) {
        assertThat(value)
            .as("%s of %s", op, List.of(x))
            .isCloseTo(
                Math.max(range.low(), Math.min(range.high(), value)), withinPercentage(1e-10));
      }
      bounded += range.isFinite() ? 1 : 0;
    }
    assertThat(bounded).isGreaterThan(trials / 20);
  }
}
