package org.seldom.framework.estimator;

import java.util.List;
import java.util.function.Supplier;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Solver;
import org.seldom.framework.process.StochasticProcess;
import org.seldom.samplers.Budget;

/**
 * Asks a {@link StochasticProcess} for the mean time until a goal is met, or for its long-run
 * share. Both ignore the horizon and the ending. It goes only to an estimator that {@linkplain
 * Estimator#answersInTime says so}, whose plan estimates that number.
 */
public record TimeQuestion(Kind kind, Model model) implements Question {
  /** What is asked. */
  public enum Kind {
    /** The mean time until the events that have occurred meet the goal. */
    MEAN_TIME,
    /** The share of all time in which the events that hold meet it. */
    LONG_RUN_SHARE
  }

  @Override
  public Variable variable() {
    return Variable.of(model);
  }

  @Override
  public List<Model> conditions() {
    return List.of();
  }

  @Override
  public boolean needsMore(boolean above, double value, double probability) {
    return false;
  }

  @Override
  public List<FarEnd> farEnds(PilotLaw seen, double pivot) {
    return List.of();
  }

  @Override
  public Plan plan(WeightedRuns runs, Supplier<PilotLaw> seen, List<CrossCheck<?>> checks) {
    throw refusal();
  }

  @Override
  public Plan solve(Solver solver, Budget budget) {
    throw refusal();
  }

  /** Why an estimator of whole runs is skipped. */
  public static NotApplicableException refusal() {
    return new NotApplicableException(
        "gives no mean time or long-run share; use auto, raw, splitting, importance or exact");
  }
}
