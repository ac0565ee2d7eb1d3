package org.seldom.estimators.internal.plain;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Moments;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.SharedRuns;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Simulation;

/**
 * Plain runs that serve several goals: it counts the runs in each cell that the goals tell apart.
 */
final class SharedHits implements SharedRuns.Values {
  private static final int BATCH = 1 << 14;

  /** Up to here, every value of W has a count of its own. */
  private static final int MOST_VALUES = 1 << 12;

  private final List<Goal> goals;
  private final Goal cells;
  private final long[] edges;
  private final Simulation simulation;
  private final boolean byValue;

  private SharedHits(List<Model> models, Goal cells, boolean byValue) {
    goals = models.stream().map(Model::goal).toList();
    this.cells = cells;
    this.byValue = byValue;
    edges = cells.edges();
    simulation = models.get(0).problem().newSimulation();
  }

  static Plan plan(List<Model> models) {
    Model model = models.get(0);
    Goal cells = cellsOf(models);
    boolean byValue = !cells.weighted() && cells.settledFrom() < MOST_VALUES;
    boolean batched = byValue && model.problem().newSimulation() instanceof BatchSimulation;
    double cost =
        batched && cells.asksOnlyWhetherAny() ? model.costs().batchRun() : model.costs().run();
    return SharedRuns.of(
        Collections.nCopies(models.size(), MeanPlan.of(0, 1, cost, () -> (runs, moments) -> {})),
        cost,
        () -> new SharedHits(models, cells, byValue));
  }

  /** A goal with an edge wherever one of the models' goals has one. */
  static Goal cellsOf(List<Model> models) {
    return models
        .get(0)
        .goal()
        .withEdges(
            models.stream()
                .flatMapToLong(model -> Arrays.stream(model.goal().edges()))
                .filter(edge -> edge > 0)
                .distinct()
                .sorted()
                .toArray());
  }

  @Override
  public void run(Runs runs, Moments[] moments) {
    int[] counts = new int[1 + (byValue ? (int) cells.settledFrom() : edges.length)];
    if (byValue && runs.allowsBatches() && simulation instanceof BatchSimulation batches) {
      for (int size = runs.nextBatch(BATCH); size > 0; size = runs.nextBatch(BATCH)) {
        batches.countValues(runs.random(), size, counts);
      }
    } else {
      Events events = cells.newEvents();
      while (runs.next()) {
        events.clear();
        simulation.simulate(runs.random(), events);
        counts[
            byValue
                ? (int) Math.min(events.value(), counts.length - 1)
                : cells.cellOf(events.value())]++;
      }
    }
    for (int i = 0; i < counts.length; i++) {
      for (int goal = 0; counts[i] > 0 && goal < moments.length; goal++) {
        moments[goal].add(
            goals.get(goal).contains(byValue || i == 0 ? i : edges[i - 1]) ? 1 : 0, counts[i]);
      }
    }
  }
}
