package org.seldom.problems.reliability.internal.cutsets;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.SequenceSimulation;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.SlicedSimulation;
import org.seldom.framework.problem.Solver;
import org.seldom.problems.reliability.internal.circuit.GateCounters;
import org.seldom.problems.reliability.internal.circuit.SlicedRuns;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.components.ComponentInputs;
import org.seldom.problems.reliability.internal.system.CutSetCensus;
import org.seldom.problems.reliability.internal.system.ModelCase;
import org.seldom.problems.reliability.internal.system.Structure;
import org.seldom.problems.reliability.internal.system.SystemProblem;
import org.seldom.problems.reliability.internal.system.SystemSolver;
import org.seldom.samplers.Budget;
import org.seldom.samplers.internal.Lazy;

/** A system whose event i is that all components of cut set i have failed. */
public final class CutSetProblem extends SystemProblem {
  /** Nominal nanoseconds of enumeration below which no cleverer method is tried first. */
  private static final double TRIFLE = 1e7;

  private final CutSets sets;
  private final EventProbabilities probabilities;
  private final @Nullable StateTable table;
  private final Lazy<CutSetSimulation.Tuning> tuning;
  private final int[] fewestFailed;
  private final int[] mostFailed;
  private final int certainSets;

  /** For sets that are known to be those of the structure's circuit. */
  public CutSetProblem(Structure structure, CutSets sets, ModelCase modelCase) {
    super(structure, modelCase);
    this.sets = sets;
    double[] ofSets = sets.probabilities(structure.chances());
    probabilities = EventProbabilities.of(ofSets);
    certainSets =
        (int)
            IntStream.range(0, sets.count())
                .filter(
                    set ->
                        ofSets[set] == 1
                            && Arrays.stream(sets.members(set))
                                .allMatch(member -> structure.chances().works(member) == 0))
                .count();
    table = StateTable.fits(sets) ? new StateTable(structure, sets) : null;
    tuning = new Lazy<>(() -> CutSetSimulation.tune(structure, sets, ofSets));
    fewestFailed = sets.fewestFailed();
    mostFailed = sets.mostFailed();
  }

  /** The system of some sets, each of distinct positions in the lists of components. */
  public static CutSetProblem of(List<String> names, Chances chances, int[][] sets) {
    return of(names, chances, new CutSets(sets, names.size()));
  }

  public static CutSetProblem of(List<String> names, Chances chances, CutSets sets) {
    return new CutSetProblem(
        new Structure(names, chances, sets.index().toCircuit()), sets, ModelCase.NONE);
  }

  @Override
  public int eventCount() {
    return sets.count();
  }

  @Override
  public Simulation newSimulation() {
    return table != null
        ? table.newSimulation()
        : new CutSetSimulation(structure, sets, tuning.get());
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    return Optional.of(probabilities);
  }

  @Override
  public Optional<BinaryInputs> binaryInputs() {
    return Optional.of(new Inputs());
  }

  @Override
  public Optional<Solver> solver() {
    return Optional.of(new SystemSolver(this::solve, this::solveLog, SystemSolver.OTHER));
  }

  private double solveLog(Goal goal, Budget budget) {
    if (goal.asksOnlyWhetherAny() && goal.settledFrom() > 0) {
      return structure.solveLog(goal, budget);
    }
    if (sets.components() < -Double.MIN_EXPONENT
        && of(structure.names(), structure.chances().evened(), sets).solve(goal, budget) == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    throw new NotApplicableException("these serve only W > 0 and W = 0 of a system; use auto");
  }

  private double solve(Goal goal, Budget budget) {
    CutSetEnumeration enumeration = new CutSetEnumeration(sets, structure.chances());
    if (enumeration.cost() > Math.min(TRIFLE, budget.left())) {
      Budget spare = budget.part(enumeration.cost() / 4);
      OptionalDouble answer =
          goal.asksOnlyWhetherAny() && goal.settledFrom() > 0
              ? structure.solve(goal, spare)
              : CutSetSweep.solve(sets, structure.chances(), goal, spare.left());
      if (answer.isPresent()) {
        return answer.getAsDouble();
      }
      if (enumeration.cost() > budget.left()) {
        throw new NotApplicableException(
            String.format(
                Locale.ROOT,
                "%,d cut sets over %,d components are too many to solve exactly; use auto",
                sets.count(),
                sets.components()));
      }
    }
    return enumeration.solve(goal);
  }

  @Override
  public Optional<CutSetCensus> census(int likeliest, Budget budget) {
    return Optional.of(sets.census(structure.names(), structure.chances(), likeliest));
  }

  @Override
  public Optional<Costs> costs() {
    return Optional.of(table != null ? table.costs() : tuning.get().costs());
  }

  @Override
  public int fewestEvents() {
    return certainSets;
  }

  @Override
  public boolean eventsAreIndependent() {
    return IntStream.range(0, sets.components()).allMatch(c -> sets.holding(c).length <= 1);
  }

  @Override
  public String eventName(int event) {
    return "cut set " + sets.describe(event, structure.names());
  }

  private final class Inputs extends ComponentInputs {
    Inputs() {
      super(structure.chances(), true);
    }

    @Override
    public InputSimulation newSimulation() {
      return new FromInputs();
    }

    @Override
    public int fewestEvents(int sum) {
      return fewestFailed[sum];
    }

    @Override
    public int mostEvents(int sum) {
      return mostFailed[sum];
    }
  }

  private final class FromInputs implements SlicedSimulation, SequenceSimulation {
    private final SlicedRuns sliced = new SlicedRuns(structure.failures(), structure.circuit());
    private final GateCounters counters = structure.counters();
    private final int[] scratch = counters.newScratch();
    private final int[] stack = sets.index().newStack();

    @Override
    public void simulate(long[] inputs, RandomGenerator random, Events events) {
      if (table != null) {
        table.addFailed(inputs, events);
      } else {
        sets.index().addFailed(inputs, stack, events);
      }
    }

    @Override
    public long anyEvent(long[] inputs) {
      return sliced.down(inputs);
    }

    @Override
    public int stepsToFirstEvent(int[] order) {
      return counters.stepsToTop(order, scratch);
    }
  }
}
