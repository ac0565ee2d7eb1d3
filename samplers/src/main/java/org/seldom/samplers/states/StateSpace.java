package org.seldom.samplers.states;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The states that settle a model's runs. A state is mutable, and its space immutable. Only the
 * first four methods are required.
 *
 * @param <S> a state
 */
public interface StateSpace<S> {
  /** Runs as the random numbers that they draw, usually at most {@code size} of them. */
  static StateSpace<Recording> ofRecordings(int size) {
    return new RecordingSpace(size);
  }

  /**
   * Independent bits, 64 to a word.
   *
   * @param direction 1 if only more ones lead to the set that is sought, −1 if only fewer, else 0
   */
  static StateSpace<long[]> ofBits(double[] logOdds, int direction) {
    return new BitSpace(logOdds.clone(), direction);
  }

  /** Memory for a state. */
  S newState();

  /** Makes one state equal to another. */
  void copy(S from, S to);

  /** The model's own law. */
  StateLaw<S> law();

  /** The memory of a state, in words of 64 bits. */
  int words();

  /** The number of random quantities in a state. */
  default int dimension() {
    return words();
  }

  /** The own law, but with one coordinate, chosen at random, far out. */
  default Proposal<S> spike() {
    return law();
  }

  /** Ways to make unusual states common, with unlike blind spots. The first suits any set. */
  default List<Tempering<S>> temperings() {
    return List.of();
  }

  /** The laws from which a {@link Mixture} can be fitted. */
  default Optional<ProposalFamily<S>> family() {
    return Optional.empty();
  }

  /**
   * A way to make unusual states common.
   *
   * @param paths laws that stray further and further from the own one: in one direction, or in each
   *     of two opposite ones
   */
  record Tempering<S>(String name, List<List<Supplier<StateLaw<S>>>> paths) {}
}
