package org.seldom.framework.estimator;

import java.util.Arrays;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.samplers.AliasTable;

/**
 * Size-biased versions of a run. A probe draws an event I in proportion to its weight times its
 * probability, makes it occur, and gives the value V of the changed run. For every function g, E[W
 * g(W)] = λ E[g(V)]; with weights, T and its mean stand for W and λ.
 */
public final class Probes {
  /** The most plain runs that one probe by rejection may cost on average. */
  private static final double HOPELESS_RUNS = 1e4;

  private final Problem problem;
  private final Goal goal;
  private final EventProbabilities probabilities;
  private final double mean;
  private final double[] shares;
  private final @Nullable AliasTable index;
  private final boolean coupled;
  private final double cost;

  Probes(Model model) {
    problem = model.problem();
    goal = model.goal();
    probabilities = model.probabilities();
    int events = problem.eventCount();
    boolean uniform = probabilities.allEqual() && !goal.weighted();
    double[] masses = new double[uniform ? 0 : events];
    Arrays.setAll(masses, i -> (double) goal.weight(i) * probabilities.get(i));
    mean = uniform ? probabilities.total() : Arrays.stream(masses).sum();
    shares = Arrays.stream(masses).map(mass -> mass / mean).toArray();
    index = uniform ? null : AliasTable.of(shares);
    coupled = problem.ability(ForcingSimulation.class).isPresent();
    if (problem.eventsAreIndependent()) {
      cost = goal.weighted() ? 4.0 * events : 10 + 2 * probabilities.total();
    } else {
      cost = coupled ? 5 + model.costs().probe() : model.costs().run() * runsPerRejection();
    }
  }

  private double runsPerRejection() {
    if (problem.runsAreDependent()) {
      throw new NotApplicableException(
          "cannot force an event in runs that come from a Markov chain; use raw, or an exact sampler");
    }
    // Event i is drawn with probability aλ/μ and then takes 1/λ runs.
    double runs =
        IntStream.range(0, problem.eventCount())
                .filter(i -> probabilities.get(i) > 0)
                .mapToDouble(i -> (double) goal.weight(i))
                .sum()
            / mean;
    if (runs > HOPELESS_RUNS) {
      throw new NotApplicableException(
          String.format(
              Locale.ROOT,
              "this problem cannot force an event, and waiting for one would take %.2g runs a probe; use conditioning or importance",
              runs));
    }
    return Math.max(1, runs);
  }

  /** The mean value of a run: λ, or μ in the goal's units. */
  public double mean() {
    return mean;
  }

  /** Whether {@link Prober#average} is over all possible probes, so that their number is idle. */
  public boolean averageInClosedForm() {
    return problem.eventsAreIndependent();
  }

  /** The cost of a probe, or of the average in closed form, in nominal nanoseconds. */
  public double cost() {
    return cost;
  }

  /** A prober for one thread. */
  public Prober newProber() {
    if (problem.eventsAreIndependent()) {
      return new IndependentProber(problem, goal, this);
    }
    return coupled
        ? new CoupledProber(problem, goal, this)
        : new RejectionProber(problem, goal, probabilities, this);
  }

  /** Draws the event of a probe. */
  public int drawEvent(RandomGenerator random) {
    return index == null ? random.nextInt(problem.eventCount()) : index.sample(random);
  }

  /** The probability that a probe draws this event. */
  public double share(int event) {
    return index == null ? 1.0 / problem.eventCount() : shares[event];
  }
}
