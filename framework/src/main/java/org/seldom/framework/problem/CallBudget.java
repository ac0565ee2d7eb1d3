package org.seldom.framework.problem;

import java.util.function.IntConsumer;

/**
 * The ability of a problem whose calls are counted: under a study's {@code calls}, and for a {@link
 * CostlyModel}. A call is one run or probe of its simulation. Abilities whose runs could not be
 * counted are hidden, and a call beyond the limit throws {@link NotApplicableException}.
 */
public interface CallBudget {
  /** The calls that the estimator or finding at work may still make. */
  long left();

  /** Does some tasks on the study's threads, in any order, and returns when all are done. */
  void inParallel(int count, IntConsumer task);
}
