package org.seldom.framework.estimator;

import java.util.Arrays;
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
final class Witness<S> {
  /** Bin b has the states whose weight is at most 2^b, and the last bin all the rest. */
  static final int BINS = 48;

  private static final int HISTOGRAM = 3;
  static final int SUMS = HISTOGRAM + BINS;

  private static final int MOST_WEIGHED = 128;

  private final Route<S> route;

  private final @Nullable Proposal<S> proposal;
  private final double scale;

  /** What the pilot's populations showed, which every reading starts from. */
  private final double[] pilotSums = new double[SUMS];

  Witness(Route<S> route, @Nullable Proposal<S> proposal, double scale) {
    this.route = route;
    this.proposal = proposal;
    this.scale = scale;
    route.values().forEach(value -> addEstimate(value, pilotSums, 0));
    WeightedStates<S> states = route.laterStates();
    for (int k = 0; k < states.size(); k++) {
      addState(
          states.states().get(k),
          pilotSums[1] * states.weights()[k] / states.total(),
          pilotSums,
          0);
    }
  }

  /** Of one population. */
  double cost() {
    return route.populationCost();
  }

  /** Runs populations on one thread. */
  interface Runner {
    void run(RandomGenerator random, double[] sums, int offset);
  }

  Runner newRunner() {
    Lazy<Route.Runner<S>> populations = new Lazy<>(() -> route.newRunner(route.size()));
    return (random, sums, offset) -> {
      double estimate = populations.get().run(random);
      addEstimate(estimate, sums, offset);
      if (estimate > 0 && proposal != null) {
        Population<S> survivors = populations.get().survivors();
        int stride = (survivors.size() - 1) / MOST_WEIGHED + 1;
        for (int k = random.nextInt(stride); k < survivors.size(); k += stride) {
          addState(
              survivors.state(k), estimate / scale * stride * survivors.share(k), sums, offset);
        }
      }
    };
  }

  private void addEstimate(double estimate, double[] sums, int offset) {
    double value = estimate / scale;
    sums[offset]++;
    sums[offset + 1] += value;
    sums[offset + 2] += value * value;
  }

  private void addState(S state, double mass, double[] sums, int offset) {
    if (proposal != null) {
      double doublings = -(proposal.logRatio(state) + Math.log(scale)) / Math.log(2);
      sums[offset + HISTOGRAM + (int) Math.max(0, Math.min(BINS - 1, Math.ceil(doublings)))] +=
          mass;
    }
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
    return new Testimony(route.name(), count, scale * mean, variance, beyond);
  }
}
