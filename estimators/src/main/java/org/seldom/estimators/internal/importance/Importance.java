package org.seldom.estimators.internal.importance;

import java.util.Optional;
import org.seldom.estimators.internal.law.LawChoice;
import org.seldom.estimators.internal.pilots.Candidate;
import org.seldom.estimators.internal.pilots.Contest;
import org.seldom.estimators.internal.pilots.Sides;
import org.seldom.estimators.internal.plain.Raw;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.internal.law.LawEstimator;
import org.seldom.framework.internal.law.LawPlan;
import org.seldom.framework.internal.law.LawQuestion;
import org.seldom.framework.internal.replay.Space;
import org.seldom.framework.internal.splitting.Survey;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.input.Doc;

/**
 * 1{W ∈ A} times a likelihood ratio: of an exponential tilt where one works, else of a fitted
 * mixture.
 */
@Doc(
    "Importance sampling: draws runs in which the target is common, and weighs them back. Reaches far tails.")
public record Importance() implements Estimator, LawEstimator {
  @Override
  public Plan bind(Model model, Pilot pilot) {
    Space.requireReplayable(model);
    return Sides.rarer(model, Sides.plainShare(model, pilot), rare -> bindRare(rare, pilot));
  }

  @Override
  public LawPlan bindLaw(LawQuestion question, Pilot pilot) {
    return new LawChoice(question, pilot).byImportance(Importance::tiltsOf);
  }

  /**
   * The problem's own tilts, or those of its independent events.
   *
   * @throws NotApplicableException if it has neither
   */
  public static ExponentialTilts tiltsOf(Model model) {
    return model.problem().exponentialTilts().orElseGet(() -> IndependentTilts.of(model));
  }

  private static Plan bindRare(Model model, Pilot pilot) {
    Contest contest = new Contest(pilot);
    contest.enterPatiently(() -> tilted(model));
    contest.survey(model, survey -> fitted(survey, pilot).stream().toList());
    if (contest.isEmpty()) {
      contest.enter(() -> Plans.choosing("proposal", "the true law", new Raw().bind(model, pilot)));
    }
    return contest.winner();
  }

  /**
   * The plan by exponential tilts.
   *
   * @throws NotApplicableException if the problem has none
   */
  public static Plan tilted(Model model) {
    return Plans.choosing("proposal", "exponential tilt", TiltedTotals.plan(model));
  }

  /** The plan by a mixture that is fitted to a survey's states; empty if it has none. */
  public static <S> Optional<Candidate> fitted(Survey<S> survey, Pilot pilot) {
    return survey.sound().isEmpty()
        ? Optional.empty()
        : Optional.of(new FittedProposal<>(survey, pilot).tune());
  }
}
