package org.seldom.estimators.internal.choosing;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.seldom.estimators.internal.conditioning.Conditioning;
import org.seldom.estimators.internal.importance.Importance;
import org.seldom.estimators.internal.law.LawChoice;
import org.seldom.estimators.internal.pilots.Contest;
import org.seldom.estimators.internal.plain.Exact;
import org.seldom.estimators.internal.plain.Raw;
import org.seldom.estimators.internal.splitting.Splitting;
import org.seldom.estimators.internal.stein.Cbse;
import org.seldom.estimators.internal.stein.FittedStein;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.internal.law.LawEstimator;
import org.seldom.framework.internal.law.LawPlan;
import org.seldom.framework.internal.law.LawQuestion;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.input.Default;
import org.seldom.input.Doc;

/**
 * Tries the unbiased estimators on a pilot that grows with the job: first those that need no
 * tuning, then all with a proved bound, and the methods for far tails only if none of those is
 * quick. Work is counted and not timed, so a seed repeats the choice.
 */
@Doc("Picks the estimator and its probes from a short pilot that is no part of the result.")
public record Auto(
    @Doc("Whether to leave out the slow pilots for far tails, as when checking an exact answer.")
        @Default("false")
        boolean brief)
    implements Estimator, LawEstimator {
  private static final Exact IF_TOO_LARGE = new Exact(Duration.ofSeconds(10), false);

  /** The nominal work of a usual pilot, and of the dearest run that could answer in less. */
  private static final double TUNING = 4e7;

  private static final double DEAREST_UNTUNED = 1e5;

  /** An effort that makes a fair check. A problem's own methods may take seconds to prepare. */
  private static final double CHECKING_EFFORT = 1e5;

  /** A run's variance, over the squared probability, that tilting hardly ever gets below. */
  private static final double BEYOND_TILTING = 0.3;

  /** The same for any use of inputs that leave the events open. */
  private static final double BEYOND_LOOSE_INPUTS = 10;

  private static final int MOST_WEIGHTED_PROBES = 64;

  /** With more binary inputs, even the law of their sum takes longer than a pilot should. */
  private static final int MOST_INPUTS = 100_000;

  @Override
  public Plan bind(Model model, Pilot pilot) {
    if (model.problem().whyUnsimulated().isPresent()) {
      return Plans.choosing("chosen", "exact", IF_TOO_LARGE.bind(model, pilot));
    }
    return untuned(model, pilot).orElseGet(() -> tuned(model, pilot));
  }

  private static BiConsumer<String, Estimator> entries(Contest contest, Model model, Pilot pilot) {
    return (name, estimator) ->
        contest.enter(() -> Plans.choosing("chosen", name, estimator.bind(model, pilot)));
  }

  /** A plan that needs no tuning, if it would finish the job in less time than tuning takes. */
  private static Optional<Plan> untuned(Model model, Pilot pilot) {
    if (model.problem().runsAreDependent() || model.costs().run() > DEAREST_UNTUNED) {
      return Optional.empty();
    }
    Contest glance = Contest.atAGlance(pilot);
    BiConsumer<String, Estimator> enter = entries(glance, model, pilot);
    enter.accept("raw", new Raw());
    if (pilot.repays(TUNING / 20, glance.leastEffort())) {
      enter.accept("cbse", new Cbse(1));
    }
    return pilot.repays(TUNING, glance.leastEffort())
        ? Optional.empty()
        : Optional.of(glance.quickest());
  }

  private Plan tuned(Model model, Pilot pilot) {
    Contest contest = new Contest(pilot);
    BiConsumer<String, Estimator> enter = entries(contest, model, pilot);
    if (model.problem().runsAreDependent()) {
      // A trial on one chain would misjudge the others' errors.
      enter.accept("raw", new Raw());
      return contest.winner();
    }
    if (model.goal().weighted()) {
      enter.accept("cbse", new Cbse(1));
      int probes =
          (int) Math.min(MOST_WEIGHTED_PROBES, model.costs().run() / model.costs().probe());
      if (probes > 1 && !model.problem().eventsAreIndependent()) {
        enter.accept("cbse", new Cbse(probes));
      }
    } else {
      enter.accept("fitted-stein", new FittedStein(null));
    }
    enter.accept("raw", new Raw());
    if (suffices(contest)) {
      return contest.winner();
    }
    for (String method : Tailored.methods(model).keySet()) {
      enter.accept("tailored", new Tailored(method));
      if (suffices(contest)) {
        return contest.winner();
      }
    }
    BinaryInputs inputs = model.inputs();
    if (inputs.probabilities().length <= MOST_INPUTS
        && (inputs.determineEvents() || contest.bestRelativeVariance() > BEYOND_LOOSE_INPUTS)) {
      enter.accept("conditioning", new Conditioning(Conditioning.Form.AUTO));
    }
    if (contest.bestRelativeVariance()
        > (inputs.determineEvents() ? BEYOND_TILTING : BEYOND_LOOSE_INPUTS)) {
      contest.enterPatiently(
          () -> Plans.choosing("chosen", "importance", Importance.tilted(model)));
    }
    if (brief) {
      return contest.winner();
    }
    contest.survey(
        model,
        survey ->
            Stream.concat(
                    Importance.fitted(survey, pilot).stream()
                        .map(found -> found.choosing("chosen", "importance")),
                    Splitting.along(survey).stream()
                        .map(found -> found.choosing("chosen", "splitting")))
                .toList());
    return contest.winner();
  }

  private boolean suffices(Contest contest) {
    return brief && contest.leastEffort() <= CHECKING_EFFORT;
  }

  @Override
  public LawPlan bindLaw(LawQuestion question, Pilot pilot) {
    if (question.variable().problem().whyUnsimulated().isPresent()) {
      return IF_TOO_LARGE.bindLaw(question, pilot);
    }
    if (brief) {
      return new Raw().bindLaw(question, pilot);
    }
    return new LawChoice(question, pilot).any(Importance::tiltsOf);
  }

  @Override
  public Plan bindSettled(double answer) {
    return Plans.choosing("chosen", "raw", MeanPlan.constant(answer));
  }

  @Override
  public boolean needsRuns() {
    return brief;
  }

  /** It would only repeat one of the others. */
  @Override
  public boolean belongsToAll(Model model) {
    return false;
  }
}
