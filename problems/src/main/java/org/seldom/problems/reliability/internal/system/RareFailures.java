package org.seldom.problems.reliability.internal.system;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.problems.reliability.internal.collections.Preparation;
import org.seldom.samplers.Budget;
import org.seldom.samplers.internal.Lazy;

/**
 * The estimators that a system brings for whether it fails. What they need is built once, when
 * asked for.
 */
final class RareFailures {
  /** Above this mean share, an envelope has left nothing to simulate. */
  private static final double ALL_BUT_EXACT = 0.98;

  /** Below this mean share, Karp-Luby's bound is too far above the probability to rely on it. */
  private static final double FAIR_SHARE = 0.02;

  private final Lazy<Optional<TriedSets>> karpLuby;
  private final Preparation<Envelope.Tried> aroundFailure;
  private final Preparation<Envelope.Tried> aroundSuccess;
  private final Lazy<Boolean> mostlyDown;

  private record TriedSets(KarpLuby proposal, FailureProposal.Trial trial) {}

  RareFailures(Structure structure) {
    karpLuby =
        new Lazy<>(
            () ->
                structure
                    .minimalSets()
                    .map(sets -> new KarpLuby(structure, sets))
                    .filter(proposal -> proposal.bound() < 1e6)
                    .map(proposal -> new TriedSets(proposal, proposal.tryOut())));
    aroundFailure =
        new Preparation<>(
            budget ->
                Envelope.tightened(
                    structure.reduction().circuit(), structure.reduction().chances(), budget));
    aroundSuccess =
        new Preparation<>(
            budget ->
                Envelope.tightened(
                    structure.reduction().circuit().negated(),
                    structure.reduction().chances(),
                    budget));
    mostlyDown =
        new Lazy<>(
            () -> Envelope.plain(structure.circuit(), structure.chances()).trial().share() > 0.5);
  }

  Map<String, Estimator> estimators() {
    Map<String, Estimator> estimators = new LinkedHashMap<>();
    estimators.put("karp-luby", (model, pilot) -> karpLuby(asksForFailure(model.goal())));
    estimators.put(
        "envelope",
        (model, pilot) ->
            envelope(asksForFailure(model.goal()), pilot.budget(Double.POSITIVE_INFINITY)));
    return estimators;
  }

  /** The envelope of the reduced circuit's failed states. */
  Envelope.Tried aroundFailure(Budget budget) {
    return aroundFailure.get(budget);
  }

  private static boolean asksForFailure(Goal goal) {
    if (!goal.asksOnlyWhetherAny()) {
      throw new NotApplicableException(
          "the tailored estimators tell only whether the system fails, as W > 0 and W = 0 ask; use auto");
    }
    return !goal.contains(0);
  }

  private Plan karpLuby(boolean failure) {
    TriedSets tried =
        karpLuby
            .get()
            .orElseThrow(
                () ->
                    new NotApplicableException(
                        "karp-luby needs a diagram of the minimal cut sets, which is too large here, or their probabilities add up to far more than 1; use auto"));
    Plan plan = tried.proposal.plan(tried.trial.runCost());
    return failure ? plan : Plans.complement(plan);
  }

  private Plan envelope(boolean failure, Budget budget) {
    if (!failure && mostlyDown.get()) {
      Envelope.Tried tried = aroundSuccess.get(budget);
      return tried.envelope().plan(tried.trial().runCost());
    }
    Envelope.Tried tried = aroundFailure.get(budget);
    if (tried.envelope().isProper()
        && tried.trial().share() > ALL_BUT_EXACT
        && karpLuby.get().filter(sets -> sets.trial.share() > FAIR_SHARE).isPresent()) {
      throw new NotApplicableException(
          "the envelope fits this system so closely that nothing is left to simulate; use exact, or karp-luby");
    }
    Plan plan = tried.envelope().plan(tried.trial().runCost());
    return failure ? plan : Plans.complement(plan);
  }
}
