package org.seldom.problems.gaussian;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.TailoredEstimators;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.Lazy;

/**
 * Correlated standard normal or t variables, each with an interval outside which its event occurs.
 */
final class Gaussian implements Problem, TailoredEstimators {
  private static final int MOST_COUNTED_RUNS = 16;
  private static final int COUNTED_VARIABLES = 16_000;
  private static final int COUNTED_PROBES = 4;

  private final Correlation correlation;
  private final Bounds bounds;
  private final EventProbabilities probabilities;

  private final int certainEvents;
  private final Costs costs;
  private final Lazy<Optional<ExponentialTilts>> tilts;

  Gaussian(Correlation correlation, Bounds bounds) {
    this.correlation = correlation;
    this.bounds = bounds;
    probabilities = bounds.probabilities();
    certainEvents = bounds.certainEvents();
    costs = countCosts();
    tilts =
        new Lazy<>(
            () ->
                correlation instanceof Autocorrelation && bounds.size() > 1
                    ? SeriesTilts.of(correlation.between(0, 1), bounds)
                    : Optional.empty());
  }

  @Override
  public int eventCount() {
    return bounds.size();
  }

  @Override
  public Simulation newSimulation() {
    Student student = bounds.student();
    return student == null
        ? new GaussianSimulation(correlation, bounds)
        : new StudentSimulation(correlation, bounds, student);
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    return Optional.of(probabilities);
  }

  @Override
  public Optional<BinaryInputs> binaryInputs() {
    return Optional.of(new Signs(correlation.normals(), () -> (InputSimulation) newSimulation()));
  }

  @Override
  public Optional<ExponentialTilts> exponentialTilts() {
    return tilts.get();
  }

  @Override
  public Optional<Costs> costs() {
    return Optional.of(costs);
  }

  private Costs countCosts() {
    double run = 20 + 2.0 * correlation.normals() + correlation.cost() + 2.0 * eventCount();
    return new Costs(
        run,
        bounds.student() == null ? 45 + 2 * visitsPerProbe() : 150 + 5.0 * eventCount(),
        run + correlation.normals(),
        run);
  }

  /** Counted on a fixed stream, since it depends on how thresholds and correlations combine. */
  private double visitsPerProbe() {
    if (probabilities.total() < Double.MIN_NORMAL) {
      return 0;
    }
    AliasTable index =
        AliasTable.of(IntStream.range(0, eventCount()).mapToDouble(probabilities::get).toArray());
    GaussianSimulation simulation = new GaussianSimulation(correlation, bounds);
    RandomStream random = RandomStream.of(0);
    int runs = Math.max(1, Math.min(MOST_COUNTED_RUNS, COUNTED_VARIABLES / eventCount()));
    for (int run = 0; run < runs; run++) {
      simulation.simulate(random, Events.counting());
      for (int probe = 0; probe < COUNTED_PROBES; probe++) {
        simulation.force(index.sample(random), random, Events.counting());
      }
    }
    return (double) simulation.visited() / (runs * COUNTED_PROBES);
  }

  @Override
  public Optional<Solver> solver() {
    return Optional.of(new OneFactorSolver(correlation, bounds));
  }

  @Override
  public Map<String, Estimator> tailoredEstimators() {
    return Map.of("minimax-tilting", new TiltedBox(correlation, bounds));
  }

  @Override
  public int fewestEvents() {
    return certainEvents;
  }

  @Override
  public boolean eventsAreIndependent() {
    return correlation.isIdentity() && bounds.student() == null;
  }

  @Override
  public String eventName(int event) {
    return "variable " + (event + 1);
  }
}
