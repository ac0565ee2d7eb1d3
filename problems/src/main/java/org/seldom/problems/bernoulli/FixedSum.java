package org.seldom.problems.bernoulli;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;
import org.seldom.samplers.ChainDesign;
import org.seldom.samplers.FixedSumDesign;
import org.seldom.samplers.FixedSumMethod;
import org.seldom.samplers.FixedSumMethods;
import org.seldom.samplers.FixedSumSampler;
import org.seldom.samplers.Inclusion;
import org.seldom.samplers.PoissonBinomial;
import org.seldom.samplers.internal.Lazy;
import org.seldom.samplers.internal.OddsTilt;

/** Independent Bernoulli variables given their sum. Event i is that variable i is 1. */
final class FixedSum implements Problem {
  private static final int MOST_INPUTS = 100_000;

  private final int size;
  private final int sum;
  private final FixedSumMethod method;
  private final FixedSumDesign design;
  private final Lazy<OddsTilt> centred;
  private final Lazy<EventProbabilities> inclusion;
  private final Lazy<FixedSumDesign> oneFewer;
  private final Lazy<Costs> costs;
  private final Lazy<double[]> logOdds;

  FixedSum(double[] probabilities, FixedSumMethod method, FixedSumDesign design) {
    this.method = method;
    this.design = design;
    size = probabilities.length;
    sum = design.sum();
    centred = new Lazy<>(() -> OddsTilt.toMean(OddsTilt.logOddsOf(probabilities), sum));
    inclusion =
        new Lazy<>(
            () ->
                EventProbabilities.of(
                    Arrays.stream(Inclusion.of(probabilities, sum).firstOrder())
                        .map(p -> Math.min(1, p))
                        .toArray()));
    oneFewer = new Lazy<>(() -> FixedSumMethods.direct().prepare(probabilities, sum - 1));
    logOdds = new Lazy<>(() -> OddsTilt.logOddsOf(probabilities));
    costs = new Lazy<>(() -> estimateCosts(probabilities));
  }

  @Override
  public int eventCount() {
    return size;
  }

  @Override
  public Simulation newSimulation() {
    return isUnbiased() ? new ForcedDraws() : new Draws();
  }

  /** A biased sampler has a law of its own, of which nothing is known. */
  private boolean isUnbiased() {
    return method.warning().isEmpty() && (method.isExact() || !method.isIndependent());
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    return isUnbiased() ? Optional.of(inclusion.get()) : Optional.empty();
  }

  @Override
  public Optional<BinaryInputs> binaryInputs() {
    return isUnbiased() && method.isIndependent() && size <= MOST_INPUTS
        ? Optional.of(new FreeVariables(centred.get().probabilities(), design))
        : Optional.empty();
  }

  @Override
  public Optional<ExponentialTilts> exponentialTilts() {
    return isUnbiased() && size <= FixedSumTilts.MOST_VARIABLES
        ? Optional.of(new FixedSumTilts(logOdds.get(), sum))
        : Optional.empty();
  }

  @Override
  public Optional<Solver> solver() {
    return Optional.of(new FixedSumSolver(centred, sum));
  }

  @Override
  public int fewestEvents() {
    return sum;
  }

  @Override
  public int mostEvents() {
    return sum;
  }

  @Override
  public boolean runsAreDependent() {
    return !method.isIndependent();
  }

  @Override
  public String eventName(int event) {
    return "variable " + (event + 1);
  }

  @Override
  public Optional<Costs> costs() {
    return Optional.of(costs.get());
  }

  private Costs estimateCosts(double[] probabilities) {
    double direct = 20 + 3.0 * size;
    double draw =
        design instanceof ChainDesign chain
            ? direct + 15.0 * (double) chain.thinning()
            : switch (method.name()) {
              case "sequential" -> 20 + 60.0 * size;
              case "normal-approximation" -> 20 + 20.0 * size;
              case "rejection" -> direct * tries(probabilities);
              case "tilted-rejection" -> direct * tries(centred.get().probabilities());
              default -> direct;
            };
    double run = draw + 2.0 * sum;
    double probe = 60 + direct;
    return new Costs(run, probe, run + 2.0 * sum, run);
  }

  private double tries(double[] probabilities) {
    return 1 / Math.max(1e-12, PoissonBinomial.of(probabilities).probability(sum));
  }

  private class Draws implements Simulation {
    private final FixedSumSampler sampler = design.newSampler();
    final int[] chosen = new int[sum];

    @Override
    public void simulate(RandomGenerator random, Events events) {
      sampler.draw(random, chosen);
      for (int variable : chosen) {
        events.add(variable);
      }
    }
  }

  /**
   * Forcing swaps the event in for one member of the sample. Given the union and intersection of
   * two independent samples, every way to deal out their other members is equally likely. So
   * dropping a random member that an independent sample of one fewer lacks leaves a sample with the
   * smaller one's law.
   */
  private final class ForcedDraws extends Draws implements ForcingSimulation {
    private final int[] smaller = new int[Math.max(0, sum - 1)];

    private @Nullable FixedSumSampler smallerSampler;

    @Override
    public void force(int event, RandomGenerator random, Events events) {
      if (Arrays.binarySearch(chosen, event) >= 0) {
        return;
      }
      if (smallerSampler == null) {
        smallerSampler = oneFewer.get().newSampler();
      }
      // The likelier the event, the more tries this takes but the less often it is reached: at
      // most one draw a probe on average.
      do {
        smallerSampler.draw(random, smaller);
      } while (Arrays.binarySearch(smaller, event) >= 0);
      int dropped;
      do {
        dropped = chosen[random.nextInt(sum)];
      } while (Arrays.binarySearch(smaller, dropped) >= 0);
      events.remove(dropped);
      events.add(event);
    }
  }
}
