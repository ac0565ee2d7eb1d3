package org.seldom.estimators.internal.importance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seldom.estimators.internal.checking.CheckedPlan;
import org.seldom.estimators.internal.pilots.Candidate;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.internal.mixture.Mixture;
import org.seldom.framework.internal.mixture.MixtureFit;
import org.seldom.framework.internal.replay.BitSpace;
import org.seldom.framework.internal.replay.Level;
import org.seldom.framework.internal.replay.Proposal;
import org.seldom.framework.internal.replay.Sample;
import org.seldom.framework.internal.replay.Space;
import org.seldom.framework.internal.splitting.Survey;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fits a mixture to the states that splitting found, then to its own weighted hits for as long as
 * that pays. Heavier-tailed parts and the true law stand beside the fitted ones.
 */
final class FittedProposal<S> {
  private static final Logger LOG = LoggerFactory.getLogger(FittedProposal.class);

  private static final double WIDENED_SHARE = 0.15;
  private static final double SPIKE_SHARE = 0.03;

  /** Bounds every weight, if only by its inverse. */
  private static final double TRUE_SHARE = 0.04;

  private static final int WANTED_STATES = 800;
  private static final double STATES_WORK = 3e7;
  private static final double TRIAL_WORK = 5e6;
  private static final int MOST_ROUNDS = 4;
  private static final int MOST_HITS = 3000;

  /**
   * States from one population share ancestors, and are worth about this many independent ones
   * each.
   */
  private static final double KINSHIP = 0.4;

  /** An effort that reaches 1% in less time than another round takes. */
  private static final double SMALL_EFFORT = 3e3;

  /**
   * A trial whose hits are worth fewer has hardly seen the variance, which may be this many times
   * more.
   */
  private static final double FEWEST_HITS = 4;

  private static final double UNSEEN = 100;

  /** Refining hardly ever gains this factor on splitting. */
  private static final double HOPELESS = 1e3;

  /** The share of the goal that may lie beyond what a trial's variance accounts for. */
  private static final double NEGLECTED = 0.01;

  private final Survey<S> survey;
  private final Space<S> space;
  private final Pilot pilot;
  private final Sample<S> heldOut;

  FittedProposal(Survey<S> survey, Pilot pilot) {
    this.survey = survey;
    this.pilot = pilot;
    space = survey.space();
    heldOut = survey.laterStates();
  }

  /** A mixture, and what some runs from it showed. */
  private record Trial<S>(
      Mixture<S> core,
      Mixture<S> proposal,
      double runCost,
      Sample<S> hits,
      double mean,
      double error,
      double variance) {
    double effort() {
      return variance * runCost;
    }
  }

  Candidate tune() {
    RandomGenerator random = pilot.runs(0).random();
    int wanted = (int) Math.min(WANTED_STATES, 1e6 / space.words());
    Sample<S> found =
        Sample.pool(List.of(survey.firstStates(), survey.furtherStates(wanted, STATES_WORK)))
            .times(KINSHIP);
    Trial<S> best = tryOut(new MixtureFit<>(space, found).fit(heldOut, random), 1);
    Trial<S> last = best;
    for (int round = 1;
        round < MOST_ROUNDS && isWorthRefining(best) && last.hits().size() >= 20;
        round++) {
      Sample<S> hits = last.hits();
      MixtureFit<S> fit = new MixtureFit<>(space, Sample.pool(List.of(found, everyOther(hits, 0))));
      Trial<S> before = last;
      last =
          tryOut(
              fit.refit(
                  last.core(),
                  Sample.pool(List.of(heldOut.times(KINSHIP), everyOther(hits, 1))),
                  random),
              round + 1);
      best = last.effort() < best.effort() ? last : best;
      if (last.effort() > 0.8 * before.effort()) {
        break;
      }
    }
    Mixture<S> proposal = best.proposal();
    MeanPlan plan =
        MeanPlan.of(
            0,
            1 / TRUE_SHARE,
            best.runCost(),
            () -> {
              Level<S> level = newLevel();
              S state = space.newState();
              return (runs, moments) -> {
                while (runs.next()) {
                  moments.add(weigh(proposal, level, state, runs.random()));
                }
              };
            });
    double spread = Math.exp(3 * best.error());
    return new Candidate(
            CheckedPlan.of(
                plan,
                survey.witnessesOf(best.mean() / spread, null),
                proposal,
                best.error() < survey.sound().get(0).error() && best.mean() > 0
                    ? best.mean()
                    : survey.estimate()),
            best.effort(),
            best.mean() / spread,
            Math.max(best.mean(), survey.atLeast()) * spread)
        .choosing("parts", best.core().parts().size())
        .choosing("proposal", space instanceof BitSpace ? "tilted bits" : "shifted normals");
  }

  private boolean isWorthRefining(Trial<S> trial) {
    return trial.effort() > SMALL_EFFORT
        && trial.effort() < HOPELESS * survey.sound().get(0).effort();
  }

  private Level<S> newLevel() {
    return space.gauges().get(0).levels().get();
  }

  /** The value of a run: its likelihood ratio if it meets the goal. */
  private static <S> double weigh(
      Proposal<S> proposal, Level<S> level, S state, RandomGenerator random) {
    proposal.draw(random, state);
    level.run(state, random);
    return level.isAbove(0) ? Math.exp(-proposal.logRatio(state)) : 0;
  }

  private Trial<S> tryOut(Mixture<S> core, int round) {
    Mixture<S> proposal =
        new Mixture<>(
            List.of(
                new Mixture.Part<>(core, 1 - WIDENED_SHARE - SPIKE_SHARE - TRUE_SHARE),
                new Mixture.Part<>(core.widened(space), WIDENED_SHARE),
                new Mixture.Part<>(space.spike(), SPIKE_SHARE),
                new Mixture.Part<>(space.truth(), TRUE_SHARE)));
    Level<S> level = newLevel();
    List<S> hits = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    int mostHits = (int) Math.min(MOST_HITS, 2e6 / space.words());
    Runs runs = pilot.runs(round * Pilot.size(TRIAL_WORK, space.runCost(), 2000, 10_000));
    for (S state = space.newState(); hits.size() < mostHits && runs.next(); ) {
      double weight = weigh(proposal, level, state, runs.random()) / survey.estimate();
      if (weight > 0) {
        hits.add(state);
        weights.add(weight);
        state = space.newState();
      }
    }
    Sample<S> sample = new Sample<>(hits, weights.build().toArray());
    double count = runs.made() == 0 ? Integer.MAX_VALUE : runs.made();
    double mean = sample.total() / count;
    double worth = Math.max(1, sample.normalised().total());
    double variance =
        Math.max(count / worth * (worth < FEWEST_HITS ? UNSEEN : 1) - 1, heldOutVariance(proposal));
    double runCost =
        space.runCost()
            + hits.size() / count * 2 * (core.parts().size() + 1) * (20 + space.words());
    LOG.debug(
        "a mixture of {} parts had {} hits in {} runs, gave {}, and has a relative variance of {}",
        core.parts().size(),
        hits.size(),
        runs.made(),
        mean * survey.estimate(),
        variance);
    return new Trial<>(
        core,
        proposal,
        runCost,
        sample,
        mean * survey.estimate(),
        1 / Math.sqrt(worth),
        Math.max(0.1, variance));
  }

  /**
   * The mean weight of states given the goal, over the answer, is 1 + the variance that runs really
   * have.
   */
  private double heldOutVariance(Proposal<S> proposal) {
    double[] logWeights =
        heldOut.states().stream().mapToDouble(state -> -proposal.logRatio(state)).toArray();
    double total = heldOut.total();
    double share = 0;
    double mean = 0;
    for (int k :
        IntStream.range(0, logWeights.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> logWeights[k]))
            .toList()) {
      if (share < 1 - NEGLECTED) {
        share += heldOut.weights()[k] / total;
        mean += heldOut.weights()[k] / total * Math.exp(logWeights[k]) / survey.estimate();
      }
    }
    return mean - 1;
  }

  /** Half of the hits, with their heaviest few clipped so that those alone cannot steer a fit. */
  private static <S> Sample<S> everyOther(Sample<S> hits, int first) {
    double[] sorted = hits.weights().clone();
    Arrays.sort(sorted);
    double limit = sorted[sorted.length - 1 - (int) Math.sqrt(sorted.length) / 2];
    int[] half = IntStream.range(0, hits.size()).filter(k -> k % 2 == first).toArray();
    return new Sample<>(
            Arrays.stream(half).mapToObj(hits.states()::get).toList(),
            Arrays.stream(half).mapToDouble(k -> Math.min(limit, hits.weights()[k])).toArray())
        .normalised();
  }
}
