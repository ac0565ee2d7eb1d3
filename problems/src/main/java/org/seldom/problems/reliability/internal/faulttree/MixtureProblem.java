package org.seldom.problems.reliability.internal.faulttree;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;
import org.seldom.problems.reliability.internal.circuit.SlicedRuns;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.mef.MefProgram;
import org.seldom.problems.reliability.internal.system.ExactRanking;
import org.seldom.problems.reliability.internal.system.ModelCase;
import org.seldom.problems.reliability.internal.system.Structure;
import org.seldom.problems.reliability.internal.system.SystemProblem;
import org.seldom.problems.reliability.internal.system.SystemSolver;
import org.seldom.problems.reliability.internal.system.TopEventProblem;
import org.seldom.samplers.Budget;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.LogSums;

/**
 * A problem whose one event has the probability of a {@link Quantity} of several terms or times.
 */
final class MixtureProblem extends SystemProblem {
  private static final int OVERLAP_TRIALS = 64;

  private final Quantity quantity;
  private final List<Quantity.Term> terms;
  private final String name;

  MixtureProblem(Quantity quantity, String name, ModelCase modelCase) {
    super(quantity.union, modelCase);
    this.quantity = quantity;
    this.name = name;
    terms = quantity.terms;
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
  public Optional<Solver> solver() {
    return Optional.of(new SystemSolver(this::solve, this::solveLog, SystemSolver.TREE));
  }

  private double solveLog(Goal goal, Budget budget) {
    double spare = quantity.program.usual(quantity.totalWeight).complement();
    double log = goal.contains(0) && spare > 0 ? StrictMath.log(spare) : Double.NEGATIVE_INFINITY;
    for (Quantity.Term term : terms) {
      log =
          LogSums.add(
              log,
              StrictMath.log(quantity.program.usual(term.weight()).value())
                  + term.structure().solveLog(goal, budget.part(budget.left() / terms.size())));
    }
    if (quantity.averaged && log > Double.NEGATIVE_INFINITY) {
      throw new NotApplicableException("a mean over time is not taken in them; ask at one instant");
    }
    return log;
  }

  private double solve(Goal goal, Budget budget) {
    Quantity.Solved solved = quantity.solved(budget).orElseThrow(TopEventProblem::tooLarge);
    MefProgram.Values values = quantity.program.newValues();
    return !quantity.averaged
        ? solved.at(values, !goal.contains(0))
        : solved
            .overTime(values, !goal.contains(0), Quantity.TOLERANCE)
            .orElseThrow(
                () ->
                    new NotApplicableException(
                        "the probability changes too often within the mission to average it exactly; use auto"))
            .value();
  }

  @Override
  public Optional<ComponentRanking> componentRanking() {
    return Optional.of(
        (random, mayGoOn, warnings) ->
            quantity
                .solved(Budget.whilst(mayGoOn).part(Structure.ANALYSIS_BUDGET))
                .flatMap(this::rank)
                .orElseGet(
                    () -> {
                      warnings.add(
                          "the components of "
                              + name
                              + " are not ranked, as the model is too large; ask for one phase, at one instant");
                      return List.of();
                    }));
  }

  private Optional<List<ComponentRanking.Component>> rank(Quantity.Solved solved) {
    MefProgram.Values values = quantity.program.newValues();
    if (!quantity.averaged) {
      return Optional.of(ExactRanking.of(structure.names(), () -> solved.parts(values, 1)));
    }
    return solved
        .overTime(values, true, Quantity.TOLERANCE)
        .map(TimeMean::points)
        .map(
            points ->
                ExactRanking.of(
                    structure.names(),
                    () ->
                        points.stream()
                            .flatMap(
                                point -> solved.parts(values.at(point.time()), point.share()))));
  }

  @Override
  public Map<String, Estimator> tailoredEstimators() {
    return quantity.averaged
        ? Map.of()
        : Map.of(
            "envelope",
            (model, pilot) -> {
              Plan plan =
                  Structure.envelopes(
                      terms.stream().map(Quantity.Term::structure).toList(),
                      terms.stream()
                          .mapToDouble(term -> quantity.program.usual(term.weight()).value())
                          .toArray(),
                      pilot.budget(Double.POSITIVE_INFINITY));
              return model.goal().contains(0) ? Plans.complement(plan) : plan;
            });
  }

  @Override
  public Optional<Costs> costs() {
    double run =
        5.0 * structure.names().size()
            + terms.stream().mapToDouble(term -> term.structure().circuit().cost()).sum()
            + (quantity.averaged ? quantity.program.cost() : 0);
    return Optional.of(Costs.of(run, run));
  }

  @Override
  public Optional<String> whyUncounted() {
    return Optional.of(name + " is a mean over times, phases or paths");
  }

  @Override
  public String eventName(int event) {
    return name;
  }

  /**
   * Whether the weights of the terms that hold add up to more than 1 in some of many even-odds
   * states.
   */
  boolean overlaps() {
    if (quantity.program.usual(quantity.totalWeight).complement() >= 0) {
      return false;
    }
    PlainRuns runs = new PlainRuns();
    RandomGenerator random = RandomStream.of(0);
    return IntStream.range(0, OVERLAP_TRIALS)
        .anyMatch(
            trial -> {
              Arrays.setAll(runs.failed, word -> random.nextLong());
              return runs.weightDown() > 1 + 1e-9;
            });
  }

  /**
   * Draws the time and the components, and then the event with the weight of the systems that are
   * down.
   */
  private final class PlainRuns implements Simulation {
    private final MefProgram.Values values = quantity.program.newValues();
    private final long[] failed = structure.failures().newRun();
    private final List<SlicedRuns> systems =
        terms.stream()
            .map(term -> new SlicedRuns(structure.failures(), term.structure().circuit()))
            .toList();

    @Override
    public void simulate(RandomGenerator random, Events events) {
      double level = random.nextDouble();
      if (quantity.averaged) {
        Chances chances =
            quantity.chances(values.at((1 - random.nextDouble()) * quantity.program.missionTime()));
        Arrays.fill(failed, 0);
        for (int i = 0; i < chances.count(); i++) {
          Bits.or(failed, i, random.nextDouble() < chances.fails(i) ? 1 : 0);
        }
      } else {
        structure.failures().drawRun(random, failed);
      }
      events.addBits(0, level < weightDown() ? 1 : 0);
    }

    double weightDown() {
      double sum = 0;
      for (int i = 0; i < systems.size(); i++) {
        sum += systems.get(i).isDown(failed) ? values.get(terms.get(i).weight()).value() : 0;
      }
      return sum;
    }
  }
}
