package org.seldom.estimators.internal.conditioning;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Expectation;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Runs;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.FixedSumFamily;
import org.seldom.samplers.internal.Bits;

/**
 * Conditioning by strata. A run draws stratum h with the probability q_h that a pilot allots it,
 * and its value is C + (P_h/q_h)(X − c_h), where X is the run's number, c_h is the pilot's θ_h and
 * C = Σ P_h c_h. That has the variance of fixed allocation, yet is unbiased for any number of runs,
 * with no stratum left out.
 */
final class StratifiedForm {

  private final Expectation mean;
  private final Strata strata;
  private final FixedSumFamily family;
  private final double runCost;

  StratifiedForm(Expectation mean, Strata strata) {
    this.mean = mean;
    this.strata = strata;
    double[] p = strata.probabilities();
    family = FixedSumFamily.of(p, strata.sumAt(strata.places() - 1));
    double typical = Math.max(strata.sumAt(0), Arrays.stream(p).sum());
    boolean equal = Arrays.stream(p).allMatch(each -> each == p[0]);
    runCost =
        15
            + mean.variable()
                .model()
                .map(model -> model.costs().inputRun())
                .orElseGet(mean.variable()::runCost)
            + (equal ? 4 * Math.min(typical, p.length - typical) : 25 * typical);
  }

  Plan plan(Pilot pilot) {
    int count = strata.count();
    int[] made = new int[count];
    double[] sums = new double[count];
    double[] squares = new double[count];
    runPilot(pilot, made, sums, squares);
    double[] centres = new double[count];
    double[] needs = new double[count];
    for (int h = 0; h < count; h++) {
      centres[h] =
          mean.least() + (made[h] == 0 ? 0 : (mean.most() - mean.least()) * sums[h] / made[h]);
      // Half a run at each end of the range keeps a stratum that showed nothing in play.
      double smoothed = (sums[h] + 0.5) / (made[h] + 1);
      needs[h] =
          strata.mass(h)
              * Math.sqrt(smoothed * (1 - smoothed) - (sums[h] - squares[h]) / (made[h] + 1));
    }
    double totalNeed = Arrays.stream(needs).sum();
    double centre =
        strata.known()
            + IntStream.range(0, count).mapToDouble(h -> strata.mass(h) * centres[h]).sum();
    double[] shares = new double[count];
    double[] weights = new double[count];
    for (int h = 0; h < count; h++) {
      shares[h] =
          (1 - DEFENSIVE_SHARE) * needs[h] / totalNeed
              + DEFENSIVE_SHARE * strata.mass(h) / strata.open();
      weights[h] = strata.mass(h) / shares[h];
    }
    AliasTable allotment = AliasTable.of(shares);
    return mean.plan(
        IntStream.range(0, count)
            .mapToDouble(h -> centre + weights[h] * (mean.least() - centres[h]))
            .min()
            .orElseThrow(),
        IntStream.range(0, count)
            .mapToDouble(h -> centre + weights[h] * (mean.most() - centres[h]))
            .max()
            .orElseThrow(),
        runCost,
        () -> {
          Sampler sampler = new Sampler();
          return (runs, moments) -> {
            while (runs.next()) {
              int h = allotment.sample(runs.random());
              moments.add(centre + weights[h] * (sampler.draw(h, runs.random()) - centres[h]));
            }
          };
        });
  }

  /**
   * Heavy strata get more of the pilot, but by a weak power, since a light one may hold the answer.
   */
  private void runPilot(Pilot pilot, int[] made, double[] sums, double[] squares) {
    int size = runsToFit(FIT_WORK, runCost);
    double[] claims =
        IntStream.range(0, made.length)
            .mapToDouble(h -> Math.pow(strata.mass(h) / strata.open(), 0.25))
            .toArray();
    double total = Arrays.stream(claims).sum();
    Sampler sampler = new Sampler();
    for (int h = 0; h < made.length; h++) {
      Runs runs = pilot.runs((int) Math.round(size * claims[h] / total));
      while (runs.next()) {
        double share =
            (sampler.draw(h, runs.random()) - mean.least()) / (mean.most() - mean.least());
        sums[h] += share;
        squares[h] += share * share;
      }
      made[h] = runs.made();
    }
  }

  private final class Sampler {
    private final FixedSumFamily.Drawer drawer = family.newDrawer();
    private final ToDoubleBiFunction<long[], RandomGenerator> draws =
        mean.variable().newDrawsGivenInputs();
    private final long[] bits = Bits.empty(strata.probabilities().length);

    double draw(int stratum, RandomGenerator random) {
      drawer.draw(strata.drawSum(stratum, random), random, bits);
      return mean.valueOf(draws.applyAsDouble(bits, random));
    }
  }
}
