package org.seldom.framework.process;

import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.input.Numbers;
import org.seldom.samplers.Budget;

/**
 * A problem that runs in time. Event i occurs if it holds at the start, or just after any
 * transition before the run ends. Only {@link #eventCount} and {@link #start} are required.
 *
 * <p>Such a problem reaches far tails by continuing copies of its states, and can be asked for the
 * mean time to its events and for their long-run share.
 */
public interface StochasticProcess extends Problem {
  /** A new state at time 0. If it is a {@link MarkovState}, all that follow from it are too. */
  ProcessState start();

  /**
   * The time at which a run ends, unless its state {@linkplain ProcessState#endsRun ends} it
   * sooner.
   */
  default double horizon() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Whether each transition takes one unit of time. The rates of a {@link MarkovState} are then
   * probabilities.
   */
  default boolean isDiscrete() {
    return false;
  }

  /** The nominal nanoseconds of a transition, as in {@link Costs}. */
  default double stepCost() {
    return 30;
  }

  /** What people call one of a state's {@linkplain ProcessState#coordinates coordinates}. */
  default String coordinateName(int coordinate) {
    return "x" + (coordinate + 1);
  }

  /** What people call a transition. */
  default String transitionName(int transition) {
    return "transition " + (transition + 1);
  }

  /** Whether its states name their {@linkplain ProcessState#causes causes}. */
  default boolean namesCauses() {
    return false;
  }

  /**
   * The long-run share of a goal, if the process has a quicker way to it than through its states.
   */
  default OptionalDouble longRunShare(Goal goal, Budget budget) {
    return OptionalDouble.empty();
  }

  /** A state and its time, for a message. A long one shows only coordinates that are not 0. */
  default String describe(ProcessState state, double time) {
    int most = 24;
    double[] values = state.coordinates();

    String shown =
        IntStream.range(0, values.length)
            .filter(i -> values.length <= most || values[i] != 0)
            .limit(most)
            .mapToObj(i -> coordinateName(i) + " = " + Numbers.format(values[i]))
            .collect(Collectors.joining(", "));
    return (Double.isNaN(time) ? "" : "at time " + Numbers.format(time) + " ")
        + "in "
        + (!shown.isEmpty()
            ? "the state " + shown
            : values.length > 0 ? "the state of all zeros" : "a state without coordinates");
  }

  @Override
  default Simulation newSimulation() {
    return new WholeRuns(this);
  }
}
