package org.seldom.problems.reliability.internal.network;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.TailoredEstimators;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.SequenceSimulation;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.SlicedSimulation;
import org.seldom.framework.problem.Solver;
import org.seldom.problems.reliability.internal.components.ComponentInputs;
import org.seldom.problems.reliability.internal.components.Failures;
import org.seldom.problems.reliability.internal.cutsets.CutSetProblem;
import org.seldom.problems.reliability.internal.graph.Connectivity;
import org.seldom.problems.reliability.internal.graph.Network;
import org.seldom.problems.reliability.internal.system.CutSetCensus;
import org.seldom.problems.reliability.internal.system.SystemSolver;
import org.seldom.samplers.Budget;
import org.seldom.samplers.internal.Lazy;

/**
 * A network whose events are its minimal cut sets. The list counts them; whether there is any to
 * count is quicker to learn from the graph.
 */
final class CountedNetwork implements Problem, TailoredEstimators, CutSetCensus.Source {
  private final Network network;
  private final NetworkProblem whole;
  private final CutSetProblem cuts;
  private final BinaryInputs cutInputs;
  private final Failures failures;
  private final Lazy<Costs> costs;

  CountedNetwork(Network network, NetworkProblem whole, CutSetProblem cuts) {
    this.network = network;
    this.whole = whole;
    this.cuts = cuts;
    cutInputs = cuts.binaryInputs().orElseThrow();
    failures = new Failures(network.chances.toArray());
    costs = new Lazy<>(this::countCosts);
  }

  @Override
  public int eventCount() {
    return cuts.eventCount();
  }

  @Override
  public Simulation newSimulation() {
    return new PlainRuns();
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    return cuts.eventProbabilities();
  }

  @Override
  public Optional<BinaryInputs> binaryInputs() {
    return Optional.of(new Links());
  }

  @Override
  public Optional<Solver> solver() {
    return Optional.of(
        new SystemSolver(
            (goal, budget) ->
                (goal.asksOnlyWhetherAny() ? whole.solve(goal, budget) : OptionalDouble.empty())
                    .orElseGet(() -> cuts.solver().orElseThrow().solve(goal, budget)),
            (goal, budget) ->
                goal.asksOnlyWhetherAny()
                    ? whole.solveLog(goal, budget)
                    : cuts.solver().orElseThrow().solveLog(goal, budget),
            SystemSolver.OTHER));
  }

  @Override
  public Optional<ComponentRanking> componentRanking() {
    return whole.componentRanking();
  }

  @Override
  public Optional<CutSetCensus> census(int likeliest, Budget budget) {
    return cuts.census(likeliest, budget);
  }

  @Override
  public Map<String, Estimator> tailoredEstimators() {
    return whole.tailoredEstimators();
  }

  @Override
  public Optional<Costs> costs() {
    return Optional.of(costs.get());
  }

  private Costs countCosts() {
    Costs listed = cuts.costs().orElseThrow();
    NetworkRuns.Trial trial = NetworkRuns.tryOut(network, failures, 0);
    // Counting the cuts of failed runs is needed for some goals only, so half of it is charged.
    double counting = trial.down() * (network.links() + listed.run()) / 2;
    return new Costs(listed.run(), listed.probe(), listed.inputRun(), trial.batchRun() + counting);
  }

  @Override
  public int fewestEvents() {
    return cuts.fewestEvents();
  }

  @Override
  public boolean eventsAreIndependent() {
    return cuts.eventsAreIndependent();
  }

  @Override
  public String eventName(int event) {
    return cuts.eventName(event);
  }

  private final class PlainRuns implements ForcingSimulation, BatchSimulation {
    private final ForcingSimulation listed = (ForcingSimulation) cuts.newSimulation();
    private final InputSimulation counter = cutInputs.newSimulation();
    private final NetworkRuns sliced = new NetworkRuns(network, failures, 0);
    private final Events counted = Events.counting();

    @Override
    public void simulate(RandomGenerator random, Events events) {
      listed.simulate(random, events);
    }

    @Override
    public void force(int event, RandomGenerator random, Events events) {
      listed.force(event, random, events);
    }

    @Override
    public int countHits(RandomGenerator random, int runs, Goal goal) {
      if (goal.asksOnlyWhetherAny()) {
        return sliced.countHits(random, runs, goal);
      }
      int hits = 0;
      for (int left = runs; left > 0; left -= Long.SIZE) {
        long down = sliced.drawSlice(random, left);
        hits += goal.contains(0) ? Math.min(left, Long.SIZE) - Long.bitCount(down) : 0;
        for (; down != 0; down &= down - 1) {
          counted.clear();
          counter.simulate(sliced.failedIn(Long.numberOfTrailingZeros(down)), random, counted);
          hits += goal.contains(counted.value()) ? 1 : 0;
        }
      }
      return hits;
    }
  }

  private final class Links extends ComponentInputs {
    Links() {
      super(network.chances, true);
    }

    @Override
    public InputSimulation newSimulation() {
      return new FromLinks();
    }

    @Override
    public int fewestEvents(int sum) {
      return cutInputs.fewestEvents(sum);
    }

    @Override
    public int mostEvents(int sum) {
      return cutInputs.mostEvents(sum);
    }
  }

  private final class FromLinks implements SlicedSimulation, SequenceSimulation {
    private final InputSimulation counter = cutInputs.newSimulation();
    private final Connectivity connectivity = new Connectivity(network);

    @Override
    public void simulate(long[] inputs, RandomGenerator random, Events events) {
      counter.simulate(inputs, random, events);
    }

    @Override
    public long anyEvent(long[] inputs) {
      return connectivity.anyEvent(inputs);
    }

    @Override
    public int stepsToFirstEvent(int[] order) {
      return connectivity.stepsToFirstEvent(order);
    }
  }
}
