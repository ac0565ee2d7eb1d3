package org.seldom.estimators.internal.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.internal.law.LawSampler;
import org.seldom.framework.internal.law.Masses;
import org.seldom.framework.internal.mixture.Mixture;
import org.seldom.framework.internal.mixture.MixtureFit;
import org.seldom.framework.internal.replay.Level;
import org.seldom.framework.internal.replay.Sample;
import org.seldom.framework.internal.splitting.Ladder;
import org.seldom.framework.internal.splitting.Survey;

/**
 * Importance sampling from a mixture with parts all along the curve, fitted to the states that
 * splitting found there and to those that the surveys found at its ends.
 */
final class FittedLaw<S> implements LawSampler {
  private static final int MOST_FITS = 14;

  /** States from one population are worth about this many independent ones each. */
  private static final double KINSHIP = 0.4;

  /** Against 1 for each fitted rung. The true law's share bounds every weight. */
  private static final double TRUE_SHARE = 1;

  private static final double WIDENED_SHARE = 0.3;
  private static final double SPIKE_SHARE = 0.2;

  /** The share of the held-out states whose weights may be beyond the variance that is foreseen. */
  private static final double NEGLECTED = 0.01;

  /** States that took no part in the fit, and the probability that they share. */
  private record HeldOut<S>(Sample<S> states, double probability) {}

  private Mixture<S> proposal;
  private final SplitLaw<S> split;
  private final List<Mixture.Part<S>> parts = new ArrayList<>();
  private final List<HeldOut<S>> heldOut = new ArrayList<>();
  private int densities;

  FittedLaw(SplitLaw<S> split, Pilot pilot) {
    this.split = split;
    RandomGenerator random = pilot.runs(0).random();
    parts.add(new Mixture.Part<>(split.space.truth(), TRUE_SHARE));
    parts.add(new Mixture.Part<>(split.space.spike(), SPIKE_SHARE));
    for (SplitLaw.Side<S> side : split.sides) {
      List<Ladder.Rung<S>> rungs = side.ladder().rungs();
      List<List<S>> others = side.ladder().furtherStates(random);
      int stride = Math.max(2, 1 + rungs.size() / MOST_FITS);
      for (int k = rungs.size() - 1; k >= 0 && pilot.mayGoOn(); k--) {
        Sample<S> later = sample(k < others.size() ? others.get(k) : List.of());
        heldOut.add(new HeldOut<>(later, rungs.get(k).probability()));
        if ((rungs.size() - 1 - k) % stride == 0) {
          fit(sample(rungs.get(k).states()), later, false, random);
        }
      }
    }
    proposal = new Mixture<>(parts);
  }

  /** Adds parts for what a survey found. Only while the pilot lasts. */
  void add(Survey<S> survey, Pilot pilot) {
    if (!survey.sound().isEmpty()) {
      heldOut.add(new HeldOut<>(survey.laterStates(), survey.estimate()));
      fit(survey.firstStates().times(KINSHIP), survey.laterStates(), true, pilot.runs(0).random());
      proposal = new Mixture<>(parts);
    }
  }

  Mixture<S> proposal() {
    return proposal;
  }

  private static <S> Sample<S> sample(List<S> states) {
    return Sample.of(states, KINSHIP * states.size());
  }

  private void fit(Sample<S> states, Sample<S> later, boolean atEnd, RandomGenerator random) {
    Mixture<S> fitted = new MixtureFit<>(split.space, states).fit(later, random);
    parts.add(new Mixture.Part<>(fitted, 1));
    if (atEnd) {
      parts.add(new Mixture.Part<>(fitted.widened(split.space), WIDENED_SHARE));
    }
    densities += (atEnd ? 2 : 1) * fitted.parts().size();
  }

  /**
   * The nominal work that gives a relative variance of 1 at the worst rung. The mean weight of the
   * states there, over their probability, is 1 + the variance that runs really have.
   */
  double effort() {
    double worst = 1;
    for (HeldOut<S> rung : heldOut) {
      Sample<S> sample = rung.states;
      double[] weights =
          sample.states().stream()
              .mapToDouble(state -> Math.exp(-proposal.logRatio(state)))
              .toArray();
      double limit =
          Arrays.stream(weights)
              .sorted()
              .skip((long) ((1 - NEGLECTED) * weights.length))
              .findFirst()
              .orElse(0);
      worst =
          Math.max(
              worst,
              IntStream.range(0, weights.length)
                      .mapToDouble(
                          k -> Math.min(limit, weights[k]) * sample.weights()[k] / sample.total())
                      .sum()
                  / rung.probability);
    }
    return heldOut.isEmpty() ? Double.POSITIVE_INFINITY : worst * runCost();
  }

  @Override
  public BiConsumer<Runs, Masses> newWorker() {
    Altitude<S> altitude = split.sides.get(0).altitude();
    Level<S> level = altitude.newLevel();
    S state = split.space.newState();
    return (runs, masses) -> {
      while (runs.next()) {
        proposal.draw(runs.random(), state);
        level.run(state, runs.random());
        masses.addRuns(altitude.valueAt(level.value()), Math.exp(-proposal.logRatio(state)), 1);
      }
    };
  }

  @Override
  public double runCost() {
    return split.space.runCost() + (densities + 2) * (20.0 + split.space.words());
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
  public double seam() {
    return split.seam();
  }
}
