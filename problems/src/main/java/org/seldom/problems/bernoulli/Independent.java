package org.seldom.problems.bernoulli;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;
import org.seldom.input.AtLeast;
import org.seldom.input.Chance;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.Probability;
import org.seldom.samplers.internal.Bits;

/** Mutually independent events. */
final class Independent implements Problem {
  @Doc("Independent events with given probabilities.")
  @Example("probabilities: [0.02, 0.05, 0.1, 0.1, 0.25]")
  record Keys(
      @Doc("The probability of each event, or one number for all.") @Probability
          Chance[] probabilities,
      @Doc("The number of events, when one probability stands for all.") @AtLeast(0)
          @Nullable Integer events) {
    Problem problem() {
      return new Independent(each(Chance::value), each(Chance::complement));
    }

    private double[] each(ToDoubleFunction<Chance> part) {
      return BernoulliKeys.probabilities(
          Arrays.stream(probabilities).mapToDouble(part).toArray(), events);
    }
  }

  private final double[] probabilities;
  private final double[] complements;
  private final EventProbabilities stated;
  private final IndependentSimulation simulation;
  private final IndependentSolver solver;
  private final int certain;
  private final int possible;

  Independent(double[] probabilities, double[] complements) {
    this.probabilities = probabilities;
    this.complements = complements;
    stated = EventProbabilities.of(probabilities);
    simulation = new IndependentSimulation(probabilities);
    solver = new IndependentSolver(probabilities, complements);
    certain = probabilities.length - BernoulliKeys.possible(complements);
    possible = BernoulliKeys.possible(probabilities);
  }

  @Override
  public int eventCount() {
    return probabilities.length;
  }

  @Override
  public Simulation newSimulation() {
    return simulation;
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    return Optional.of(stated);
  }

  @Override
  public boolean eventsAreIndependent() {
    return true;
  }

  @Override
  public int fewestEvents() {
    return certain;
  }

  @Override
  public int mostEvents() {
    return possible;
  }

  @Override
  public Optional<Solver> solver() {
    return Optional.of(solver);
  }

  @Override
  public Optional<Costs> costs() {
    double run = simulation.cost();
    return Optional.of(new Costs(run, 5, 5 + probabilities.length / 64.0, run));
  }

  @Override
  public Optional<BinaryInputs> binaryInputs() {
    return Optional.of(new EventsAsInputs());
  }

  private final class EventsAsInputs implements BinaryInputs {
    @Override
    public double[] probabilities() {
      return probabilities.clone();
    }

    @Override
    public double[] complements() {
      return complements.clone();
    }

    @Override
    public InputSimulation newSimulation() {
      int count = probabilities.length;
      return (inputs, random, events) -> {
        for (int first = 0; first < count; first += Long.SIZE) {
          events.addBits(first, Bits.wordFrom(inputs, first, count));
        }
      };
    }

    @Override
    public boolean determineEvents() {
      return true;
    }

    @Override
    public boolean monotone() {
      return true;
    }

    @Override
    public int fewestEvents(int sum) {
      return sum;
    }

    @Override
    public int mostEvents(int sum) {
      return sum;
    }
  }
}
