package org.seldom.estimators.internal.importance;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.estimators.internal.pilots.InputTrial;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.SlicedSimulation;
import org.seldom.samplers.internal.Bits;

/** Makes runs from a mixture of tilts, 64 at a time where it can, and reports those that hit. */
final class TiltedRuns {
  /** Runs whose parts of the mixture are drawn together, so that each part fills whole words. */
  private static final int BATCH = 8192;

  private final Mixture mixture;
  private final Goal goal;
  private final InputTrial trial;
  private final @Nullable SlicedSimulation sliced;
  private final long[] words;
  private final long[][] lanes = new long[Long.SIZE][];
  private final int[] runsOfPart;

  TiltedRuns(BinaryInputs inputs, Goal goal, Mixture mixture) {
    this.mixture = mixture;
    this.goal = goal;
    trial = new InputTrial(inputs, goal);
    sliced = sliced(trial.simulation(), goal);
    words = new long[mixture.inputCount()];
    Arrays.setAll(lanes, lane -> Bits.empty(words.length));
    runsOfPart = new int[mixture.size()];
  }

  private static @Nullable SlicedSimulation sliced(InputSimulation simulation, Goal goal) {
    return goal.asksOnlyWhetherAny() && simulation instanceof SlicedSimulation system
        ? system
        : null;
  }

  /** The nominal cost of a run, if about a third of them hit. */
  double runCost(Costs costs) {
    double ones = mixture.meanSum();
    double evaluation = sliced == null ? costs.inputRun() + ones : costs.batchRun();
    return 5
        + evaluation
        + words.length / 10.0
        + ones * 2
        + mixture.size() * (ones + words.length / 64.0 + 15) / 3;
  }

  /** Makes the runs, and passes the inputs of each hit in an array that is then reused. */
  void run(Runs runs, Consumer<long[]> onHit) {
    RandomGenerator random = runs.random();
    if (!runs.allowsBatches()) {
      while (runs.next()) {
        mixture.proposal(mixture.drawPart(random)).drawBits(random, lanes[0]);
        if (trial.meetsGoal(lanes[0], random)) {
          onHit.accept(lanes[0]);
        }
      }
      return;
    }
    for (int size = nextBatch(runs); size > 0; size = nextBatch(runs)) {
      Arrays.fill(runsOfPart, 0);
      for (int run = 0; run < size; run++) {
        runsOfPart[mixture.drawPart(random)]++;
      }
      for (int part = 0; part < runsOfPart.length; part++) {
        for (int left = runsOfPart[part]; left > 0; left -= Long.SIZE) {
          mixture.proposal(part).drawWords(random, words);
          runLanes(left >= Long.SIZE ? -1 : (1L << left) - 1, random, onHit);
        }
      }
    }
  }

  /** Runs that are made one by one may be slow, so their batches start small and can be cut. */
  private int nextBatch(Runs runs) {
    return runs.nextBatch(sliced != null ? BATCH : Math.min(BATCH, Long.SIZE + runs.made()));
  }

  private void runLanes(long used, RandomGenerator random, Consumer<long[]> onHit) {
    long wanted =
        sliced == null
            ? used
            : used & (goal.contains(0) ? ~sliced.anyEvent(words) : sliced.anyEvent(words));
    if (wanted == 0) {
      return;
    }
    for (int input = 0; input < words.length; input++) {
      for (long rest = words[input] & wanted; rest != 0; rest &= rest - 1) {
        Bits.set(lanes[Long.numberOfTrailingZeros(rest)], input);
      }
    }
    for (long rest = wanted; rest != 0; rest &= rest - 1) {
      long[] bits = lanes[Long.numberOfTrailingZeros(rest)];
      if (sliced != null || trial.meetsGoal(bits, random)) {
        onHit.accept(bits);
      }
      Arrays.fill(bits, 0);
    }
  }
}
