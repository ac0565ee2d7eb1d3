package org.seldom.estimators.internal.importance;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.Tail;
import org.seldom.samplers.population.Level;
import org.seldom.samplers.population.Survey;
import org.seldom.samplers.states.Mixture;
import org.seldom.samplers.states.MixtureFit;
import org.seldom.samplers.states.StateSpace;
import org.seldom.samplers.states.WeightedStates;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fits a mixture to the states that a survey found in a goal, then to its own weighted hits for as
 * long as that pays.
 */
public final class CrossEntropy<S> {
  private static final Logger LOG = LoggerFactory.getLogger(CrossEntropy.class);

  private final Tail<S> tail;
  private final StateSpace<S> space;
  private final Survey<S> survey;
  private final WeightedStates<S> heldOut;
  private final Pilot pilot;

  /**
   * A mixture, and what some runs from it showed.
   *
   * @param error the relative error of their mean
   */
  public record Fit<S>(
      Mixture<S> core,
      MixtureRuns<S> runs,
      WeightedStates<S> hits,
      double mean,
      double error,
      double effort) {}

  private CrossEntropy(Tail<S> tail, Survey<S> survey, Pilot pilot) {
    this.tail = tail;
    this.survey = survey;
    this.pilot = pilot;
    space = tail.set().space();
    heldOut = survey.laterStates();
  }

  /** The best fit of a few rounds. The survey must have reached the goal. */
  public static <S> Fit<S> fit(Tail<S> tail, Survey<S> survey, Pilot pilot) {
    return new CrossEntropy<>(tail, survey, pilot).refined();
  }

  private Fit<S> refined() {
    WeightedStates<S> found =
        WeightedStates.pool(
                List.of(survey.firstStates(), survey.furtherStates(fewerIfLarge(800), PILOT_WORK)))
            .times(KINSHIP);
    Fit<S> best = tryOut(new MixtureFit<>(space, found).fit(heldOut, pilot.random()), 1);
    Fit<S> last = best;
    // Another round must be quicker than the job, and hardly ever gains a thousandfold on
    // splitting.
    for (int round = 2;
        round <= 4
            && last.hits.size() >= 20
            && best.effort > QUICK / 10
            && best.effort < 1e3 * survey.sound().get(0).effort();
        round++) {
      Fit<S> before = last;
      last =
          tryOut(
              new MixtureFit<>(space, WeightedStates.pool(List.of(found, everyOther(last.hits, 0))))
                  .refit(
                      last.core,
                      WeightedStates.pool(
                          List.of(heldOut.times(KINSHIP), everyOther(last.hits, 1))),
                      pilot.random()),
              round);
      best = last.effort < best.effort ? last : best;
      if (last.effort > 0.8 * before.effort) {
        break;
      }
    }
    return best;
  }

  private int fewerIfLarge(int states) {
    return (int) Math.min(states, 1.5e6 / space.words());
  }

  private Fit<S> tryOut(Mixture<S> core, int round) {
    MixtureRuns<S> mixture = MixtureRuns.start(tail, false).with(core, true);
    Level<S> level = tail.set().newLevel();
    List<S> hits = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    double scale = survey.estimate();
    Runs runs = pilot.runs(round * Pilot.size(TRIAL_WORK, tail.set().runCost(), 2000, 10_000));
    for (S state = space.newState(); hits.size() < fewerIfLarge(3000) && runs.next(); ) {
      double weight =
          Double.isNaN(mixture.draw(level, state, runs.random()))
              ? 0
              : Math.exp(-mixture.proposal().logRatio(state)) / scale;
      if (weight > 0) {
        hits.add(state);
        weights.add(weight);
        state = space.newState();
      }
    }
    WeightedStates<S> sample = new WeightedStates<>(hits, weights.build().toArray());
    double count = runs.made() == 0 ? Integer.MAX_VALUE : runs.made();
    double mean = scale * sample.total() / count;
    double worth = Math.max(1, sample.normalised().total());
    // A trial with so few hits has hardly seen the variance, which may be far larger.
    double seen = count / worth * (worth < ENOUGH_HITS / 2.0 ? 100 : 1) - 1;
    double variance = Math.max(0.1, Math.max(seen, mixture.relativeVariance(heldOut, scale)));
    LOG.debug(
        "a mixture of {} parts had {} hits in {} runs, gave {}, and has a relative variance of {}",
        core.parts().size(),
        hits.size(),
        runs.made(),
        mean,
        variance);
    MixtureRuns<S> costed = mixture.hitting(hits.size() / count);
    return new Fit<>(core, costed, sample, mean, 1 / Math.sqrt(worth), variance * costed.runCost());
  }

  /** Half of the hits, with their heaviest few clipped so that those alone cannot steer a fit. */
  private static <S> WeightedStates<S> everyOther(WeightedStates<S> hits, int first) {
    double[] sorted = Arrays.stream(hits.weights()).sorted().toArray();
    double limit = sorted[sorted.length - 1 - (int) Math.sqrt(sorted.length) / 2];
    int[] half = IntStream.range(0, hits.size()).filter(k -> k % 2 == first).toArray();
    return new WeightedStates<>(
            Arrays.stream(half).mapToObj(hits.states()::get).toList(),
            Arrays.stream(half).mapToDouble(k -> Math.min(limit, hits.weights()[k])).toArray())
        .normalised();
  }
}
