package org.seldom.estimators.internal.choosing;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.seldom.estimators.internal.chain.ChainSolver;
import org.seldom.estimators.internal.conditioning.Conditioning;
import org.seldom.estimators.internal.costly.SurrogateSampling;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.importance.TiltSearch;
import org.seldom.estimators.internal.pilots.AutoTuning;
import org.seldom.estimators.internal.pilots.Contest;
import org.seldom.estimators.internal.plain.Exact;
import org.seldom.estimators.internal.plain.PlainRuns;
import org.seldom.estimators.internal.plain.Raw;
import org.seldom.estimators.internal.stein.Cbse;
import org.seldom.estimators.internal.stein.FittedStein;
import org.seldom.estimators.internal.tails.FarTails;
import org.seldom.estimators.internal.windows.ProcessPlans;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.TimeQuestion;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.CallBudget;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.samplers.Budget;

/**
 * Tries the unbiased estimators on a pilot that grows with the job: first those that need no
 * tuning, then all with a proved bound and those on offer, and the methods for far tails only if
 * none of those is quick. Work is counted and not timed, so a seed repeats the choice.
 */
record Auto(boolean brief, Map<String, Estimator> offered) implements Estimator {
  /** The nominal nanoseconds for finding that a chain is small, and then for solving it. */
  private static final double EXPLORING = 2e8;

  private static final double SOLVING = 2.5e9;

  private static final Exact IF_TOO_LARGE = new Exact(Duration.ofSeconds(10), false);

  @Override
  public Plan bind(Model model, Pilot pilot) {
    return answer(Question.of(model), pilot);
  }

  @Override
  public Plan answer(Question question, Pilot pilot) {
    Problem problem = question.variable().problem();
    if (problem.whyUnsimulated().isPresent()) {
      return Plans.choosing("chosen", "exact", IF_TOO_LARGE.answer(question, pilot));
    }
    Optional<Course> course = Course.of(question);
    if (course.isPresent()) {
      return ofProcess(course.get(), question, pilot);
    }
    Entries entries = new Entries(new Contest(pilot), question, pilot);
    if (problem.runsAreDependent() || (brief && question.conditions().isEmpty())) {
      // A trial on one chain would misjudge the others' errors.
      return Plans.choosing("chosen", "raw", question.plan(new PlainRuns(question, !brief), pilot));
    }
    if (problem.ability(CallBudget.class).isPresent()) {
      return withinCalls(entries);
    }
    if (question.conditions().isEmpty()) {
      Optional<Plan> smooth =
          offered.isEmpty() ? Smooth.forMean(question, pilot) : Optional.empty();
      if (smooth.isPresent()) {
        return smooth.get();
      }
      enterForLaw(entries);
    } else {
      Optional<Plan> untuned = offered.isEmpty() ? untuned(question, pilot) : Optional.empty();
      if (untuned.isPresent()) {
        return untuned.get();
      }
      enterForGoal(entries, question.conditions().get(0));
      if (!brief) {
        Smooth.enter(entries.contest, question.conditions().get(0), pilot);
      }
    }
    if (!brief) {
      offered.forEach(entries::add);
      new FarTails(question, pilot, true, true).enter(entries.contest);
    }
    return entries.contest.finalWinner();
  }

  private record Entries(Contest contest, Question question, Pilot pilot) {
    void add(String name, Estimator estimator) {
      contest.enter(() -> Plans.choosing("chosen", name, estimator.answer(question, pilot)));
    }

    void addPlain() {
      contest.enter(
          () ->
              Plans.choosing("chosen", "raw", question.plan(new PlainRuns(question, true), pilot)));
    }

    void addTilts() {
      contest.enterPatiently(
          () -> Plans.choosing("chosen", "importance", TiltSearch.plan(question, pilot)));
    }
  }

  /** Every call has the same nominal cost, so the trials compare variances for each call. */
  private Plan withinCalls(Entries entries) {
    Problem problem = entries.question.variable().problem();
    boolean canProbe =
        problem.ability(ForcingSimulation.class).isPresent()
            && entries.question.variable().isCount()
            && entries.question.conditions().stream()
                .noneMatch(model -> model.goal().settledFrom() > 1);
    Optional<Plan> sparing =
        canProbe ? Optional.empty() : SurrogateSampling.plan(entries.question, entries.pilot);
    if (sparing.isPresent()) {
      return Plans.choosing("chosen", "importance", sparing.get());
    }
    if (!canProbe && offered.isEmpty()) {
      return Plans.choosing("chosen", "raw", new Raw().answer(entries.question, entries.pilot));
    }
    entries.add("cbse", new Cbse(1));
    entries.addPlain();
    offered.forEach(entries::add);
    return entries.contest.winner();
  }

  /** A small chain is solved. Otherwise plain runs compete with copies of saved states. */
  private Plan ofProcess(Course course, Question question, Pilot pilot) {
    if (brief) {
      if (question instanceof TimeQuestion || !ProcessPlans.hasShortRuns(course, pilot)) {
        throw new NotApplicableException("has no brief check of this process");
      }
      return Plans.choosing("chosen", "raw", new Raw().answer(question, pilot));
    }
    try {
      Budget budget = pilot.budget(SOLVING);
      return Plans.choosing(
          "chosen",
          "exact",
          Plans.solved(ChainSolver.answer(course, budget.part(EXPLORING), budget)));
    } catch (NotApplicableException tooLarge) {
      if (question instanceof TimeQuestion) {
        return ProcessPlans.byEither(course, pilot);
      }
    }
    Entries entries = new Entries(new Contest(pilot), question, pilot);
    entries.addPlain();
    offered.forEach(entries::add);
    if (entries.contest.leastEffort() > AutoTuning.QUICK_LAW) {
      entries.contest.enter(() -> ProcessPlans.byEither(course, pilot));
    }
    return entries.contest.winner();
  }

  /** A plan that needs no tuning, if it would finish the job in less time than tuning takes. */
  private static Optional<Plan> untuned(Question question, Pilot pilot) {
    if (question.variable().runCost() > PILOT_WORK / 400) {
      return Optional.empty();
    }
    Entries glance = new Entries(Contest.atAGlance(pilot), question, pilot);
    glance.addPlain();
    if (pilot.repays(PILOT_WORK / 20, glance.contest.leastEffort())) {
      glance.add("cbse", new Cbse(1));
    }
    return pilot.repays(PILOT_WORK, glance.contest.leastEffort())
        ? Optional.empty()
        : Optional.of(glance.contest.quickest());
  }

  private static void enterForLaw(Entries entries) {
    entries.addPlain();
    if (entries.contest.leastEffort() > QUICK) {
      entries.add("cbse", new Cbse(1));
    }
    if (entries.contest.leastEffort() > QUICK) {
      entries.addTilts();
    }
    for (String method : Tailored.methods(entries.question.variable().problem()).keySet()) {
      if (entries.contest.leastEffort() > QUICK) {
        entries.add("tailored", new Tailored(method));
      }
    }
  }

  private void enterForGoal(Entries entries, Model model) {
    Contest contest = entries.contest;
    if (model.goal().weighted()) {
      entries.add("cbse", new Cbse(1));
      int probes = (int) Math.min(64, model.costs().run() / model.costs().probe());
      if (probes > 1 && !model.problem().eventsAreIndependent()) {
        entries.add("cbse", new Cbse(probes));
      }
    } else {
      entries.add("fitted-stein", new FittedStein(null));
    }
    entries.addPlain();
    // A problem's own methods may take seconds to prepare, which a mere check is not worth.
    BooleanSupplier suffices = () -> brief && contest.leastEffort() <= 3 * QUICK;
    for (String method : Tailored.methods(model.problem()).keySet()) {
      if (!suffices.getAsBoolean()) {
        entries.add("tailored", new Tailored(method));
      }
    }
    // Inputs that are not the problem's own take some runs to find.
    if (suffices.getAsBoolean()
        || (!entries.pilot.mayGoOn()
            && model.problem().ability(BinaryInputs.class).isEmpty()
            && model.problem().ability(ExponentialTilts.class).isEmpty())) {
      return;
    }
    BinaryInputs inputs = model.inputs();
    if (inputs.probabilities().length <= MOST_INPUTS
        && (inputs.determineEvents() || contest.bestRelativeVariance() > BEYOND_LOOSE_INPUTS)) {
      entries.add("conditioning", new Conditioning(Conditioning.Form.AUTO));
    }
    if (contest.bestRelativeVariance()
            > (inputs.determineEvents() ? BEYOND_TILTING : BEYOND_LOOSE_INPUTS)
        || (contest.isHeldBackByBounds()
            && model.problem().ability(ExponentialTilts.class).isPresent())) {
      entries.addTilts();
    }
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

  @Override
  public boolean answersInTime() {
    return true;
  }
}
