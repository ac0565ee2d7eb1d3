package org.seldom.framework.estimator;

import java.util.Locale;

/** Takes the values of a block's runs. */
public final class Moments {
  static final int SUMS = 4;

  /** Keeps what each addition rounds off, or runs that all agree would seem to vary. */
  private static final class Sum {
    private double rounded;
    private double lost;

    void add(double term) {
      double next = rounded + term;
      double taken = next - rounded;
      lost += (rounded - (next - taken)) + (term - taken);
      rounded = next;
    }

    double value() {
      return Double.isFinite(rounded) ? rounded + lost : rounded;
    }
  }

  private final double centre;
  private final double inverseScale;
  private final double lowest;
  private final double highest;
  private long count;
  private final Sum first = new Sum();
  private final Sum second = new Sum();
  private double third;
  private double fourth;

  Moments(double centre, double scale, double lowest, double highest) {
    double rounding = 1e-9 * Math.max(Math.abs(lowest), Math.abs(highest));
    this.lowest = lowest - rounding;
    this.highest = highest + rounding;
    this.centre = centre;
    this.inverseScale = 1 / scale;
  }

  /** Adds one run. */
  public void add(double value) {
    note(value, 1);
    double x = (value - centre) * inverseScale;
    double square = x * x;
    first.add(x);
    second.add(square);
    third += square * x;
    fourth += square * square;
  }

  /** Adds several runs with one value. */
  public void add(double value, int times) {
    note(value, times);
    double x = (value - centre) * inverseScale;
    double squares = times * x * x;
    first.add(times * x);
    second.add(squares);
    third += squares * x;
    fourth += squares * x * x;
  }

  private void note(double value, int times) {
    count += times;
    if (!(value >= lowest && value <= highest) && times != 0) {
      throw outside(value);
    }
  }

  private IllegalStateException outside(double value) {
    return new IllegalStateException(
        String.format(
            Locale.ROOT,
            "a MeanPlan was given the value %s, outside its stated bounds [%.6g, %.6g]; its interval rests on them, so correct them or the value",
            value,
            lowest,
            highest));
  }

  /** A run that added nothing counts as 0. */
  void addTo(double[] sums, Runs runs) {
    if (count > runs.count() || (count > 0 && count < runs.made() && centre != 0)) {
      throw new IllegalStateException(
          "a MeanPlan was given %d values for %d runs; add one value for each run, such as the mean of what the run saw"
              .formatted(count, runs.count()));
    }
    sums[0] += first.value();
    sums[1] += second.value();
    sums[2] += third;
    sums[3] += fourth;
  }
}
