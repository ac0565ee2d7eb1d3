package org.seldom.framework.estimator;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.BlindSpots;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;

/** A named quantity as a problem with one event, whose margin is its distance past an edge. */
record Exceedance(Variable x, double edge, boolean above) implements Problem {
  @Override
  public int eventCount() {
    return 1;
  }

  @Override
  public Simulation newSimulation() {
    ToDoubleFunction<RandomGenerator> draws = x.newDraws();
    // At 0 the margin is the value itself, to the last bit.
    double origin = above && edge != 0 ? x.before(edge) : edge;
    return new MarginSimulation() {
      @Override
      public void margins(RandomGenerator random, double[] margins) {
        margins[0] = (above ? 1 : -1) * (draws.applyAsDouble(random) - origin);
      }

      @Override
      public void simulate(RandomGenerator random, Events events) {
        if (draws.applyAsDouble(random) >= edge == above) {
          events.add(0);
        }
      }
    };
  }

  @Override
  public Optional<Costs> costs() {
    return x.problem().ability(Costs.class);
  }

  @Override
  public boolean runsAreDependent() {
    return x.problem().runsAreDependent();
  }

  @Override
  public <A> Optional<A> ability(Class<A> kind) {
    return kind != BlindSpots.class
        ? Problem.super.ability(kind)
        : x.problem()
            .ability(BlindSpots.class)
            .map(
                own ->
                    kind.cast(
                        (BlindSpots)
                            (none, probability, found) ->
                                own.blindSpot(Optional.of(x.name()), probability, found)));
  }
}
