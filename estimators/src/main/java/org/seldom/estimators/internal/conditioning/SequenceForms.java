package org.seldom.estimators.internal.conditioning;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.SequenceSimulation;
import org.seldom.samplers.HusebySequences;
import org.seldom.samplers.SequenceSampler;
import org.seldom.samplers.WeightedOrder;

/** Conditioning by one order of the inputs a run, whose first s entries serve the sum s. */
final class SequenceForms {

  /** The most variance, relative to its mean of 1, that a run's total weight may have. */
  private static final double MOST_WEIGHT_VARIANCE = 10;

  /** A bound on the total weight, whose mean is 1, that is of little use. */
  private static final double LOOSE_BOUND = 100;

  private SequenceForms() {}

  /** Whether along any order the goal goes from missed to met, or back, just once. */
  static boolean hasOneStep(Model model, Strata strata) {
    return strata.inputs().monotone() && model.goal().isThreshold();
  }

  /** Huseby's sequences, which have the exact law at every sum. */
  static Plan exact(Model model, Strata strata) {
    double[] p = strata.probabilities();
    if (!HusebySequences.fitsInMemory(p.length)
        && Arrays.stream(p).anyMatch(each -> each != p[0])) {
      throw new NotApplicableException(
          p.length
              + " inputs of unequal probability are too many for sequences; use form: stratified");
    }
    HusebySequences sequences = HusebySequences.of(p);
    double[] byStep = hasOneStep(model, strata) ? valueByStep(model, strata) : new double[0];
    return MeanPlan.of(
        strata.known(),
        strata.known() + strata.open(),
        runCost(model, strata),
        () -> {
          SequenceSampler sampler = sequences.newSampler();
          Prefixes prefixes = new Prefixes(model, strata);
          return (runs, moments) -> {
            while (runs.next()) {
              sampler.draw(runs.random(), prefixes.restart());
              moments.add(
                  byStep.length > 0
                      ? byStep[prefixes.step(runs.random())]
                      : strata.known() + prefixes.sumOverStrata(null, runs.random()));
            }
          };
        });
  }

  /** P(S ≥ the step) where the step meets the goal, and P(S < the step) where it ends it. */
  private static double[] valueByStep(Model model, Strata strata) {
    int places = strata.places();
    double[] values = new double[places + 1];
    if (model.goal().contains(0)) {
      values[0] = strata.known();
      for (int place = 0; place < places; place++) {
        values[place + 1] = values[place] + strata.massAt(place);
      }
    } else {
      values[places] = strata.known();
      for (int place = places - 1; place >= 0; place--) {
        values[place] = values[place + 1] + strata.massAt(place);
      }
    }
    return values;
  }

  /** Weighted sampling without replacement, with each prefix weighted to the exact law. */
  static Plan weighted(Model model, Strata strata, Pilot pilot) {
    WeightedOrder orders = WeightedOrder.of(strata.probabilities());
    double runCost =
        30.0 * strata.probabilities().length + strata.count() * model.costs().inputRun();
    requireEvenWeights(orders, model, strata, pilot.runs(runsToFit(FIT_WORK, runCost)));
    double[] logBounds = orders.logWeightBounds();
    double heaviest = 0;
    for (int h = 0; h < strata.count(); h++) {
      double logBound =
          IntStream.range(strata.firstPlace(h), strata.firstPlace(h + 1))
              .mapToDouble(place -> logBounds[strata.sumAt(place)])
              .max()
              .orElseThrow();
      heaviest += strata.mass(h) * Math.exp(Math.min(logBound, 600));
    }
    boolean loose = heaviest > LOOSE_BOUND * strata.open();
    MeanPlan plan =
        MeanPlan.of(
            loose ? 0 : strata.known(),
            strata.known() + heaviest,
            runCost,
            () -> {
              WeightedOrder.Sampler sampler = orders.newSampler();
              Prefixes prefixes = new Prefixes(model, strata);
              double[] logWeights = new double[strata.probabilities().length + 1];
              return (runs, moments) -> {
                while (runs.next()) {
                  sampler.draw(runs.random(), prefixes.restart(), logWeights);
                  moments.add(strata.known() + prefixes.sumOverStrata(logWeights, runs.random()));
                }
              };
            });
    return loose ? plan.withObservedTail(strata.known() + strata.open()) : plan;
  }

  /** A run's total weight must have the mean 1, which shows if rare runs carry it. */
  private static void requireEvenWeights(
      WeightedOrder orders, Model model, Strata strata, Runs runs) {
    WeightedOrder.Sampler sampler = orders.newSampler();
    int[] order = new Prefixes(model, strata).restart();
    double[] logWeights = new double[order.length + 1];

    double sum = 0;
    double squares = 0;
    while (runs.next()) {
      sampler.draw(runs.random(), order, logWeights);
      double weight = 0;
      for (int place = 0; place < strata.places(); place++) {
        weight += strata.massAt(place) / strata.open() * Math.exp(logWeights[strata.sumAt(place)]);
      }

      sum += weight;
      squares += weight * weight;
    }
    double spread = squares - sum * sum / Math.max(1, runs.made());
    double shortfall = runs.made() * (1 - 1e-9) - sum;
    if (spread * runs.made() > MOST_WEIGHT_VARIANCE * sum * sum
        || shortfall > DISAGREEMENT * Math.sqrt(Math.max(0, spread))) {
      throw new NotApplicableException(
          "the inputs' probabilities are so unequal that the weights of the orders give no honest error; use form: sequential or stratified");
    }
  }

  private static double runCost(Model model, Strata strata) {
    int inputs = strata.probabilities().length;
    double evaluations =
        hasOneStep(model, strata) ? 1 + Math.log(strata.places()) / Math.log(2) : strata.count();
    if (hasOneStep(model, strata)
        && strata.inputs().newSimulation() instanceof SequenceSimulation) {
      evaluations = 2;
    }
    return inputs * (5 + 2 * Math.log(inputs)) + evaluations * model.costs().inputRun();
  }
}
