package org.seldom.framework.internal.replay;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.NotApplicableException;

/**
 * The states that settle a problem's runs: its binary inputs where those settle the events, and
 * otherwise the random numbers that a run draws. Immutable.
 *
 * @param <S> a state
 */
public interface Space<S> {
  /**
   * The space of a model.
   *
   * @throws NotApplicableException if its runs cannot be replayed
   */
  static Space<?> of(Model model) {
    requireReplayable(model);
    Optional<BinaryInputs> inputs =
        model.problem().binaryInputs().filter(BinaryInputs::determineEvents);
    return inputs.isPresent() ? new BitSpace(model, inputs.get()) : new TapeSpace(model);
  }

  /** Refuses a problem whose runs depend on earlier ones. */
  static void requireReplayable(Model model) {
    if (model.problem().runsAreDependent()) {
      throw new NotApplicableException(
          "needs independent runs, and these come from a Markov chain; use raw, or an exact sampler");
    }
  }

  /** The number of coordinates of a state. */
  int size();

  /** The memory of a state, in words. */
  int words();

  S newState();

  void copy(S from, S to);

  /** The problem's own law. */
  Law<S> truth();

  /** The true law, but with one coordinate, chosen at random, far out. */
  Proposal<S> spike();

  /** Ways to make unusual states common, with unlike blind spots. The first suits any goal. */
  List<Heating<S>> heatings();

  /** Ways to say how near a run is to the goal, the sharpest first. */
  List<Gauge<S>> gauges();

  /** A run's nominal cost, with drawing or moving its state. */
  double runCost();

  /**
   * A way to make unusual states common.
   *
   * @param ladders laws that stray further and further from the true one: in one direction, or in
   *     each of two opposite ones
   */
  record Heating<S>(String name, List<List<Supplier<Law<S>>>> ladders) {}

  /** A kind of level, which gives each thread its own. */
  record Gauge<S>(String name, Supplier<Level<S>> levels) {}
}
