package org.seldom.samplers.population;

import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.samplers.states.Recording;

/**
 * Sequential importance resampling, for models whose events come in the order of their draws, as a
 * walk's do. It builds runs from the front, and resamples them after each stretch by exp(−θ × their
 * strays): the weight of the events so far that have gone against the goal. It never revisits a
 * draw, so it has none of the trouble that moves have in a narrow passage.
 *
 * <p>No weight is 0 before the end, so the estimate is unbiased even where an early event does
 * depend on a later draw.
 *
 * @param cuts the ends of all stretches but the last
 * @param wantsEvents whether an event strays by not occurring
 * @param allowed the most strays that can meet the goal
 */
record Growth(
    RareSet<Recording> set, List<Cut> cuts, boolean wantsEvents, long allowed, double theta) {
  /** Runs for each unit of a population's size. */
  static final int RUNS = 4;

  /** The logarithm of the penalty on a run that can no longer meet the goal. */
  private static final double HOPELESS = -30;

  /** The first {@code draws} settle the first {@code events}. */
  record Cut(int draws, int events) {}

  Grower newRunner(int size) {
    return new Grower(this, size);
  }

  /** Grows populations on one thread. */
  static final class Grower implements Route.Runner<Recording> {
    private final Growth route;
    private final MarginLevel level;

    private final int[] ancestors;
    private Population<Recording> parents;
    private Population<Recording> offspring;
    private Recording recording;

    Grower(Growth route, int size) {
      this.route = route;
      level = (MarginLevel) route.set.newLevel();
      ancestors = new int[RUNS * size];
      parents = new Population<>(route.set.space());
      offspring = new Population<>(route.set.space());
      recording = route.set.space().newState();
    }

    @Override
    public double run(RandomGenerator random, Route.Observer<Recording> observer) {
      double logEstimate = 0;
      for (int k = 0; k <= route.cuts.size(); k++) {
        Cut cut = k < route.cuts.size() ? route.cuts.get(k) : null;
        double total = grow(k == 0 ? 0 : route.cuts.get(k - 1).draws(), cut, random).total();
        if (total == 0) {
          return 0;
        }
        logEstimate += Math.log(total / ancestors.length);
        proceed();
      }
      return Math.exp(logEstimate);
    }

    @Override
    public Population<Recording> survivors() {
      return parents;
    }

    void proceed() {
      Population<Recording> spent = parents;
      parents = offspring;
      offspring = spent;
    }

    /** Keeps so many draws of the parents, and weighs the runs at a cut, or else by the goal. */
    Population<Recording> grow(int kept, @Nullable Cut cut, RandomGenerator random) {
      offspring.clear();
      if (kept > 0) {
        parents.pick(ancestors, random);
      }
      for (int run = 0; run < ancestors.length; run++) {
        recording.branch(kept > 0 ? parents.state(ancestors[run]) : recording, kept, random);
        level.run(recording, random);
        if (cut != null || level.isAbove(0)) {
          double score = cut == null ? 0 : score(cut.events());
          double weight = Math.exp(score - (kept > 0 ? parents.scores[ancestors[run]] : 0));
          recording = offspring.take(recording, weight, 0, score, run);
        }
      }
      return offspring;
    }

    private double score(int events) {
      double[] margins = level.margins();
      long strays = 0;
      for (int i = 0; i < events; i++) {
        strays += margins[i] > 0 != route.wantsEvents ? level.weights[i] : 0;
      }
      return -route.theta * (double) Math.min(strays, route.allowed)
          + (strays > route.allowed ? HOPELESS : 0);
    }
  }
}
