package org.seldom.estimators.internal.stein;

import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.input.Doc;

/** P_λ(A) + λ mean f_A(W + 1) − Σ λ_i mean(f_A(W) over the runs with event i). */
@Doc(
    "chen-stein from plain runs alone, for problems that cannot force an event. No event should be very rare.")
public record PostStratification() implements Estimator {
  @Override
  public Plan bind(Model model, Pilot pilot) {
    return new PostStratifiedPlan(model, SteinSolution.of(model));
  }
}
