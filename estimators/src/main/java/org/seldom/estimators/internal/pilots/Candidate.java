package org.seldom.estimators.internal.pilots;

import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;

/**
 * A plan without a useful bound, which a pilot of its own has judged.
 *
 * @param effort the nominal work that gives a relative variance of 1
 * @param atLeast a probability that the goal very likely has, by that pilot
 * @param atMost one above which this plan's estimate is unlikely to come
 */
public record Candidate(Plan plan, double effort, double atLeast, double atMost) {
  public Candidate choosing(String name, Object value) {
    return new Candidate(Plans.choosing(name, value, plan), effort, atLeast, atMost);
  }
}
