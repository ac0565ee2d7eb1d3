package org.seldom.estimators.internal.importance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Goal;

/**
 * Finds a mixture of proposals for a goal. On each side of the mean of S in turn, it moves S until
 * runs hit, then refines input by input with cross-entropy steps. A goal that can be met both ways
 * keeps tilts for both. Where the inputs settle the events, the modes found from the hits join in.
 */
final class TiltSearch {
  /** The mixture, and the largest weight it gives to a hit of the pilot; 0 if there was none. */
  record Tuned(Mixture mixture, double largestWeight) {}

  private static final double RUNG_WORK = 1e6;
  private static final double STEP_WORK = 1e7;
  private static final int ENOUGH_HITS = 30;
  private static final int MOST_STEPS = 8;
  private static final int MOST_KEPT_HITS = 4000;
  private static final int MOST_MODES = 200;

  /** Shares of the runs, beside 1 for the fitted tilts of a side. */
  private static final double SCOUTS_SHARE = 0.2;

  private static final double MODES_SHARE = 0.8;

  private final Model model;
  private final Goal goal;
  private final Pilot pilot;
  private final BinaryInputs inputs;
  private final double[] truth;
  private final Tilt untilted;
  private final ModeSearch modeSearch;
  private final List<long[]> lastHits = new ArrayList<>();

  TiltSearch(Model model, Goal goal, Pilot pilot) {
    this.model = model;
    this.goal = goal;
    this.pilot = pilot;
    inputs = model.inputs();
    truth = inputs.probabilities();
    untilted = new Tilt(truth, truth);
    modeSearch = new ModeSearch(model, goal, pilot);
  }

  double plainHitRate() {
    Runs runs = pilot.runs(Pilot.size(RUNG_WORK, model.costs().inputRun() + truth.length, 50, 200));
    int hits = hits(mixture(List.of()), runs, 0).size();
    return (double) hits / Math.max(1, runs.made());
  }

  Tuned tune() {
    List<Mixture.Part> tilts = new ArrayList<>();
    for (int side : new int[] {1, -1}) {
      // In a monotone system, the other side holds only what the plain law finds anyway.
      if (!isOneSided() || (side < 0) == goal.contains(0)) {
        List<Mixture.Part> scouts = climb(side);
        tilts.addAll(scouts.isEmpty() ? scouts : refine(scouts, side));
      }
    }
    Mixture mixture = withModes(tilts);
    Stream<long[]> known =
        Stream.concat(lastHits.stream(), modeSearch.modes().stream().map(modeSearch::bitsOf));
    return new Tuned(mixture, known.mapToDouble(mixture::weight).max().orElse(0));
  }

  /** The first rung on this side at which runs hit often, or else the best; empty if none hit. */
  private List<Mixture.Part> climb(int side) {
    double end =
        side > 0
            ? Arrays.stream(truth).filter(p -> p > 0).count() - 0.3
            : Arrays.stream(truth).filter(p -> p == 1).count() + 0.3;
    List<Mixture.Part> best = List.of();
    int mostHits = 0;
    double mean = untilted.meanSum();
    for (double stride = 0.7; mostHits < ENOUGH_HITS; stride *= 1.15) {
      boolean atEnd = side * (end - mean) <= 0;
      if (!atEnd) {
        double deviation =
            Math.sqrt(Arrays.stream(Tilt.withMean(truth, 1, mean)).map(q -> q * (1 - q)).sum());
        mean += side * Math.min(stride * Math.max(1, deviation), side * (end - mean) + 1e-9);
      }
      List<Mixture.Part> rung = rung(mean);
      Runs runs = pilot.runs(Pilot.size(RUNG_WORK, runCost(mixture(rung)), 100, 1000));
      int hits = hits(mixture(rung), runs, side).size();
      if (hits > mostHits) {
        best = rung;
        mostHits = hits;
      }
      if (atEnd || runs.made() == 0) {
        break;
      }
    }
    return best;
  }

  /**
   * Tilts that give S this mean. Scaling all odds alike would never try the very unlikely inputs,
   * on which the goal may hang, so others level the odds by half and altogether.
   */
  private List<Mixture.Part> rung(double mean) {
    boolean unequal = Arrays.stream(truth).filter(p -> p > 0 && p < 1).distinct().count() > 1;
    List<Double> powers =
        unequal && inputs.determineEvents() ? List.of(1.0, 0.5, 0.0) : List.of(1.0);
    return powers.stream()
        .map(
            power ->
                new Mixture.Part(
                    new Tilt(truth, Tilt.withMean(truth, power, mean)),
                    SCOUTS_SHARE / powers.size()))
        .toList();
  }

  private List<Mixture.Part> refine(List<Mixture.Part> scouts, int side) {
    boolean settled = inputs.determineEvents();
    List<Mixture.Part> parts = scouts;
    List<long[]> hits = List.of();
    // Where the inputs settle the events a good tilt gains without bound, and is worth more work.
    int stepsLeft = settled ? 2 : 1;
    for (int step = 0; step < MOST_STEPS && stepsLeft > 0; step++) {
      Mixture mixture = withModes(parts);
      List<long[]> found =
          hits(
              mixture,
              pilot.runs(Pilot.size(STEP_WORK, runCost(mixture), settled ? 8000 : 500, 20_000)),
              side);
      if (found.isEmpty()) {
        break;
      }
      hits = found;
      CrossEntropy fit = new CrossEntropy(truth, hits, mixture);
      parts = new ArrayList<>(fit.parts());
      if (settled) {
        parts.addAll(scouts);
        if (step == 0) {
          modeSearch.explore(shuffled(hits));
          continue;
        }
      }
      stepsLeft -= fit.isTempered() ? 0 : 1;
    }
    if (settled) {
      // The heaviest hits are those that the mixture serves worst.
      Mixture mixture = withModes(parts);
      IdentityHashMap<long[], Double> weights = new IdentityHashMap<>();
      hits.forEach(bits -> weights.put(bits, -mixture.weight(bits)));
      modeSearch.explore(hits.stream().sorted(Comparator.comparing(weights::get)).toList());
    }
    lastHits.addAll(hits);
    return parts;
  }

  /** Hits come part by part, and a search may have time for only the first few. */
  private List<long[]> shuffled(List<long[]> hits) {
    List<long[]> order = new ArrayList<>(hits);
    RandomGenerator random = pilot.runs(0).random();
    for (int i = order.size() - 1; i > 0; i--) {
      Collections.swap(order, i, random.nextInt(i + 1));
    }
    return order;
  }

  /** The hits whose S is on this side of its true mean; all for side 0, or if there is one side. */
  private List<long[]> hits(Mixture mixture, Runs runs, int side) {
    double mean = untilted.meanSum();
    boolean oneSided = isOneSided();
    List<long[]> hits = new ArrayList<>();
    int[] seen = {0};
    new TiltedRuns(inputs, goal, mixture)
        .run(
            runs,
            bits -> {
              if (oneSided || side * (CrossEntropy.ones(bits) - mean) >= 0) {
                // Those kept must be a random sample, and not the first ones.
                int slot =
                    seen[0]++ < MOST_KEPT_HITS ? hits.size() : runs.random().nextInt(seen[0]);
                if (slot == hits.size() && slot < MOST_KEPT_HITS) {
                  hits.add(bits.clone());
                } else if (slot < MOST_KEPT_HITS) {
                  hits.set(slot, bits.clone());
                }
              }
            });
    return hits;
  }

  private boolean isOneSided() {
    return inputs.monotone() && goal.isThreshold();
  }

  private Mixture withModes(List<Mixture.Part> tilts) {
    List<ModeSearch.Mode> modes = modeSearch.modes();
    List<Mixture.Part> parts = new ArrayList<>(tilts);
    if (!modes.isEmpty()) {
      parts.add(
          new Mixture.Part(
              new Modes(untilted, modes.subList(0, Math.min(MOST_MODES, modes.size()))),
              MODES_SHARE));
    }
    return mixture(parts);
  }

  /** Where more than the inputs is random, the true law may be all that finds some hits. */
  private Mixture mixture(List<Mixture.Part> parts) {
    return new Mixture(untilted, inputs.determineEvents() ? 0.05 : 0.3, parts);
  }

  private double runCost(Mixture mixture) {
    return new TiltedRuns(inputs, goal, mixture).runCost(model.costs());
  }
}
