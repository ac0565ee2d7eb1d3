package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;

/** Runs several independent sequences in turn, and keeps each for the probes that follow. */
final class RecordsSimulation implements ForcingSimulation {
  private final PatternProblem problem;
  private final PatternSimulation sequence;
  private final int[] offsets;
  private final long[] kept;
  private int current;

  RecordsSimulation(PatternProblem problem) {
    this.problem = problem;
    sequence = new PatternSimulation(problem);
    offsets = new int[problem.lengths.length + 1];
    for (int record = 0; record < problem.lengths.length; record++) {
      turnTo(record);
      offsets[record + 1] = offsets[record] + 2 * sequence.wordsInUse();
    }
    kept = new long[offsets[problem.lengths.length]];
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    for (int record = 0; record < problem.lengths.length; record++) {
      turnTo(record);
      sequence.simulate(random, events);
      sequence.save(kept, offsets[record]);
    }
  }

  @Override
  public void force(int event, RandomGenerator random, Events events) {
    int found = Arrays.binarySearch(problem.firstEvents, event);
    int record = found >= 0 ? found : -found - 2;
    if (record != current) {
      turnTo(record);
      sequence.restore(kept, offsets[record]);
    }
    sequence.force(event - problem.firstEvents[record], random, events);
  }

  private void turnTo(int record) {
    current = record;
    sequence.resize(problem.lengths[record], problem.firstEvents[record]);
  }
}
