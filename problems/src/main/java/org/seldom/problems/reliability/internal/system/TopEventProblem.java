package org.seldom.problems.reliability.internal.system;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.SequenceSimulation;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;
import org.seldom.problems.reliability.internal.circuit.GateCounters;
import org.seldom.problems.reliability.internal.circuit.SlicedRuns;
import org.seldom.problems.reliability.internal.circuit.TopOnly;
import org.seldom.problems.reliability.internal.components.ComponentInputs;
import org.seldom.problems.reliability.internal.diagram.Diagram;
import org.seldom.samplers.internal.Lazy;

/** A system whose cut sets are not listed, so that its failure is its only event. */
public final class TopEventProblem extends SystemProblem {

  private final String name;
  private final String whyUncounted;
  private final Lazy<Integer> fewestFailures;

  public TopEventProblem(
      Structure structure, String name, String whyUncounted, ModelCase modelCase) {
    super(structure, modelCase);
    this.name = name;
    this.whyUncounted = whyUncounted;
    fewestFailures =
        new Lazy<>(
            () ->
                structure
                    .diagram()
                    .map(Diagram::fewestOnes)
                    .orElseGet(structure.circuit()::fewestFailures));
  }

  @Override
  public int eventCount() {
    return 1;
  }

  @Override
  public Simulation newSimulation() {
    return new PlainRuns();
  }

  @Override
  public Optional<BinaryInputs> binaryInputs() {
    return Optional.of(new Inputs());
  }

  @Override
  public Optional<Solver> solver() {
    return Optional.of(
        new SystemSolver(
            (goal, budget) ->
                goal.contains(0) == goal.contains(1)
                    ? (goal.contains(0) ? 1 : 0)
                    : structure.solve(goal, budget).orElseThrow(TopEventProblem::tooLarge),
            (goal, budget) ->
                goal.contains(0) || goal.contains(1)
                    ? structure.solveLog(goal, budget)
                    : Double.NEGATIVE_INFINITY,
            SystemSolver.TREE));
  }

  /** The refusal of a solver whose diagram has passed its budget. */
  public static NotApplicableException tooLarge() {
    return new NotApplicableException(
        "the decision diagram of this model is too large to solve it exactly; use auto");
  }

  @Override
  public Optional<Costs> costs() {
    double evaluation = structure.circuit().cost() + structure.circuit().inputs();
    double run = structure.failures().runCost() + evaluation;
    return Optional.of(new Costs(run, run, evaluation, structure.sliceCost() / Long.SIZE));
  }

  @Override
  public int mostEvents() {
    return structure.isPlainlyAlways(false) ? 0 : 1;
  }

  @Override
  public int fewestEvents() {
    return structure.isPlainlyAlways(true) ? 1 : 0;
  }

  @Override
  public Optional<String> whyUncounted() {
    return Optional.of(whyUncounted);
  }

  @Override
  public String eventName(int event) {
    return name;
  }

  private final class PlainRuns implements BatchSimulation {
    private final SlicedRuns sliced = new SlicedRuns(structure.failures(), structure.circuit());
    private final long[] failed = structure.failures().newRun();

    @Override
    public void simulate(RandomGenerator random, Events events) {
      structure.failures().drawRun(random, failed);
      events.addBits(0, sliced.isDown(failed) ? 1 : 0);
    }

    @Override
    public int countHits(RandomGenerator random, int runs, Goal goal) {
      return sliced.countHits(random, runs, goal);
    }
  }

  private final class Inputs extends ComponentInputs {
    Inputs() {
      super(structure.chances(), structure.circuit().isCoherent());
    }

    @Override
    public InputSimulation newSimulation() {
      SlicedRuns sliced = new SlicedRuns(structure.failures(), structure.circuit());
      return monotone() ? new FromSequences(sliced) : new TopOnly(sliced);
    }

    @Override
    public int mostEvents(int sum) {
      return sum < fewestFailures.get() ? 0 : 1;
    }
  }

  private final class FromSequences extends TopOnly implements SequenceSimulation {
    private final GateCounters counters = structure.counters();
    private final int[] scratch = counters.newScratch();

    FromSequences(SlicedRuns sliced) {
      super(sliced);
    }

    @Override
    public int stepsToFirstEvent(int[] order) {
      return counters.stepsToTop(order, scratch);
    }
  }
}
