package org.seldom.samplers.states;

import static org.seldom.samplers.internal.SplittingTuning.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.seldom.samplers.AliasTable;

/**
 * Fits a mixture to states given a goal, as in Chan and Kroese, "Improved cross-entropy method for
 * estimation". Parts are added where states are served worst, and kept while other states, held out
 * of the fit, gain by them.
 */
public final class MixtureFit<S> {
  private static final int ROUNDS = 3;

  private final StateSpace<S> space;
  private final ProposalFamily<S> family;
  private final WeightedStates<S> sample;

  /**
   * The space must have a {@link StateSpace#family}. The sample's weights must add up to the number
   * of independent states that it is worth.
   */
  public MixtureFit(StateSpace<S> space, WeightedStates<S> sample) {
    this.space = space;
    this.sample = sample;
    family = space.family().orElseThrow();
  }

  /**
   * The mixture, with a part for each way of meeting the goal that the states show.
   *
   * @param heldOut states that are independent of the sample's; with none, there is one part
   */
  public Mixture<S> fit(WeightedStates<S> heldOut, RandomGenerator random) {
    return grow(
        new Mixture<>(
            List.of(new Mixture.Part<>(family.fit(sample.states(), sample.weights()), 1))),
        heldOut,
        random);
  }

  /** As {@link #fit}, going on from an earlier mixture. */
  public Mixture<S> refit(Mixture<S> earlier, WeightedStates<S> heldOut, RandomGenerator random) {
    return grow(improved(earlier), heldOut, random);
  }

  private Mixture<S> grow(Mixture<S> start, WeightedStates<S> heldOut, RandomGenerator random) {
    double most =
        Math.min(Math.min(MOST_PARTS, sample.total() / 4), TRIFLE / sample.size() / space.words());
    Mixture<S> best = start;
    Mixture<S> last = start;
    double bestScore = score(start, heldOut);
    // Symmetric ways may show no gain until all have a part, so one failure does not end the
    // search.
    for (int failures = 0, rounds = 0;
        failures < 2 && rounds < 8 && last.parts().size() + 1 <= most;
        rounds++) {
      last =
          improved(
              seeded(
                  last,
                  (int) Math.min(last.parts().size() + 1, most - last.parts().size()),
                  random));
      double score = score(last, heldOut);
      if (score > bestScore + CLEAR_GAIN) {
        best = last;
        bestScore = score;
        failures = 0;
      } else {
        failures++;
      }
    }
    return best;
  }

  private double score(Mixture<S> mixture, WeightedStates<S> heldOut) {
    double sum = 0;
    for (int k = 0; k < heldOut.size(); k++) {
      sum += heldOut.weights()[k] * mixture.logRatio(heldOut.states().get(k));
    }
    return sum / heldOut.total();
  }

  /** Adds parts, each around a state that those before it serve badly. */
  private Mixture<S> seeded(Mixture<S> mixture, int count, RandomGenerator random) {
    List<Mixture.Part<S>> parts = new ArrayList<>(mixture.parts());
    double[] served = sample.states().stream().mapToDouble(mixture::logRatio).toArray();
    double share = 1.0 / count;
    for (int seed = 0; seed < count; seed++) {
      double[] sorted = served.clone();
      Arrays.sort(sorted);
      double well = sorted[sorted.length * 3 / 4];
      double[] claims = new double[served.length];
      Arrays.setAll(
          claims, k -> sample.weights()[k] * (1e-9 + Math.pow(Math.max(0, well - served[k]), 3)));
      StateLaw<S> law = family.around(sample.states().get(AliasTable.of(claims).sample(random)));
      parts.add(new Mixture.Part<>(law, share));
      Arrays.setAll(
          served, k -> Math.max(served[k], Math.log(share) + law.logRatio(sample.states().get(k))));
    }
    return new Mixture<>(parts);
  }

  /** A few rounds of expectation and maximisation. */
  private Mixture<S> improved(Mixture<S> start) {
    Mixture<S> mixture = start;
    for (int round = 0; round < ROUNDS; round++) {
      double[][] weights = new double[mixture.parts().size()][sample.size()];
      for (int k = 0; k < sample.size(); k++) {
        double[] memberships = mixture.memberships(sample.states().get(k));
        for (int part = 0; part < weights.length; part++) {
          weights[part][k] = memberships[part] * sample.weights()[k];
        }
      }
      List<Mixture.Part<S>> parts = new ArrayList<>();
      for (double[] own : weights) {
        double worth = Arrays.stream(own).sum();
        if (worth >= Math.min(1.5, sample.total() / weights.length / 2)) {
          parts.add(new Mixture.Part<>(family.fit(sample.states(), own), worth));
        }
      }
      mixture = new Mixture<>(parts);
    }
    return mixture;
  }
}
