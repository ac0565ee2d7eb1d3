package org.seldom.estimators.internal.plain;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.internal.law.LawEstimator;
import org.seldom.framework.internal.law.LawPlan;
import org.seldom.framework.internal.law.LawQuestion;
import org.seldom.framework.internal.law.LawSampler;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.input.Doc;

/** 1{W ∈ A}. */
@Doc("Plain simulation: the share of runs that meet the target.")
public record Raw() implements Estimator, LawEstimator {
  private static final int BATCH = 1 << 14;

  @Override
  public Plan bind(Model model, Pilot pilot) {
    Problem problem = model.problem();
    Goal goal = model.goal();
    boolean batched = !goal.weighted() && problem.newSimulation() instanceof BatchSimulation;
    double cost = batched ? model.costs().batchRun() : model.costs().run();
    return MeanPlan.of(
        0,
        1,
        cost,
        () -> {
          Simulation simulation = problem.newSimulation();
          Events events = goal.newEvents();
          return (runs, moments) -> {
            int hits =
                batched && runs.allowsBatches()
                    ? hitsInBatches((BatchSimulation) simulation, goal, runs)
                    : hitsOneByOne(simulation, goal, events, runs);
            moments.add(1, hits);
            moments.add(0, runs.made() - hits);
          };
        });
  }

  @Override
  public Optional<Plan> bindAll(List<Model> models, Pilot pilot) {
    return Optional.of(SharedHits.plan(models));
  }

  @Override
  public LawPlan bindLaw(LawQuestion question, Pilot pilot) {
    return LawPlan.of(question, LawSampler.plain(question.variable()), pilot);
  }

  private static int hitsInBatches(BatchSimulation simulation, Goal goal, Runs runs) {
    int hits = 0;
    for (int size = runs.nextBatch(BATCH); size > 0; size = runs.nextBatch(BATCH)) {
      hits += simulation.countHits(runs.random(), size, goal);
    }
    return hits;
  }

  private static int hitsOneByOne(Simulation simulation, Goal goal, Events events, Runs runs) {
    RandomGenerator random = runs.random();
    int hits = 0;
    while (runs.next()) {
      events.clear();
      simulation.simulate(random, events);
      hits += goal.contains(events.value()) ? 1 : 0;
    }
    return hits;
  }
}
