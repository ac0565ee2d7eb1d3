package org.seldom.estimators.internal.conditioning;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.estimators.internal.pilots.InputTrial;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Runs;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.FixedSumFamily;
import org.seldom.samplers.internal.Bits;

/**
 * Conditioning by strata. A run draws stratum h with the probability q_h that a pilot allots it,
 * and its value is C + (P_h/q_h)(1{W ∈ A} − c_h), where c_h is the pilot's θ_h and C = Σ P_h c_h.
 * That has the variance of fixed allocation, yet is unbiased for any number of runs, with no
 * stratum left out.
 */
final class StratifiedForm {

  private final Model model;
  private final Strata strata;
  private final FixedSumFamily family;
  private final double runCost;

  StratifiedForm(Model model, Strata strata) {
    this.model = model;
    this.strata = strata;
    double[] p = strata.probabilities();
    family = FixedSumFamily.of(p, strata.sumAt(strata.places() - 1));
    double typical = Math.max(strata.sumAt(0), Arrays.stream(p).sum());
    boolean equal = Arrays.stream(p).allMatch(each -> each == p[0]);
    runCost =
        15
            + model.costs().inputRun()
            + (equal ? 4 * Math.min(typical, p.length - typical) : 25 * typical);
  }

  Plan plan(Pilot pilot) {
    int count = strata.count();
    int[] made = new int[count];
    int[] hits = new int[count];
    runPilot(pilot, made, hits);
    double[] centres = new double[count];
    double[] needs = new double[count];
    for (int h = 0; h < count; h++) {
      centres[h] = made[h] == 0 ? 0 : (double) hits[h] / made[h];
      double smoothed = (hits[h] + 0.5) / (made[h] + 1);
      needs[h] = strata.mass(h) * Math.sqrt(smoothed * (1 - smoothed));
    }
    double totalNeed = Arrays.stream(needs).sum();
    double centre =
        strata.known()
            + IntStream.range(0, count).mapToDouble(h -> strata.mass(h) * centres[h]).sum();
    double[] shares = new double[count];
    double[] onMiss = new double[count];
    double[] onHit = new double[count];
    for (int h = 0; h < count; h++) {
      shares[h] =
          (1 - DEFENSIVE_SHARE) * needs[h] / totalNeed
              + DEFENSIVE_SHARE * strata.mass(h) / strata.open();
      double weight = strata.mass(h) / shares[h];
      onMiss[h] = centre - weight * centres[h];
      onHit[h] = centre + weight * (1 - centres[h]);
    }
    AliasTable allotment = AliasTable.of(shares);
    return MeanPlan.of(
        Arrays.stream(onMiss).min().orElseThrow(),
        Arrays.stream(onHit).max().orElseThrow(),
        runCost,
        () -> {
          Sampler sampler = new Sampler();
          return (runs, moments) -> {
            while (runs.next()) {
              int h = allotment.sample(runs.random());
              moments.add(sampler.meetsGoal(h, runs.random()) ? onHit[h] : onMiss[h]);
            }
          };
        });
  }

  /**
   * Heavy strata get more of the pilot, but by a weak power, since a light one may hold the answer.
   */
  private void runPilot(Pilot pilot, int[] made, int[] hits) {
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
        hits[h] += sampler.meetsGoal(h, runs.random()) ? 1 : 0;
      }
      made[h] = runs.made();
    }
  }

  private final class Sampler {
    private final FixedSumFamily.Drawer drawer = family.newDrawer();
    private final InputTrial trial = new InputTrial(strata.inputs(), model.goal());
    private final long[] bits = Bits.empty(strata.probabilities().length);

    boolean meetsGoal(int stratum, RandomGenerator random) {
      drawer.draw(strata.drawSum(stratum, random), random, bits);
      return trial.meetsGoal(bits, random);
    }
  }
}
