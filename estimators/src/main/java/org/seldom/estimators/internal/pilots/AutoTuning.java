package org.seldom.estimators.internal.pilots;

import org.seldom.framework.estimator.Pilot;

/**
 * What steers {@code auto} and the pilots of the methods that it tries. None of it bears on an
 * estimate's mean, only on its cost. Work is in nominal nanoseconds, and an <i>effort</i> is the
 * work that gives a relative variance of 1. Judge a change by the coverage benchmark.
 */
public final class AutoTuning {
  /**
   * The work of one trial, in 200 to 20,000 runs: enough to rank variances within a factor of two.
   */
  public static final double TRIAL_WORK = 4e6;

  /** The work of a usual pilot. A job that needs less skips it. */
  public static final double PILOT_WORK = 4e7;

  /** The work of fitting a few numbers, whose error then adds under 1% to the variance. */
  public static final double FIT_WORK = 1e7;

  /** A trial of rare hits grows until it has about this many, so that its variance shows. */
  public static final int ENOUGH_HITS = 8;

  /** An effort that reaches 1% sooner than a survey would end. */
  public static final double QUICK = 3e4;

  /** The same for a law, whose efforts come from bounds and whose pilot is longer. */
  public static final double QUICK_LAW = 5e5;

  /**
   * At a precision ε, a reach D in the interval costs as many runs as a variance of 2εpD. This is
   * for 0.1%.
   */
  public static final double REACH_COST = 2e-3;

  /** Trials further apart than this many errors have not seen the same ways to the goal. */
  public static final double DISAGREEMENT = 4;

  /** A cross-checked plan wins only if it needs this many times less work than a proved one. */
  public static final double WORTH_A_PROOF = 3;

  /** A plan that cannot be confirmed has at least this effort: a proof is worth minutes. */
  public static final double UNCONFIRMABLE = 1e7;

  /** An effort above this comes from populations too few to be believed. */
  public static final double SLOW = 4e8;

  /** A run's relative variance that tilting hardly ever gets below. */
  public static final double BEYOND_TILTING = 0.3;

  /** The same for any use of inputs that leave the events open. */
  public static final double BEYOND_LOOSE_INPUTS = 10;

  /** With more binary inputs, even the law of their sum takes longer than a pilot should. */
  public static final int MOST_INPUTS = 100_000;

  /** With more, a sequence of them costs far more than it saves. */
  public static final int MOST_SEQUENCED = 500;

  /**
   * The share of runs allotted to strata by mass alone, which bounds the weights whatever the pilot
   * saw.
   */
  public static final double DEFENSIVE_SHARE = 0.2;

  /** The most probes of a run that are chosen, batched or kept for a fit. More gain nothing. */
  public static final int MOST_PROBES = 256;

  /** Once probes take this many times a run's work, more can gain a fifth at best. */
  public static final double MOST_PROBE_WORK = 4;

  /** The variance of evenly spread probes falls faster than 1/K, so more of them pay. */
  public static final double MORE_IF_BATCHED = 1.5;

  /**
   * Balancing probes lists a run's events, and needs runs that have some. It widens the bounds, so
   * it must lower the error by a factor.
   */
  public static final int MOST_BALANCED = 200;

  public static final double LEAST_BALANCED_MEAN = 0.05;
  public static final double BALANCING_GAIN = 0.9;

  /**
   * Neighbouring tilts along a law are this many standard deviations apart, so that they overlap.
   */
  public static final double TILT_STRIDE = 2;

  /**
   * States from one population share ancestors, and are worth about this many independent ones
   * each.
   */
  public static final double KINSHIP = 0.4;

  /**
   * Shares of a fitted proposal. The problem's own law bounds every weight, spikes reach single
   * shocks, and a widened copy of a part reaches what its fit has cut too fine.
   */
  public static final double OWN_SHARE = 0.04;

  public static final double SPIKE_SHARE = 0.03;
  public static final double WIDENED_SHARE = 0.2;

  /** The most floors along a law that get a part of the mixture, since each run pays for all. */
  public static final int MOST_FITS = 14;

  /** The share of held-out states whose weights may lie beyond the variance that is foreseen. */
  public static final double NEGLECTED = 0.01;

  private AutoTuning() {}

  /** A fit takes 1,000 to 20,000 runs: fewer show no rare count, and more add nothing. */
  public static int runsToFit(double work, double runCost) {
    return Pilot.size(work, runCost, 1000, 20_000);
  }
}
