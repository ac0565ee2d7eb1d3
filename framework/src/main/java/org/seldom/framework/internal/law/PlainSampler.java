package org.seldom.framework.internal.law;

import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.Simulation;

/** Plain runs, in batches where the problem has them. */
record PlainSampler(Variable variable) implements LawSampler {
  private static final int BATCH = 1 << 14;

  /** Beyond this, going through every count after each batch would cost more than batches save. */
  private static final int MOST_VALUES = 1 << 12;

  @Override
  public BiConsumer<Runs, Masses> newWorker() {
    ToDoubleFunction<RandomGenerator> draws = variable.newDraws();
    Simulation simulation = variable.problem().newSimulation();
    boolean countable =
        variable.model().filter(model -> !model.goal().weighted()).isPresent()
            && variable.most() < MOST_VALUES;
    return (runs, masses) -> {
      if (countable && runs.allowsBatches() && simulation instanceof BatchSimulation batches) {
        int[] counts = new int[Math.max(2, (int) variable.most() + 1)];
        for (int size = runs.nextBatch(BATCH); size > 0; size = runs.nextBatch(BATCH)) {
          batches.countValues(runs.random(), size, counts);
        }
        IntStream.range(0, counts.length)
            .filter(w -> counts[w] > 0)
            .forEach(w -> masses.addRuns(w, 1, counts[w]));
        return;
      }
      while (runs.next()) {
        masses.addRuns(draws.applyAsDouble(runs.random()), 1, 1);
      }
    };
  }

  @Override
  public double runCost() {
    return variable.runCost();
  }

  @Override
  public double heaviest(double edge, boolean above) {
    return 1;
  }
}
