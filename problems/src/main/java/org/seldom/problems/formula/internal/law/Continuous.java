package org.seldom.problems.formula.internal.law;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.samplers.lanes.RandomLanes;

/**
 * A continuous law, tabled as a polynomial on each short stretch of the normal's line. A stretch is
 * fitted when first met, and checked against the exact function. Where the values change too fast
 * their logarithms are fitted, and where that fails too the exact function stays in use.
 *
 * <p>Values lie strictly between the law's ends, as they do with probability 1.
 */
final class Continuous implements Law {
  enum Shortcut {
    NONE,
    UNIFORM,
    UNIT_EXPONENTIAL
  }

  private enum Fit {
    VALUES,
    LOGARITHMS,
    NONE
  }

  /** Its fields are final, so threads may share one without a lock. */
  private record Stretch(Fit fit, double factor, double[] coefficients) {}

  private static final int STRETCHES_PER_UNIT = 4;
  private static final int MIDDLE = (int) (REACH * STRETCHES_PER_UNIT);
  private static final int TERMS = 10;

  /** Places from -1 to 1 between the nodes, where a fit errs most. */
  private static final double[] CHECKS = {-0.999, -0.309, 0.588, 0.999};

  /** The relative error allowed near the middle. Rounding z alone costs z² times 1e-16. */
  private static final double TOLERANCE = 2e-14;

  private final Truncation exact;
  private final Shortcut shortcut;
  private final Optional<Untabled> untabled;
  private final double least;
  private final double greatest;
  private final @Nullable Stretch[] stretches = new Stretch[2 * MIDDLE];

  Continuous(Truncation exact, Shortcut shortcut) {
    this.exact = exact;
    this.shortcut = shortcut;
    untabled = exact.untabled();
    least = Math.nextUp(exact.min);
    greatest = Math.nextDown(exact.max);
  }

  @Override
  public double at(double z) {
    if (!(Math.abs(z) < REACH)) {
      return z < 0 ? least : greatest;
    }
    double start = Math.floor(z * STRETCHES_PER_UNIT);
    Stretch stretch = stretches[(int) start + MIDDLE];
    double t = 2 * (z * STRETCHES_PER_UNIT - start) - 1;
    double x =
        stretch != null && stretch.fit == Fit.VALUES
            ? polynomial(stretch.coefficients, t)
            : slowly((int) start, t, z);
    return x < least ? least : x > greatest ? greatest : x;
  }

  private double slowly(int start, double t, double z) {
    Stretch stretch = stretches[start + MIDDLE];
    if (stretch == null) {
      stretch = fit(start);
      stretches[start + MIDDLE] = stretch;
    }
    return stretch.fit == Fit.NONE ? exact.applyAsDouble(z) : fitted(stretch, t);
  }

  private static double fitted(Stretch stretch, double t) {
    double value = polynomial(stretch.coefficients, t);
    return stretch.fit == Fit.VALUES ? value : stretch.factor * Math.exp(value);
  }

  /** Estrin's scheme, whose products do not wait for one another. */
  private static double polynomial(double[] c, double t) {
    double t2 = t * t;
    double t4 = t2 * t2;
    double high = (c[8] + c[9] * t) * t4 + ((c[4] + c[5] * t) + (c[6] + c[7] * t) * t2);
    return c[0] + (c[1] * t + (c[2] + c[3] * t) * t2 + high * t4);
  }

  private Stretch fit(int start) {
    DoubleUnaryOperator truth =
        t -> exact.applyAsDouble((start + (t + 1) / 2) / STRETCHES_PER_UNIT);
    double[] nodes = new double[TERMS];
    Arrays.setAll(nodes, k -> StrictMath.cos(Math.PI * (k + 0.5) / TERMS));
    double[] values = Arrays.stream(nodes).map(truth).toArray();
    double[] checks = Arrays.stream(CHECKS).map(truth).toArray();
    double typical = values[TERMS / 2];
    double z = (start + 0.5) / STRETCHES_PER_UNIT;
    double tolerance = TOLERANCE * (1 + z * z / 8);
    // Where a law passes through 0, its values are right only beside their neighbours.
    double floor =
        Math.abs(z) < 4 && exact.min < 0 && exact.max > 0
            ? Math.abs(values[0] - values[TERMS - 1])
            : 0;
    for (Fit fit : List.of(Fit.VALUES, Fit.LOGARITHMS)) {
      double[] heights =
          Arrays.stream(values).map(x -> fit == Fit.VALUES ? x : Math.log(x / typical)).toArray();
      Stretch stretch = new Stretch(fit, typical, through(nodes, heights));
      if (IntStream.range(0, CHECKS.length)
          .allMatch(
              k ->
                  Math.abs(fitted(stretch, CHECKS[k]) - checks[k])
                      <= tolerance * Math.max(floor, Math.abs(checks[k])))) {
        return stretch;
      }
    }
    return new Stretch(Fit.NONE, 0, new double[0]);
  }

  /** The coefficients of the polynomial through some points, by way of divided differences. */
  private static double[] through(double[] nodes, double[] heights) {
    double[] c = heights.clone();
    for (int order = 1; order < TERMS; order++) {
      for (int k = TERMS - 1; k >= order; k--) {
        c[k] = (c[k] - c[k - 1]) / (nodes[k] - nodes[k - order]);
      }
    }
    for (int node = TERMS - 2; node >= 0; node--) {
      for (int k = node; k < TERMS - 1; k++) {
        c[k] -= nodes[node] * c[k + 1];
      }
    }
    return c;
  }

  @Override
  public boolean hasShortcut() {
    return shortcut != Shortcut.NONE;
  }

  @Override
  public void draw(RandomGenerator random, double[] into, int from, int to) {
    if (untabled.isPresent()) {
      for (int i = from; i < to; i++) {
        into[i] = untabled.get().draw(random);
      }
    } else if (shortcut == Shortcut.UNIFORM) {
      for (int i = from; i < to; i++) {
        into[i] = least + (greatest - least) * random.nextDouble();
      }
    } else {
      for (int i = from; i < to; i++) {
        into[i] = random.nextExponential();
      }
    }
  }

  @Override
  public void fill(RandomLanes lanes, double[] into) {
    if (untabled.isEmpty() && shortcut == Shortcut.UNIT_EXPONENTIAL) {
      lanes.exponentials(into);
    } else {
      Law.super.fill(lanes, into);
    }
  }

  @Override
  public int tableSize() {
    return 800;
  }

  @Override
  public boolean escapesDoubles() {
    return exact.beyondDoubles() > 1e-12;
  }

  @Override
  public Optional<Untabled> untabled() {
    return untabled;
  }
}
