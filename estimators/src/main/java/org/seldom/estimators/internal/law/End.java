package org.seldom.estimators.internal.law;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.estimators.internal.checking.CheckedPlan;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.internal.law.FarEndCheck;
import org.seldom.framework.internal.law.LawSampler;
import org.seldom.framework.internal.law.Variable;
import org.seldom.framework.internal.replay.Proposal;
import org.seldom.framework.internal.replay.Space;
import org.seldom.framework.internal.splitting.Finding;
import org.seldom.framework.internal.splitting.Survey;

/**
 * A far end of a curve, with the other routes that reach it.
 *
 * @param above whether it is the values from the edge up, or those below it
 * @param sketched its probability by the populations that climbed there
 */
record End<S>(double edge, boolean above, double sketched, Survey<S> survey) {
  /** Populations that found this many times less than the survey have missed some way there. */
  private static final double SHORTFALL = 2;

  @SuppressWarnings("unchecked") // All models of one variable have the same kind of state.
  static <S> End<S> survey(
      Variable x, double edge, boolean above, double sketched, Pilot pilot, double budget) {
    return new End<>(
        edge,
        above,
        sketched,
        Survey.of((Space<S>) Space.of(Altitude.beyond(x, edge, above)), pilot, budget));
  }

  boolean wasMissed() {
    return survey.atLeast() > SHORTFALL * sketched;
  }

  /**
   * Witnesses for a sampler, which draws from the proposal if there is one. {@code ends} share the
   * work.
   */
  FarEndCheck check(LawSampler sampler, @Nullable Proposal<S> proposal, int ends) {
    List<Finding<S>> routes = survey.sound();
    if (proposal == null) {
      // A route by the plain floors has the blind spots of the populations themselves.
      String alike = survey.space().gauges().get(0).name();
      routes =
          Stream.concat(
                  routes.stream().filter(one -> !one.route().name().equals(alike)),
                  survey.findings().stream().filter(one -> !one.route().name().equals(alike)))
              .distinct()
              .toList();
    }
    double scale = Math.max(sketched, survey.estimate());
    MeanPlan own =
        MeanPlan.of(
            0,
            sampler.heaviest(edge, above),
            sampler.runCost() / ends,
            () -> (runs, moments) -> {});
    return new FarEndCheck(
        edge,
        above,
        CheckedPlan.of(own, routes, proposal, scale),
        own.withObservedTail(scale).unit());
  }
}
