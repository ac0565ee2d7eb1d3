package org.seldom.problems.gaussian;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.input.Limits;
import org.seldom.problems.internal.Gammas;

/**
 * The probability of a box. A run draws each normal inside the bounds that the earlier ones leave
 * it, from a shifted law, and its value is the likelihood ratio, which {@link Saddle} bounds. For
 * t, the scale is drawn first, from a gamma law about its likeliest value.
 */
record TiltedBox(Correlation correlation, Bounds bounds) implements Estimator {
  /** Finding the shifts takes time in proportion to the cube of this. */
  private static final int MOST_VARIABLES = 1000;

  private static final double VARIABLE_COST = 250;

  @Override
  public Plan bind(Model model, Pilot pilot) {
    int size = bounds.size();
    if (size > MOST_VARIABLES) {
      throw new NotApplicableException(
          Limits.exceeded("variables for minimax tilting", MOST_VARIABLES));
    }
    Goal goal = model.goal();
    boolean none = goal.asksOnlyWhetherAny();
    long all = IntStream.range(0, size).mapToLong(goal::weight).sum();
    long allButOne = all - goal.leastValue(1);
    boolean every = goal.ranges().stream().allMatch(range -> range.first() > allButOne);
    boolean notEvery =
        goal.complement().ranges().stream().allMatch(range -> range.first() > allButOne);
    double[] lower = new double[size];
    double[] upper = new double[size];
    for (int i = 0; i < size; i++) {
      boolean below = Double.isFinite(bounds.lower(i));
      if (!none && (!(every || notEvery) || (below && Double.isFinite(bounds.upper(i))))) {
        throw new NotApplicableException(
            "minimax tilting needs a box: that no event occurs, or that all of some one-sided events do; use auto");
      }
      lower[i] = none ? bounds.lower(i) : below ? Double.NEGATIVE_INFINITY : bounds.upper(i);
      upper[i] = none ? bounds.upper(i) : below ? bounds.lower(i) : Double.POSITIVE_INFINITY;
      if (!(lower[i] < upper[i])) {
        return MeanPlan.constant(goal.contains(none ? all : 0) ? 1 : 0);
      }
    }
    Box box = new Box(correlation, lower, upper);
    return (none ? goal.contains(0) : every) ? plan(box, true) : Plans.complement(plan(box, false));
  }

  private Plan plan(Box box, boolean mayBeTiny) {
    Saddle saddle = new Saddle(box);
    Student student = bounds.student();
    double centre = student == null ? 1 : likeliestScale(saddle, student.df());
    Saddle.Tilt tilt = saddle.at(centre);
    Scale scale = student == null ? null : new Scale(student.df(), student.df() / centre);
    double logBound =
        tilt.logBound()
            + (scale == null ? 0 : scale.logBound(tilt.slope()) - tilt.slope() * centre);
    if (!(logBound < 10)) {
      throw new NotApplicableException(
          "minimax tilting found no useful shifts for this box; use auto");
    }
    double cost = box.forms.length * (VARIABLE_COST + 0.25 * box.rank);
    // The allowance is for rounding.
    double most = logBound + 1e-9 * (1 + Math.abs(logBound));
    return mayBeTiny
        ? Plans.tiny(most, logUnit -> runs(box, tilt.shifts(), scale, most, logUnit, cost))
        : runs(box, tilt.shifts(), scale, most, 0, cost);
  }

  private static Plan runs(
      Box box,
      double[] shifts,
      @Nullable Scale scale,
      double logBound,
      double logUnit,
      double cost) {
    return MeanPlan.of(
        0,
        StrictMath.exp(logBound - logUnit),
        cost,
        () -> {
          double[] x = new double[box.rank];
          return (runs, moments) -> {
            while (runs.next()) {
              double drawn = scale == null ? 1 : scale.draw(runs.random());
              double log =
                  (scale == null ? 0 : scale.logWeight(drawn))
                      + logWeight(box, shifts, drawn, x, runs.random());
              moments.add(StrictMath.exp(log - logUnit));
            }
          };
        });
  }

  private static double logWeight(
      Box box, double[] shifts, double scale, double[] x, RandomGenerator random) {
    double log = 0;
    for (int k = 0; k < box.rank; k++) {
      double move = shifts[k] + box.form(k, x);
      double lower = scale * box.lower[k] - move;
      double upper = scale * box.upper[k] - move;
      x[k] = shifts[k] + NormalInterval.draw(lower, upper, random);
      log += shifts[k] * (shifts[k] / 2 - x[k]) + NormalInterval.logInside(lower, upper);
    }
    for (int k = box.rank; k < box.forms.length; k++) {
      double value = box.form(k, x);
      if (value < scale * box.lower[k] || value > scale * box.upper[k]) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    return log;
  }

  /** Where the scale's density, times the bound on a run, peaks; by bisection of its logarithm. */
  private static double likeliestScale(Saddle saddle, double df) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double log = 0;
    for (int step = 0; step < 60 && high - low > 0.1 / Math.sqrt(df); step++) {
      double scale = StrictMath.exp(log);
      if (df / scale - df * scale + saddle.at(scale).slope() > 0) {
        low = log;
      } else {
        high = log;
      }
      log =
          Double.isFinite(high - low)
              ? (low + high) / 2
              : log + (low == log ? 1 : -1) * (0.5 + Math.abs(log) / 4);
    }
    return StrictMath.exp(log);
  }

  /** The proposal for the scale: a gamma law with the shape df, which has its behaviour near 0. */
  private record Scale(double df, double rate, double logConstant) {
    Scale(double df, double rate) {
      this(
          df,
          rate,
          StrictMath.log(2)
              + df / 2 * StrictMath.log(df / 2)
              - LogGamma.value(df / 2)
              + LogGamma.value(df)
              - df * StrictMath.log(rate));
    }

    double draw(RandomGenerator random) {
      return Gammas.draw(df, random) / rate;
    }

    double logWeight(double scale) {
      return logConstant + scale * (rate - df * scale / 2);
    }

    /** The most that the log weight plus {@code slope} times the scale can be. */
    double logBound(double slope) {
      double peak = Math.max(0, rate + slope) / df;
      return logWeight(peak) + slope * peak;
    }
  }
}
