package org.seldom.framework.internal.law;

import org.seldom.framework.estimator.Pilot;

/** An estimator that can give a whole law from one set of runs. */
public interface LawEstimator {
  /**
   * Prepares for the question. The same pilot must give the same plan.
   *
   * @throws NotApplicableException if the estimator cannot do this job
   */
  LawPlan bindLaw(LawQuestion question, Pilot pilot);
}
