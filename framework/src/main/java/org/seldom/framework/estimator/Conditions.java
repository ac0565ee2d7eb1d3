package org.seldom.framework.estimator;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Solver;
import org.seldom.samplers.Budget;

/**
 * Asks for the probabilities of goals. A run's value for each is the weight that it gives to it.
 */
record Conditions(List<Model> conditions) implements Question {
  /** Below this, a solver's answer is found again in logarithms. */
  private static final double SMALL = 1e-280;

  @Override
  public Variable variable() {
    return Variable.of(conditions.get(0));
  }

  Model only() {
    if (conditions.size() > 1) {
      throw new NotApplicableException("takes these targets one at a time");
    }
    return conditions.get(0);
  }

  @Override
  public boolean needsMore(boolean above, double value, double probability) {
    return conditions.stream()
        .flatMap(model -> model.goal().ranges().stream())
        .anyMatch(range -> above ? value < (double) range.first() : value > (double) range.last());
  }

  @Override
  public List<FarEnd> farEnds(PilotLaw seen, double pivot) {
    double probability =
        only().goal().ranges().stream()
            .mapToDouble(
                range -> seen.tail((double) range.first()) - seen.tail((double) range.last() + 1))
            .sum();
    return List.of(new FarEnd(only(), probability));
  }

  @Override
  public Plan plan(WeightedRuns runs, Supplier<PilotLaw> seen, List<CrossCheck<?>> checks) {
    Supplier<SharedRuns.Values> values =
        () -> new Hits(conditions.stream().map(Model::goal).toArray(Goal[]::new), runs.newWorker());
    List<MeanPlan> parts =
        conditions.stream().map(model -> part(model.goal(), runs, values)).toList();
    return Plans.with(
        runs,
        parts.size() > 1
            ? SharedRuns.of(parts, runs.runCost(), values)
            : checks.isEmpty() ? parts.get(0) : checks.get(0).applyTo(parts.get(0)));
  }

  private static MeanPlan part(Goal goal, WeightedRuns source, Supplier<SharedRuns.Values> values) {
    List<Goal.Range> ranges = goal.ranges();
    double heaviest =
        ranges.isEmpty()
            ? 0
            : Math.min(
                source.heaviest((double) ranges.get(0).first(), true),
                source.heaviest((double) ranges.get(ranges.size() - 1).last() + 1, false));
    return MeanPlan.of(
        0,
        heaviest,
        source.runCost(),
        () -> {
          SharedRuns.Values hits = values.get();
          return (runs, moments) -> hits.run(runs, new Moments[] {moments});
        });
  }

  @Override
  public Plan solve(Solver solver, Budget budget) {
    double answer = solver.solve(only().goal(), budget);
    if (!(answer >= 0 && answer <= 1 + 1e-6)) {
      throw new IllegalStateException("the solver gave " + answer + ", which is no probability");
    }
    try {
      return answer >= SMALL
          ? Plans.solved(answer)
          : Plans.solvedInLogs(solver.solveLog(only().goal(), budget));
    } catch (NotApplicableException e) {
      if (answer >= TinyUnit.LEAST_PLAIN) {
        return Plans.solved(answer);
      }
      throw new NotApplicableException(
          "the answer is 0 or below 1e-300, and so needs logarithms, but " + e.getMessage());
    }
  }

  /** Adds up one thread's weights by goal. */
  private static final class Hits implements SharedRuns.Values, Masses {
    private final Goal[] goals;
    private final BiConsumer<Runs, Masses> worker;
    private final double[] weights;
    private Moments[] moments = {};

    Hits(Goal[] goals, BiConsumer<Runs, Masses> worker) {
      this.goals = goals;
      this.worker = worker;
      weights = new double[goals.length];
    }

    @Override
    public void run(Runs runs, Moments[] into) {
      moments = into;
      worker.accept(runs, this);
    }

    @Override
    public void addRuns(double value, double weight, int runs) {
      for (int i = 0; i < goals.length; i++) {
        if (goals[i].contains((long) value)) {
          moments[i].add(weight, runs);
        }
      }
    }

    @Override
    public void add(double value, double weight) {
      for (int i = 0; i < goals.length; i++) {
        weights[i] += goals[i].contains((long) value) ? weight : 0;
      }
    }

    @Override
    public void endRun() {
      for (int i = 0; i < goals.length; i++) {
        moments[i].add(weights[i]);
        weights[i] = 0;
      }
    }
  }
}
