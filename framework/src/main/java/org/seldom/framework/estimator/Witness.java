package org.seldom.framework.estimator;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.samplers.internal.Lazy;
import org.seldom.samplers.population.Population;
import org.seldom.samplers.population.Route;
import org.seldom.samplers.states.Proposal;
import org.seldom.samplers.states.WeightedStates;

/**
 * A route whose populations run beside a plan's own runs. It estimates the same probability, and
 * its survivors show how much of that lies where the plan's proposal hardly goes.
 *
 * <p>Its tally is the number of populations, the sum of their estimates and of their squares, and a
 * histogram of the survivors by their weight under the proposal, all in units of {@code scale}.
 */
final class Witness {
  /** Bin b has the states whose weight is at most 2^b, and the last bin all the rest. */
  static final int BINS = 48;

  private static final int HISTOGRAM = 3;
  static final int SUMS = HISTOGRAM + BINS;

  private static final int MOST_WEIGHED = 128;

  /** Runs populations on one thread. */
  interface Runner {
    void run(RandomGenerator random, double[] sums, int offset);
  }

  private final String name;
  private final double cost;
  private final double scale;
  private final Supplier<Runner> runners;

  /** What the pilot's populations showed, which every reading starts from. */
  private final double[] pilotSums = new double[SUMS];

  private Witness(String name, double cost, double scale, Supplier<Runner> runners) {
    this.name = name;
    this.cost = cost;
    this.scale = scale;
    this.runners = runners;
  }

  static Witness of(SecondOpinion opinion, double scale) {
    Witness witness =
        new Witness(
            opinion.name(),
            opinion.cost(),
            scale,
            () -> {
              ToDoubleFunction<RandomGenerator> estimates = opinion.estimates().get();
              return (random, sums, offset) ->
                  addEstimate(estimates.applyAsDouble(random) / scale, sums, offset);
            });
    opinion.pilotEstimates().forEach(value -> addEstimate(value / scale, witness.pilotSums, 0));
    return witness;
  }

  static <S> Witness of(Route<S> route, @Nullable Proposal<S> proposal, double scale) {
    Witness witness =
        new Witness(
            route.name(), route.populationCost(), scale, () -> newRunner(route, proposal, scale));
    double[] sums = witness.pilotSums;
    route.values().forEach(value -> addEstimate(value / scale, sums, 0));
    WeightedStates<S> states = route.laterStates();
    for (int k = 0; proposal != null && k < states.size(); k++) {
      sums[bin(proposal, states.states().get(k), scale)] +=
          sums[1] * states.weights()[k] / states.total();
    }
    return witness;
  }

  String name() {
    return name;
  }

  /** Of one population. */
  double cost() {
    return cost;
  }

  Runner newRunner() {
    return runners.get();
  }

  private static <S> Runner newRunner(
      Route<S> route, @Nullable Proposal<S> proposal, double scale) {
    Lazy<Route.Runner<S>> populations = new Lazy<>(() -> route.newRunner(route.size()));
    return (random, sums, offset) -> {
      double estimate = populations.get().run(random);
      addEstimate(estimate / scale, sums, offset);
      if (estimate > 0 && proposal != null) {
        Population<S> survivors = populations.get().survivors();
        int stride = (survivors.size() - 1) / MOST_WEIGHED + 1;
        for (int k = random.nextInt(stride); k < survivors.size(); k += stride) {
          sums[offset + bin(proposal, survivors.state(k), scale)] +=
              estimate / scale * stride * survivors.share(k);
        }
      }
    };
  }

  private static void addEstimate(double value, double[] sums, int offset) {
    sums[offset]++;
    sums[offset + 1] += value;
    sums[offset + 2] += value * value;
  }

  private static <S> int bin(Proposal<S> proposal, S state, double scale) {
    double doublings = -(proposal.logRatio(state) + Math.log(scale)) / Math.log(2);
    return HISTOGRAM + (int) Math.max(0, Math.min(BINS - 1, Math.ceil(doublings)));
  }

  Testimony read(double[] sums, int offset) {
    double[] all = new double[SUMS];
    Arrays.setAll(all, i -> pilotSums[i] + sums[offset + i]);
    double count = all[0];
    double[] beyond = new double[BINS];
    for (int bin = BINS - 2; bin >= 0 && count > 0; bin--) {
      beyond[bin] = beyond[bin + 1] + scale * all[HISTOGRAM + bin + 1] / count;
    }
    double mean = all[1] / Math.max(1, count);
    double variance =
        count < 2 || mean == 0 ? 1 : Math.max(0, all[2] / mean / mean - count) / (count - 1);
    return new Testimony(name, count, scale * mean, variance, beyond);
  }
}
