package org.seldom.problems.reliability.internal.system;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.SlicedSimulation;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.circuit.Circuit;
import org.seldom.problems.reliability.internal.circuit.GateCounters;
import org.seldom.problems.reliability.internal.circuit.Reduction;
import org.seldom.problems.reliability.internal.circuit.SlicedRuns;
import org.seldom.problems.reliability.internal.circuit.TopOnly;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.components.Failures;
import org.seldom.problems.reliability.internal.components.Importances;
import org.seldom.problems.reliability.internal.components.SampledImportances;
import org.seldom.problems.reliability.internal.diagram.Diagram;
import org.seldom.problems.reliability.internal.diagram.Diagrams;
import org.seldom.problems.reliability.internal.diagram.MinimalSets;
import org.seldom.samplers.Budget;
import org.seldom.samplers.internal.Lazy;

/**
 * A system's components and the circuit of its failure, with what is derived from them on demand.
 */
public final class Structure {
  /**
   * The steps for the diagram of the minimal cut sets. The race for the circuit's gets twice that.
   */
  private static final long LISTING_STEPS = 2_000_000;

  /** Nominal nanoseconds for a diagram that a study has asked for, by a ranking or the like. */
  public static final double ANALYSIS_BUDGET = 1e10;

  /** Nominal nanoseconds for a diagram that is not worth asking about. */
  private static final double TRIFLE = 4e7;

  private final List<String> names;
  private final Chances chances;
  private final Circuit circuit;
  private final Failures failures;
  private final Lazy<GateCounters> counters;
  private final Diagrams diagrams;
  private final Lazy<Diagrams> reducedDiagrams;
  private final Lazy<Optional<MinimalSets>> minimalSets;
  private final Lazy<Reduction> reduction;
  private final RareFailures rareFailures;

  public Structure(List<String> names, Chances chances, Circuit circuit) {
    this.names = List.copyOf(names);
    this.chances = chances;
    this.circuit = circuit;
    failures = new Failures(chances.toArray());
    counters = new Lazy<>(() -> new GateCounters(circuit));
    diagrams = new Diagrams(circuit, chances);
    minimalSets = new Lazy<>(() -> diagram().flatMap(made -> MinimalSets.of(made, LISTING_STEPS)));
    reduction = new Lazy<>(() -> Reduction.of(circuit, chances));
    reducedDiagrams = new Lazy<>(() -> new Diagrams(reduction().circuit(), reduction().chances()));
    rareFailures = new RareFailures(this);
  }

  public List<String> names() {
    return names;
  }

  public Chances chances() {
    return chances;
  }

  public Circuit circuit() {
    return circuit;
  }

  public Failures failures() {
    return failures;
  }

  public GateCounters counters() {
    return counters.get();
  }

  /** Nominal nanoseconds for drawing and evaluating 64 runs. */
  public double sliceCost() {
    return failures.sliceCost() + circuit.cost();
  }

  /** The circuit's diagram, if it is quick to make. */
  public Optional<Diagram> diagram() {
    return diagrams.within(2 * LISTING_STEPS);
  }

  /** The minimal cut sets, if they are quick to find. */
  public Optional<MinimalSets> minimalSets() {
    return minimalSets.get();
  }

  /**
   * A list of them, if it is quick to find and no larger than this. It comes from the smaller
   * diagram of the exact answer.
   *
   * @param mostEntries a limit on the sum of the sets' sizes
   */
  public Optional<int[][]> listMinimalSets(int mostSets, int mostEntries) {
    return reducedDiagrams
        .get()
        .within(2 * LISTING_STEPS)
        .flatMap(
            made -> MinimalSets.ifAtMost(mostSets, made, reduction().cutSetCounts(), LISTING_STEPS))
        .flatMap(
            sets ->
                sets.entries() <= mostEntries
                    ? reduction().expand(sets.unordered(), mostEntries)
                    : Optional.empty())
        .map(MinimalSets::ordered);
  }

  /** A {@link CutSetCensus.Source}. */
  Optional<CutSetCensus> census(int likeliest, Budget budget) {
    return MinimalSets.of(circuit, diagrams, budget.part(ANALYSIS_BUDGET))
        .map(sets -> CutSetCensus.of(sets, names, chances, likeliest));
  }

  Reduction reduction() {
    return reduction.get();
  }

  /** The probability of a goal that asks only whether the system fails, if the budget allows. */
  public OptionalDouble solve(Goal goal, Budget budget) {
    return solution(budget).stream()
        .mapToDouble(solved -> solved.probability(chances, !goal.contains(0)))
        .findAny();
  }

  /** The logarithm of that probability. */
  public double solveLog(Goal goal, Budget budget) {
    return solution(budget)
        .orElseThrow(TopEventProblem::tooLarge)
        .logProbability(chances, !goal.contains(0));
  }

  /** The means to exact answers, if the budget suffices. */
  public Optional<SystemDiagram> solution(Budget budget) {
    return reducedDiagrams
        .get()
        .within((long) (budget.left() / Diagrams.STEP_COST), budget)
        .map(made -> new SystemDiagram(reduction(), made));
  }

  /** Whether a little work shows that the system is down in every state, or in none. */
  boolean isPlainlyAlways(boolean down) {
    return solution(Budget.of(TRIFLE)).filter(solved -> solved.isAlways(down)).isPresent();
  }

  /** Whether its diagram takes next to no time. */
  public boolean isSmall() {
    return solution(Budget.of(TRIFLE)).isPresent();
  }

  /** A {@link ComponentRanking}: exact where the diagram fits its budget, and otherwise sampled. */
  public List<ComponentRanking.Component> rank(
      RandomGenerator random, BooleanSupplier mayGoOn, Warnings warnings) {
    Budget budget = Budget.whilst(mayGoOn);
    return solution(budget.part(ANALYSIS_BUDGET))
        .map(
            solved ->
                ExactRanking.of(names, () -> Stream.of(new ExactRanking.Part(1, solved, chances))))
        .orElseGet(
            () ->
                sampleImportances(random, budget, warnings)
                    .ranked(names, chances, Importances.Ratios.DIFFERENCES));
  }

  /** The components' measures, from failed states that are drawn within an envelope. */
  Importances sampleImportances(RandomGenerator random, Budget budget, Warnings warnings) {
    Reduction reduced = reduction();
    Circuit gates = reduced.circuit();
    Envelope.Tried tried = rareFailures.aroundFailure(budget);
    SlicedSimulation system =
        new TopOnly(new SlicedRuns(new Failures(reduced.chances().toArray()), gates));
    return reduced.expand(
        new SampledImportances(reduced.chances(), system, gates.isCoherent())
            .estimate(
                tried.envelope().newSampler(),
                tried.trial().runCost(),
                gates.cost(),
                random,
                budget,
                warnings));
  }

  public Map<String, Estimator> estimators() {
    return rareFailures.estimators();
  }

  /**
   * The plan for a weighted sum of systems' probabilities of failing, from draws within their
   * envelopes.
   */
  public static Plan envelopes(List<Structure> systems, double[] weights, Budget budget) {
    List<Envelope.Tried> parts =
        systems.stream().map(system -> system.rareFailures.aroundFailure(budget)).toList();
    return new ProposalSum(
            parts.stream().<FailureProposal>map(Envelope.Tried::envelope).toList(), weights)
        .plan(
            Long.SIZE
                * parts.stream().mapToDouble(part -> part.trial().runCost()).max().orElseThrow());
  }
}
