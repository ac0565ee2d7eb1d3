package org.seldom.estimators.internal.pilots;

import java.util.function.DoubleUnaryOperator;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;

/** Allows for an error that no number of runs takes away. */
public final class Rounding {
  private Rounding() {}

  /** The plan with its interval wider on each side, by an amount that may depend on its mean. */
  public static Plan allowedFor(Plan plan, DoubleUnaryOperator atMean) {
    return Plans.revising(
        plan,
        (runs, seen) ->
            seen.withReach(
                seen.reachAbove(), seen.bias() + atMean.applyAsDouble(seen.mean()), seen.basis()));
  }
}
