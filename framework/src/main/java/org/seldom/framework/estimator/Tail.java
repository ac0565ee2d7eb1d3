package org.seldom.framework.estimator;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Goal;
import org.seldom.samplers.population.Level;
import org.seldom.samplers.population.MarginLevel;
import org.seldom.samplers.population.RareSet;

/**
 * A direction in which a {@link Question} needs rare runs, as a level on states that rises that
 * way. For a condition it leads into the goal. For a law the value can be read back from it: a
 * count's level is its value, plus a fraction that tells how near the next event is to changing.
 */
public final class Tail<S> {
  /** Totals are coarsened to this many steps, to leave room in a double for the fraction. */
  private static final double STEPS = 0x1p36;

  /** A lower tail that is needed no further than this is seen well enough from the first stage. */
  private static final double COMMON = 1e-2;

  private final Question question;
  private final RareSet<S> set;

  /** 1 towards high values, −1 towards low ones, and 0 into a goal. */
  private final int sign;

  private final double pivot;
  private final double most;
  private final boolean isCount;

  /**
   * For a count, the value that one step of the level stands for; for a goal, a value within it.
   */
  private final double step;

  private Tail(Question question, RareSet<S> base, int sign, double pivot) {
    this.question = question;
    this.sign = sign;
    this.pivot = pivot;
    Variable x = question.variable();
    most = x.most();
    isCount = x.isCount();
    step =
        sign == 0
            ? (double) x.model().orElseThrow().goal().ranges().get(0).first()
            : Math.ceil(most / STEPS);
    set =
        sign == 0
            ? base
            : new RareSet<>(
                base.space(),
                Map.of(base.levelName(), () -> valueLevel(base.newLevel())),
                base.runCost());
  }

  static List<Tail<?>> of(Question question, Pilot pilot) {
    if (question instanceof Conditions conditions) {
      return List.of(
          new Tail<>(question, conditions.only().rareSet(), 0, Double.NEGATIVE_INFINITY));
    }
    Variable x = question.variable();
    // This set's level gives a count's distance from its greatest value, or a quantity itself.
    RareSet<?> base = x.beyond(x.isCount() ? x.most() : 0, true).rareSet();
    PilotLaw plain = PilotLaw.plain(x, pilot);
    if (plain.reaches(question, false) && plain.head(plain.farEdge(question, false)) >= COMMON) {
      return List.of(new Tail<>(question, base, 1, Double.NEGATIVE_INFINITY));
    }
    // Where the median is the least value, the next one is the first edge with anything below it.
    double pivot = Math.max(plain.quantile(1), x.after(x.least()));
    return List.of(new Tail<>(question, base, 1, pivot), new Tail<>(question, base, -1, pivot));
  }

  /** The states and their level. */
  public RareSet<S> set() {
    return set;
  }

  /** The {@linkplain WeightedRuns#pivot pivot} of runs that follow the question's tails. */
  public double pivot() {
    return pivot;
  }

  /** Whether a population must go on from a level, given the probability of reaching it. */
  public boolean needsMore(double level, double probability) {
    return sign == 0 ? level < 0 : question.needsMore(sign > 0, valueAt(level), probability);
  }

  /**
   * Adds a weighted state to the current run, unless it misses the goal or is the other tail's to
   * report.
   */
  public void add(Masses masses, double level, double weight) {
    if (sign == 0 ? level > 0 : valueAt(level) >= pivot == sign > 0) {
      masses.add(valueAt(level), weight);
    }
  }

  /**
   * The value to report for the last run of one of this tail's levels; NaN if it misses the goal.
   */
  public double valueOf(Level<S> level) {
    return sign != 0 ? valueAt(level.value()) : level.isAbove(0) ? step : Double.NaN;
  }

  private double valueAt(double level) {
    return sign == 0
        ? step
        : isCount ? Math.min(most, sign * Math.floor(level) * step) + 0.0 : sign * level;
  }

  private Level<S> valueLevel(Level<S> base) {
    Goal goal = question.variable().model().map(Model::goal).orElse(null);
    return new Level<>() {
      private double value;

      @Override
      public void run(S state, RandomGenerator random) {
        base.run(state, random);
        if (!(base instanceof MarginLevel events)) {
          value = sign * Math.ceil((most + Math.min(0, base.value())) / step);
        } else {
          value = goal == null ? sign * events.margins()[0] : ofMargins(events.margins(), goal);
        }
      }

      @Override
      public double value() {
        return value;
      }
    };
  }

  private double ofMargins(double[] margins, Goal goal) {
    long total = 0;
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < margins.length; i++) {
      boolean occurs = margins[i] > 0;
      total += occurs ? goal.weight(i) : 0;
      if (occurs == sign < 0 && Math.abs(margins[i]) < nearest) {
        nearest = Math.abs(margins[i]);
      }
    }
    return sign * Math.ceil((double) total / step) + 0.5 / (1 + Math.cbrt(nearest));
  }
}
