package org.seldom.framework.estimator;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Costs;
import org.seldom.samplers.Budget;

/**
 * The runs that an estimator may make while it is bound, to tune itself. They are no part of the
 * result. A time limit can cut them short, even to none, and the plan must still be unbiased.
 */
public final class Pilot {
  /** A pilot is stretched to its least useful size only up to this much nominal work. */
  private static final double LONGEST = 4e8;

  private final RandomGenerator random;
  private final BooleanSupplier mayGoOn;
  private final DoublePredicate outlasts;
  private final DoublePredicate exceeds;

  /** A pilot on a stream, which ends for good once {@code mayGoOn} says no. */
  public Pilot(RandomGenerator random, BooleanSupplier mayGoOn) {
    this(random, mayGoOn, runs -> true);
  }

  /**
   * The same for a job that may be short.
   *
   * @param outlasts whether the job needs more than so many runs of a relative variance of 1
   */
  public Pilot(RandomGenerator random, BooleanSupplier mayGoOn, DoublePredicate outlasts) {
    this(random, mayGoOn, outlasts, runs -> true);
  }

  /**
   * The same for a job that may have a limit on its runs.
   *
   * @param exceeds whether it may make more than so many
   */
  public Pilot(
      RandomGenerator random,
      BooleanSupplier mayGoOn,
      DoublePredicate outlasts,
      DoublePredicate exceeds) {
    this.exceeds = exceeds;
    this.random = random;
    this.mayGoOn = mayGoOn;
    this.outlasts = outlasts;
  }

  /** The only source of randomness that the pilot may use. */
  public RandomGenerator random() {
    return random;
  }

  /** A budget of so much work, which also ends when the pilot must. */
  public Budget budget(double work) {
    return Budget.whilst(mayGoOn).part(work);
  }

  /** Whether there is time for further work. */
  public boolean mayGoOn() {
    return mayGoOn.getAsBoolean();
  }

  /**
   * Whether more tuning could repay its work. If not, the pilot is over.
   *
   * @param effort the work with which the best plan so far reaches a relative variance of 1
   */
  public boolean repays(double work, double effort) {
    return outlasts.test(work / effort);
  }

  /** Whether the job may make more than so many runs. If not, the pilot is over, so ask it last. */
  public boolean jobMayExceed(double runs) {
    return exceeds.test(runs);
  }

  /** Further runs. */
  public Runs runs(int count) {
    return new Runs(random, count, mayGoOn);
  }

  /**
   * How many runs to make: those that {@code work} pays for, at most {@code most}, and at least
   * {@code least} unless runs are very dear. Costs are the nominal nanoseconds of {@link Costs}.
   */
  public static int size(double work, double runCost, int least, int most) {
    return (int)
        Math.max(1, Math.min(most, Math.max(work / runCost, Math.min(least, LONGEST / runCost))));
  }

  /** Tries a plan out on further runs. Empty if there was time for none. */
  public Optional<Summary> trial(Plan plan, int count) {
    Runs runs = runs(count);
    double[] sums = new double[plan.sumCount()];
    plan.newWorker().run(runs, sums);
    return runs.made() == 0 ? Optional.empty() : Optional.of(plan.summarise(runs.made(), sums));
  }
}
