package org.seldom.framework.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Simulation;
import org.seldom.samplers.Budget;
import org.seldom.samplers.population.RareSet;
import org.seldom.samplers.population.Route;
import org.seldom.samplers.population.Survey;
import org.seldom.samplers.states.Recording;
import org.seldom.samplers.states.Replay;

/**
 * Runs with events that plain simulation would never show, reached by splitting.
 *
 * <p>Each population gives an unbiased estimate that cannot be negative. So populations can prove
 * that a claim is too low, and a way to the events that they miss costs power but raises no false
 * alarm. One side is enough for a law with a known total, which cannot be too high everywhere.
 */
final class RareRuns {
  private static final int MOST_POPULATIONS = 4000;
  private static final int MOST_STATES = 24;
  private static final int SMALLEST_POPULATION = 4;

  /** A run, as its number of events, one of them picked at random, and how far on another lay. */
  record State(long count, int event, int offset) {}

  private record Found(double estimate, List<State> states) {}

  private final List<Found> populations = new ArrayList<>();

  /** Seeks runs with at least so many events. It may find none. */
  RareRuns(Subject subject, Replayed problem, int least, double share) {
    RandomGenerator random =
        subject.stream("rare runs", 2L * least + (problem.byMargins() ? 1 : 0));
    RareSet<Recording> set = problem.atLeast(least).orElse(null);
    if (set == null || subject.work(share) < 1000 * set.runCost()) {
      return;
    }
    var routes = Survey.of(set, random, Budget.of(subject.work(share / 2))).sound();
    if (routes.isEmpty()) {
      return;
    }
    // Many small populations prove more than a few large ones.
    int size = Math.max(SMALLEST_POPULATION, routes.get(0).size() / 2);
    double cost =
        routes.get(0).populationCost() * size / routes.get(0).size() + MOST_STATES * set.runCost();
    Route.Runner<Recording> population = routes.get(0).newRunner(size);
    Simulation simulation = problem.newRuns();
    Replay replay = new Replay();
    Events events = Events.listing();
    for (int left = Math.min(MOST_POPULATIONS, subject.runs(share, cost)); left > 0; left--) {
      double estimate = population.run(random);
      List<State> states = new ArrayList<>();
      for (Recording recording :
          estimate > 0
              ? population.survivors().sample(MOST_STATES, random)
              : List.<Recording>of()) {
        events.clear();
        simulation.simulate(replay.start(recording, random), events);
        Driver.inspect(subject.problem(), events, "a rare run", Fault.NO_EVENT);
        if (events.size() > 0) {
          int event = events.get(random.nextInt(events.size()));
          states.add(new State(events.size(), event, Company.offset(event, events, random)));
        }
      }
      populations.add(new Found(estimate, states));
    }
  }

  boolean found() {
    return populations.stream().anyMatch(population -> !population.states().isEmpty());
  }

  int size() {
    return populations.size();
  }

  /** Each population's estimate of the mean of W over the runs that have some feature. */
  BoundedSample events(Predicate<State> feature) {
    return mean(state -> feature.test(state) ? (double) state.count() : 0);
  }

  /** Each population's estimate of the mean of a function that is 0 for the runs not sought. */
  BoundedSample mean(ToDoubleFunction<State> function) {
    double[] values =
        populations.stream()
            .mapToDouble(
                one ->
                    one.estimate()
                        * one.states().stream().mapToDouble(function).sum()
                        / MOST_STATES)
            .toArray();
    long[] once = new long[values.length];
    Arrays.fill(once, 1);
    return new BoundedSample(values, once, Arrays.stream(values).max().orElse(0));
  }

  /**
   * The finding when no claim was too low. If these runs fall well short of the mean of W, either
   * it is stated too high or they missed some events, and nothing here can tell which.
   */
  CheckOutcome accountFor(double meanOfW, String compared) {
    BoundedSample total = events(state -> true);
    double error = total.relativeError();
    double share = total.mean() / meanOfW;
    return Math.abs(Math.log(share)) > 4 * error + 0.05
        ? CheckOutcome.tooLittle(
            "splitting finds %.3g events a run where %.3g are expected; one of them is wrong, or splitting is blind here",
            total.mean(), meanOfW)
        : CheckOutcome.agreed(
            error, CheckOutcome.text("%s %,d populations of rare runs", compared, size()));
  }
}
