package org.seldom.framework.internal.law;

import org.seldom.framework.estimator.Plan;

/**
 * A second method's check of a curve's far end. What it says of the probability there stands for
 * that whole side of the curve, since a way that the runs miss matters most at the end.
 *
 * @param above whether it is about the values from the edge up, or those below it
 * @param plan has that probability's four sums first, in this {@code unit}, and its witnesses'
 *     after them. Its workers run only the witnesses
 */
public record FarEndCheck(double edge, boolean above, Plan plan, double unit) {}
