package org.seldom.framework.process;

import java.util.List;
import java.util.random.RandomGenerator;

/** Where a {@link StochasticProcess} is in one run. Belongs to one thread. */
public interface ProcessState {
  /**
   * Makes the next transition.
   *
   * @return the time that passed before it; infinite, with the state unchanged, if nothing can fire
   */
  double advance(RandomGenerator random);

  /**
   * A state that shares nothing with this one that either will change, and would go on as it would.
   */
  ProcessState copy();

  /**
   * Above 0 just when an event holds in this state, and the lower the further that is. It need only
   * be in the right order: Seldom learns how much each value is worth.
   */
  double margin(int event);

  /**
   * Whether a run ends here. It is asked after each transition, once the events have been looked
   * at.
   */
  default boolean endsRun() {
    return false;
  }

  /**
   * The numbers that describe it, in a new array. Seldom learns a better level from them, and draws
   * them.
   */
  default double[] coordinates() {
    return new double[0];
  }

  /**
   * Whether the future depends on the {@link #coordinates} alone, as it does when no clock is
   * running that remembers. A long run is cut into cycles at such a state.
   */
  default boolean forgets() {
    return false;
  }

  /** The transition that led here, counted from 0, or −1 if the state does not say. */
  default int lastTransition() {
    return -1;
  }

  /**
   * What a unit of time here adds to a mean time. Other than 1, it makes that a mean cost or
   * reward.
   */
  default double reward() {
    return 1;
  }

  /**
   * For a system that is down, the names of a least set of its failed parts that brings that about.
   */
  default List<String> causes() {
    return List.of();
  }
}
