package org.seldom.problems.reliability.internal.system;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.Estimator;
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
import org.seldom.problems.reliability.internal.diagram.DiagramBuilder;
import org.seldom.problems.reliability.internal.diagram.MinimalSets;
import org.seldom.samplers.internal.Lazy;

/**
 * A system's components and the circuit of its failure, with what is derived from them on demand.
 */
public final class Structure {
  /** The budget for the circuit's diagram, and again for that of its minimal cut sets, in steps. */
  private static final long LISTING_STEPS = 2_000_000;

  /** The budget for the diagram that gives a ranking exactly. */
  private static final long RANKING_STEPS = 10_000_000;

  private final List<String> names;
  private final Chances chances;
  private final Circuit circuit;
  private final Failures failures;
  private final Lazy<GateCounters> counters;
  private final Lazy<Optional<Diagram>> diagram;
  private final Lazy<Optional<MinimalSets>> minimalSets;
  private final Lazy<Reduction> reduction;
  private final RareFailures rareFailures;

  public Structure(List<String> names, double[] probabilities, Circuit circuit) {
    this.names = List.copyOf(names);
    this.chances = Chances.of(probabilities);
    this.circuit = circuit;
    failures = new Failures(probabilities);
    counters = new Lazy<>(() -> new GateCounters(circuit));
    diagram = new Lazy<>(() -> DiagramBuilder.exact(circuit, chances, LISTING_STEPS));
    minimalSets =
        new Lazy<>(() -> diagram.get().flatMap(made -> MinimalSets.of(made, LISTING_STEPS)));
    reduction = new Lazy<>(() -> Reduction.of(circuit, chances));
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
    return diagram.get();
  }

  /** The minimal cut sets, if they are quick to find. */
  public Optional<MinimalSets> minimalSets() {
    return minimalSets.get();
  }

  Reduction reduction() {
    return reduction.get();
  }

  /** The probability of a goal that asks only whether the system fails, if the budget allows. */
  public OptionalDouble solve(Goal goal, double budget) {
    Reduction reduced = reduction();
    return DiagramBuilder.exact(
            reduced.circuit(), reduced.chances(), (long) (budget / DiagramBuilder.STEP_COST))
        .stream()
        .mapToDouble(made -> made.probability(reduced.chances(), !goal.contains(0)))
        .findAny();
  }

  /** A {@link ComponentRanking}: exact where the diagram fits its budget, and otherwise sampled. */
  public List<ComponentRanking.Component> rank(
      RandomGenerator random, BooleanSupplier mayGoOn, Warnings warnings) {
    Reduction reduced = reduction();
    Importances importances =
        DiagramBuilder.exact(reduced.circuit(), reduced.chances(), RANKING_STEPS)
            .map(made -> reduced.expand(made.importances(reduced.chances())))
            .orElseGet(() -> sampleImportances(random, mayGoOn, warnings));
    return importances.ranked(names, chances.toArray());
  }

  /** The components' measures, from failed states that are drawn within an envelope. */
  Importances sampleImportances(
      RandomGenerator random, BooleanSupplier mayGoOn, Warnings warnings) {
    Reduction reduced = reduction();
    Circuit gates = reduced.circuit();
    Envelope.Tried tried = rareFailures.aroundFailure();
    SlicedSimulation system =
        new TopOnly(new SlicedRuns(new Failures(reduced.chances().toArray()), gates));
    return reduced.expand(
        new SampledImportances(reduced.chances(), system, gates.isCoherent())
            .estimate(
                tried.envelope().newSampler(),
                tried.trial().runCost(),
                gates.cost(),
                random,
                mayGoOn,
                warnings));
  }

  public Map<String, Estimator> estimators() {
    return rareFailures.estimators();
  }
}
