package org.seldom.samplers.states;

import static org.seldom.samplers.internal.SplittingTuning.*;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.OddsTilt;

/**
 * Binary inputs with tilted odds. An input leaves the tilt that its stretch shares only on clear
 * evidence, since noise in thousands of inputs would swamp the gain.
 */
record TiltedBits(BitSpace space) implements ProposalFamily<long[]> {

  @Override
  public StateLaw<long[]> fit(List<long[]> states, double[] weights) {
    double worth = Arrays.stream(weights).sum();
    double[] frequencies = new double[space.dimension()];
    for (int k = 0; k < weights.length; k++) {
      long[] bits = states.get(k);
      for (int word = 0; word < bits.length && weights[k] > 0; word++) {
        for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
          frequencies[Bits.firstIn(word, rest)] += weights[k] / worth;
        }
      }
    }
    double threshold = Math.max(2, 2 * Math.log1p(10 * frequencies.length / worth)) / worth;
    double[] truth = space.logOdds();
    double[] all =
        OddsTilt.by(truth, logTheta(frequencies, worth, IntStream.range(0, truth.length)))
            .logOdds();
    double[] surprises = new double[truth.length];
    Arrays.setAll(surprises, i -> frequencies[i] - OddsTilt.probability(all[i]));
    int[] bounds =
        ChangePoints.of(surprises, i -> (OddsTilt.variance(all[i]) + 0.5 / worth) / worth);
    double[] common = new double[truth.length];
    for (int k = 1; k < bounds.length; k++) {
      double rough = logTheta(frequencies, worth, IntStream.range(bounds[k - 1], bounds[k]));
      double logTheta =
          logTheta(
              frequencies,
              worth,
              IntStream.range(bounds[k - 1], bounds[k])
                  .filter(i -> deviance(frequencies[i], truth[i] + rough) <= threshold));
      for (int i = bounds[k - 1]; i < bounds[k]; i++) {
        common[i] = truth[i] + logTheta;
      }
    }
    return space.law(
        i -> {
          if (deviance(frequencies[i], common[i]) <= threshold) {
            return common[i];
          }
          double smoothed =
              (frequencies[i] * worth + OddsTilt.probability(common[i])) / (worth + 1);
          double limit = -Math.log(LEAST_DOUBT);
          double logOdds = Math.log(smoothed) - Math.log(Math.max(0, 1 - smoothed));
          return Math.min(Math.max(limit, truth[i]), Math.max(Math.min(-limit, truth[i]), logOdds));
        });
  }

  /** The tilt that matches these inputs' total frequency. */
  private double logTheta(double[] frequencies, double worth, IntStream among) {
    int[] inputs = among.toArray();
    double[] truth = Arrays.stream(inputs).mapToDouble(i -> space.logOdds()[i]).toArray();
    double seen = Arrays.stream(inputs).mapToDouble(i -> frequencies[i]).sum();
    double expected = Arrays.stream(truth).map(OddsTilt::probability).sum();
    double logTheta = OddsTilt.toMean(truth, (seen * worth + expected) / (worth + 1)).logTheta();
    return Math.abs(logTheta) < 700 ? logTheta : 0;
  }

  private static double deviance(double frequency, double logOdds) {
    return 2
        * (term(frequency, OddsTilt.probability(logOdds))
            + term(1 - frequency, OddsTilt.probability(-logOdds)));
  }

  private static double term(double seen, double expected) {
    return seen <= 1e-12 ? 0 : seen * Math.log(seen / expected);
  }

  @Override
  public StateLaw<long[]> around(long[] state) {
    return space.law(
        i ->
            (space.logOdds()[i] > 0) == Bits.get(state, i)
                ? space.logOdds()[i]
                : Bits.get(state, i) ? 1 : -1);
  }

  @Override
  public StateLaw<long[]> widened(StateLaw<long[]> law) {
    return law.tempered(0.75);
  }

  @Override
  public String name() {
    return "tilted bits";
  }
}
