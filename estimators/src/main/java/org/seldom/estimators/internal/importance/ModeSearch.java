package org.seldom.estimators.internal.importance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.estimators.internal.pilots.InputTrial;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.samplers.internal.Bits;

/**
 * Looks for the likeliest ways of meeting a goal, where the inputs settle the events. It strips a
 * hit of every unlikely state that it can do without, the least likely first, and crosses good
 * modes with other hits to find their neighbours. Sampling alone can miss a way that holds most of
 * the probability, and then gives a precise wrong answer.
 */
final class ModeSearch {
  /** The inputs that are in their less likely state, and the probability that all of them are. */
  record Mode(BitSet inputs, double probability) {}

  private static final double WORK = 2e7;
  private static final int FEWEST_TRIALS = 3000;
  private static final int MOST_TRIALS = 20_000;
  private static final int PARENTS = 16;

  private final Pilot pilot;
  private final InputTrial trial;
  private final int trials;
  private final long[] usual;
  private final double[] rarities;
  private final Map<BitSet, Mode> found = new LinkedHashMap<>();
  private final List<Mode> parents = new ArrayList<>();

  ModeSearch(Model model, Goal goal, Pilot pilot) {
    this.pilot = pilot;
    BinaryInputs inputs = model.inputs();
    double[] truth = inputs.probabilities();
    trial = new InputTrial(inputs, goal);
    // These runs have many more ones than usual, and cost more.
    trials = Pilot.size(WORK, 4 * model.costs().inputRun(), FEWEST_TRIALS, MOST_TRIALS);
    usual = Bits.empty(truth.length);
    IntStream.range(0, truth.length).filter(i -> truth[i] > 0.5).forEach(i -> Bits.flip(usual, i));
    rarities = Arrays.stream(truth).map(p -> Math.min(p, 1 - p)).toArray();
  }

  /** Searches on from these hits, taking them in turn. */
  void explore(List<long[]> hits) {
    Runs runs = pilot.runs(hits.isEmpty() ? 0 : trials);
    for (int turn = 0; runs.next(); turn++) {
      long[] start = hits.get(turn / 2 % hits.size()).clone();
      if (turn % 2 == 0 || parents.isEmpty() || cross(start, runs.random())) {
        strip(start, runs);
      }
    }
  }

  /** All modes found, the likeliest first. */
  List<Mode> modes() {
    return found.values().stream()
        .sorted(Comparator.comparingDouble(Mode::probability).reversed())
        .toList();
  }

  /** The inputs with just this mode's unlikely states. */
  long[] bitsOf(Mode mode) {
    long[] bits = usual.clone();
    mode.inputs().stream().forEach(input -> Bits.flip(bits, input));
    return bits;
  }

  /** Adds a good mode to a hit, less one of its inputs, and says whether that still hits. */
  private boolean cross(long[] bits, RandomGenerator random) {
    int[] parent = parents.get(random.nextInt(parents.size())).inputs().stream().toArray();
    int dropped = random.nextInt(Math.max(1, parent.length));
    for (int k = 0; k < parent.length; k++) {
      boolean unlikely =
          InputSimulation.isSet(bits, parent[k]) != InputSimulation.isSet(usual, parent[k]);
      if (unlikely == (k == dropped)) {
        Bits.flip(bits, parent[k]);
      }
    }
    return trial.meetsGoal(bits, random);
  }

  private void strip(long[] bits, Runs runs) {
    BitSet unlikely = BitSet.valueOf(bits);
    unlikely.xor(BitSet.valueOf(usual));
    // Noise in the order lets one hit lead to several modes.
    double noise = 2 * runs.random().nextExponential();
    Map<Integer, Double> keys = new HashMap<>();
    unlikely.stream()
        .forEach(
            input ->
                keys.put(input, Math.log(rarities[input]) + noise * runs.random().nextGaussian()));
    for (int input : unlikely.stream().boxed().sorted(Comparator.comparing(keys::get)).toList()) {
      if (!runs.next()) {
        return;
      }
      Bits.flip(bits, input);
      if (trial.meetsGoal(bits, runs.random())) {
        unlikely.clear(input);
      } else {
        Bits.flip(bits, input);
      }
    }
    keep(
        new Mode(
            unlikely,
            unlikely.stream().mapToDouble(input -> rarities[input]).reduce(1, (x, y) -> x * y)));
  }

  private void keep(Mode mode) {
    if (mode.probability() >= Double.MIN_NORMAL && found.putIfAbsent(mode.inputs(), mode) == null) {
      parents.add(mode);
      if (parents.size() > PARENTS) {
        parents.remove(Collections.min(parents, Comparator.comparingDouble(Mode::probability)));
      }
    }
  }
}
