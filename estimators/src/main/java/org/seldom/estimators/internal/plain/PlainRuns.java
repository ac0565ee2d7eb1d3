package org.seldom.estimators.internal.plain;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.estimator.Masses;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.estimator.WeightedRuns;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Simulation;

/**
 * Plain runs, each one value of weight 1. Where few values need telling apart they are counted, in
 * batches if the problem has them.
 */
public record PlainRuns(Question question, boolean usesKnownMean) implements WeightedRuns {
  private static final int BATCH = 1 << 14;

  /** Beyond this, going through every count after each block would cost more than it saves. */
  private static final int MOST_VALUES = 1 << 12;

  /** A goal whose cells are the values that must be told apart, unless those are too many. */
  private Optional<Goal> cells() {
    Variable x = question.variable();
    LongStream edges =
        question.conditions().stream().flatMapToLong(model -> Arrays.stream(model.goal().edges()));
    return x.model()
        .filter(model -> !question.conditions().isEmpty() || x.most() < MOST_VALUES)
        .map(
            model ->
                model
                    .goal()
                    .withEdges(
                        question.conditions().isEmpty()
                            ? LongStream.rangeClosed(1, Math.max(1, (long) x.most())).toArray()
                            : edges.filter(edge -> edge > 0).distinct().sorted().toArray()));
  }

  private Optional<BatchSimulation> batches(Goal cells) {
    return cells.weighted()
            || (cells.settledFrom() >= MOST_VALUES && question.conditions().size() > 1)
        ? Optional.empty()
        : question.variable().problem().ability(BatchSimulation.class);
  }

  @Override
  public BiConsumer<Runs, Masses> newWorker() {
    Goal cells = cells().orElse(null);
    if (cells == null) {
      ToDoubleFunction<RandomGenerator> draws = question.variable().newDraws();
      return (runs, masses) -> {
        while (runs.next()) {
          masses.addRuns(draws.applyAsDouble(runs.random()), 1, 1);
        }
      };
    }
    BatchSimulation batches = batches(cells).orElse(null);
    Simulation simulation =
        batches != null ? batches : question.variable().problem().newSimulation();
    return (runs, masses) -> {
      if (batches != null && runs.allowsBatches() && question.conditions().size() == 1) {
        countHits(batches, question.conditions().get(0).goal(), runs, masses);
      } else {
        count(simulation, runs.allowsBatches() ? batches : null, cells, runs, masses);
      }
    };
  }

  private static void countHits(BatchSimulation batches, Goal goal, Runs runs, Masses masses) {
    for (int size = runs.nextBatch(BATCH); size > 0; size = runs.nextBatch(BATCH)) {
      int hits = batches.countHits(runs.random(), size, goal);
      goal.ranges().stream()
          .limit(1)
          .forEach(range -> masses.addRuns((double) range.first(), 1, hits));
    }
  }

  private static void count(
      Simulation simulation,
      @Nullable BatchSimulation batches,
      Goal cells,
      Runs runs,
      Masses masses) {
    long[] edges = cells.edges();
    boolean byValue = cells.settledFrom() < MOST_VALUES;
    int[] counts = new int[1 + (byValue ? (int) cells.settledFrom() : edges.length)];
    for (int size; batches != null && (size = runs.nextBatch(BATCH)) > 0; ) {
      batches.countValues(runs.random(), size, counts);
    }
    Events events = cells.newEvents();
    while (runs.next()) {
      events.clear();
      simulation.simulate(runs.random(), events);
      counts[
          byValue
              ? (int) Math.min(events.value(), counts.length - 1)
              : cells.cellOf(events.value())]++;
    }
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        masses.addRuns((double) (byValue || i == 0 ? i : edges[i - 1]), 1, counts[i]);
      }
    }
  }

  @Override
  public double runCost() {
    boolean sliced =
        cells()
            .filter(cells -> question.conditions().size() == 1 || cells.asksOnlyWhetherAny())
            .flatMap(this::batches)
            .isPresent();
    return sliced
        ? question.variable().model().orElseThrow().costs().batchRun()
        : question.variable().runCost();
  }

  @Override
  public double heaviest(double edge, boolean above) {
    return 1;
  }

  @Override
  public boolean seeksTails() {
    return false;
  }
}
