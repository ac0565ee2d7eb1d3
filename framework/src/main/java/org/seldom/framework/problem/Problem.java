package org.seldom.framework.problem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;

/**
 * A random experiment with events numbered from 0. W is the number of them that occur.
 *
 * <p>Only {@link #eventCount} and {@link #newSimulation} are required. Each further method makes
 * more estimators apply, or makes them faster. A problem is immutable and shared between threads.
 *
 * <p>A problem or a simulation that holds a resource is {@link AutoCloseable}. Seldom closes each
 * simulation when its job ends, and each problem that a factory made when the study has left it.
 */
public interface Problem {
  /** The number of events. */
  int eventCount();

  /**
   * A simulation with scratch memory of its own, for one thread. It may also be a {@link
   * ForcingSimulation} or a {@link BatchSimulation}.
   */
  Simulation newSimulation();

  /**
   * Finds an ability by its type. This is how estimators and findings ask, whatever the ability. By
   * default it is what the method below for that type gives; a new simulation, for a kind of {@link
   * Simulation} or {@link InputSimulation}; or else the problem itself, if it has the type.
   */
  default <A> Optional<A> ability(Class<A> kind) {
    return Abilities.find(this, kind).filter(kind::isInstance).map(kind::cast);
  }

  /** The probability of each event, which the Poisson-based estimators and cbse need. */
  default Optional<EventProbabilities> eventProbabilities() {
    return Optional.empty();
  }

  /** Inputs to condition on or tilt. Without them, the first random numbers of a run serve. */
  default Optional<BinaryInputs> binaryInputs() {
    return Optional.empty();
  }

  /** Draws under exponential tilts, which give {@code importance} a proved bound in any tail. */
  default Optional<ExponentialTilts> exponentialTilts() {
    return Optional.empty();
  }

  /** A way to compute answers without simulation. */
  default Optional<Solver> solver() {
    return Optional.empty();
  }

  /** A way to say which components matter most, for a study with {@code rank-components}. */
  default Optional<ComponentRanking> componentRanking() {
    return Optional.empty();
  }

  /** What the problem's operations cost. Without it, the random numbers of a run are counted. */
  default Optional<Costs> costs() {
    return Optional.empty();
  }

  /** A number that W is never below. */
  default int fewestEvents() {
    return 0;
  }

  /** A number that W is never above. */
  default int mostEvents() {
    return eventCount();
  }

  /** Whether the events are mutually independent, so that probes average in closed form. */
  default boolean eventsAreIndependent() {
    return false;
  }

  /**
   * Whether a simulation's successive runs are states of a Markov chain. Each block of runs then
   * gets a new simulation, which burns in during its first run, and errors are taken across blocks.
   */
  default boolean runsAreDependent() {
    return false;
  }

  /**
   * Present when the problem cannot count its events and has the one event "some occur" in their
   * place. The text says why, as a clause, to users who ask for more.
   */
  default Optional<String> whyUncounted() {
    return Optional.empty();
  }

  /**
   * The names of further numbers that a run has, such as a total loss. With any, {@link
   * #newSimulation} must give a {@link QuantitySimulation}.
   */
  default List<String> quantities() {
    return List.of();
  }

  /**
   * What tells this problem from the {@link #otherCases} of its model, such as {@code sequence:
   * S7}. Results show it beside the swept keys.
   */
  default Map<String, String> labels() {
    return Map.of();
  }

  /**
   * Further problems that the same keys ask about, such as the other sequences of an event tree. A
   * study answers this problem and then each of them. All have {@link #labels} with the same keys.
   */
  default List<Problem> otherCases() {
    return List.of();
  }

  /**
   * Present when the problem is too large to run, so that only its solver can answer. The text
   * names the limit that is exceeded. W may then be above {@link #eventCount}.
   */
  default Optional<String> whyUnsimulated() {
    return Optional.empty();
  }

  /** What messages call an event. */
  default String eventName(int event) {
    return "event " + (event + 1);
  }

  /**
   * Sections to show beside the estimates. It is called once at each point of a sweep, after the
   * estimators. Prefer a {@code Finding}, which has a study key of its own and can serve any
   * problem.
   */
  default List<Section> sections(Inquiry inquiry) {
    return List.of();
  }

  /** The keys of findings, such as {@code list-cut-sets}, that its {@link #sections} answer. */
  default Set<String> studyKeys() {
    return Set.of();
  }
}
