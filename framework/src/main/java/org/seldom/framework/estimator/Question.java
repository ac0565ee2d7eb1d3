package org.seldom.framework.estimator;

import java.util.List;
import java.util.function.Supplier;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Solver;
import org.seldom.samplers.Budget;
import org.seldom.samplers.internal.Lazy;

/**
 * What is asked of one variable: probabilities, its mean, its law, quantiles or shortfalls. Each is
 * a set of expectations of a run's value, and a rule that turns them into rows. An estimator
 * supplies {@link WeightedRuns}, and the question makes the plan of them. Only Seldom implements
 * it.
 */
public interface Question {
  /** Asks for the probability of a goal. */
  static Question of(Model model) {
    return of(List.of(model));
  }

  /** Asks for those of several goals of one problem, all on W or all on T. */
  static Question of(List<Model> models) {
    return new Conditions(List.copyOf(models));
  }

  /** The value of a run. */
  Variable variable();

  /** The goals whose probabilities are all that is asked; empty for any other question. */
  List<Model> conditions();

  /**
   * Whether runs that have reached a value must go further out.
   *
   * @param above whether they go up or down
   * @param probability that of this value or one further out
   */
  boolean needsMore(boolean above, double value, double probability);

  /**
   * The question as the mean of one number a run. It may take a pilot.
   *
   * @throws NotApplicableException if it asks for more than one probability or mean
   */
  default Expectation expectation(Pilot pilot) {
    if (conditions().size() != 1) {
      throw new NotApplicableException(
          "gives probabilities and means only; use auto, raw, splitting, importance or exact");
    }
    return Expectation.of(conditions().get(0));
  }

  /** Whether an answer weighs the values of a variable that has no bound, as a mean may. */
  default boolean weighsUnboundedValues() {
    return false;
  }

  /**
   * The directions in which the answers need rare runs: one into the goal of a condition, and one
   * up and perhaps one down for a law. All have the same kind of state.
   *
   * @throws NotApplicableException if the problem's runs cannot be replayed
   */
  default List<Tail<?>> tails(Pilot pilot) {
    return Tail.of(this, pilot);
  }

  /**
   * Where the answers rest on the rarest runs, by what a pilot of runs with this pivot has seen.
   */
  List<FarEnd> farEnds(PilotLaw seen, double pivot);

  /**
   * The plan that answers from these runs. It makes what pilot it needs. If the runs are not
   * {@linkplain WeightedRuns#isBounded bounded}, it has them cross-checked at each far end.
   */
  default Plan plan(WeightedRuns runs, Pilot pilot) {
    Lazy<PilotLaw> seen = new Lazy<>(() -> PilotLaw.of(runs, pilot));
    return plan(
        runs,
        seen::get,
        runs.isBounded()
            ? List.of()
            : farEnds(seen.get(), runs.pivot()).stream()
                .<CrossCheck<?>>map(
                    end -> CrossCheck.of(end, runs instanceof PopulationRuns, pilot))
                .toList());
  }

  /**
   * The same for an estimator that has made the pilot and the checks itself.
   *
   * @param seen lays out a law's rows; a question of conditions never asks for it
   */
  Plan plan(WeightedRuns runs, Supplier<PilotLaw> seen, List<CrossCheck<?>> checks);

  /**
   * A plan that holds the answers, from a solver that gets this budget for each pass.
   *
   * @throws NotApplicableException if they are beyond it
   */
  Plan solve(Solver solver, Budget budget);
}
