package org.seldom.estimators.internal.importance;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Masses;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.Tail;
import org.seldom.framework.estimator.WeightedRuns;
import org.seldom.samplers.population.Level;
import org.seldom.samplers.states.Mixture;
import org.seldom.samplers.states.StateSpace;
import org.seldom.samplers.states.WeightedStates;

/**
 * Importance sampling from mixtures that were fitted to rare states, as in Chan and Kroese,
 * "Improved cross-entropy method for estimation". Spikes and the problem's own law stand beside
 * them. Immutable.
 */
public final class MixtureRuns<S> implements WeightedRuns {
  final Tail<S> tail;
  private final List<Mixture.Part<S>> fitted;
  private final Mixture<S> proposal;
  private final int densities;
  private final double hitShare;

  private MixtureRuns(Tail<S> tail, List<Mixture.Part<S>> fitted, int densities, double hitShare) {
    this.tail = tail;
    this.fitted = fitted;
    this.densities = densities;
    this.hitShare = hitShare;
    StateSpace<S> space = tail.set().space();
    double total = Math.max(1, fitted.stream().mapToDouble(Mixture.Part::share).sum());
    List<Mixture.Part<S>> parts =
        new ArrayList<>(
            List.of(
                new Mixture.Part<>(space.law(), OWN_SHARE * total),
                new Mixture.Part<>(space.spike(), SPIKE_SHARE * total)));
    parts.addAll(fitted);
    proposal = new Mixture<>(parts);
  }

  /**
   * Runs with nothing fitted yet. For a law, the problem's own law has a full share, to cover its
   * body.
   */
  public static <S> MixtureRuns<S> start(Tail<S> tail, boolean forLaw) {
    return new MixtureRuns<>(
        tail, forLaw ? List.of(new Mixture.Part<>(tail.set().space().law(), 1)) : List.of(), 2, 1);
  }

  /** With one more fitted mixture; at a far end, with a widened copy of it too. */
  public MixtureRuns<S> with(Mixture<S> more, boolean atEnd) {
    List<Mixture.Part<S>> parts = new ArrayList<>(fitted);
    parts.add(new Mixture.Part<>(more, 1));
    if (atEnd) {
      parts.add(new Mixture.Part<>(more.widened(tail.set().space()), WIDENED_SHARE));
    }
    return new MixtureRuns<>(
        tail, parts, densities + (atEnd ? 2 : 1) * more.parts().size(), hitShare);
  }

  /** The same, knowing that only this share of the runs needs its weight. */
  MixtureRuns<S> hitting(double share) {
    return new MixtureRuns<>(tail, fitted, densities, share);
  }

  public Mixture<S> proposal() {
    return proposal;
  }

  /**
   * The relative variance of a run for a set of this probability. The mean weight of states given
   * the set, over that probability, is 1 more, if they took no part in the fit.
   */
  public double relativeVariance(WeightedStates<S> heldOut, double probability) {
    double[] weights =
        heldOut.states().stream()
            .mapToDouble(state -> Math.exp(-proposal.logRatio(state)))
            .toArray();
    double total = heldOut.total();
    double share = 0;
    double mean = 0;
    for (int k :
        IntStream.range(0, weights.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> weights[k]))
            .toList()) {
      if (share < 1 - NEGLECTED) {
        share += heldOut.weights()[k] / total;
        mean += heldOut.weights()[k] / total * weights[k] / probability;
      }
    }
    return mean - 1;
  }

  /** Draws a state and runs it. Gives its value, or NaN if the question has no use for it. */
  double draw(Level<S> level, S state, RandomGenerator random) {
    proposal.draw(random, state);
    level.run(state, random);
    return tail.valueOf(level);
  }

  @Override
  public BiConsumer<Runs, Masses> newWorker() {
    Level<S> level = tail.set().newLevel();
    S state = tail.set().space().newState();
    return (runs, masses) -> {
      while (runs.next()) {
        double value = draw(level, state, runs.random());
        if (!Double.isNaN(value)) {
          masses.addRuns(value, Math.exp(-proposal.logRatio(state)), 1);
        }
      }
    };
  }

  @Override
  public double runCost() {
    return tail.set().runCost() + hitShare * densities * (20.0 + tail.set().space().words());
  }

  @Override
  public double heaviest(double edge, boolean above) {
    return 1 / proposal.parts().get(0).share();
  }

  @Override
  public boolean isBounded() {
    return false;
  }

  @Override
  public double pivot() {
    return tail.pivot();
  }
}
