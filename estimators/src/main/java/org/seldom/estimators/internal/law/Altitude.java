package org.seldom.estimators.internal.law;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.internal.law.Variable;
import org.seldom.framework.internal.replay.Level;
import org.seldom.framework.internal.replay.MarginLevel;
import org.seldom.framework.internal.replay.Space;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;

/**
 * A level that grows with a variable, or falls with it, and from which the value can be read back.
 * For a count it is the value plus a fraction that tells how near the next event is to changing.
 *
 * @param space that of {@link #beyond}, in which the level is taken
 * @param sign 1 to climb towards high values, and −1 towards low ones
 */
record Altitude<S>(Variable x, Space<S> space, int sign) {
  /** Totals are coarsened to this many steps, to leave room in a double for the fraction. */
  private static final double STEPS = 0x1p36;

  /** The model whose goal is the values from an edge up, or those below it. */
  static Model beyond(Variable x, double edge, boolean above) {
    return x.model()
        .map(
            model ->
                Model.of(
                    x.problem(),
                    above
                        ? model.goal().withEdges((long) edge)
                        : model.goal().withEdges(0, (long) edge)))
        .orElseGet(() -> Model.of(new Exceedance(x, edge, above), Goal.of("W > 0")));
  }

  /** The space in which levels are taken. Its states serve every model of {@link #beyond}. */
  static Space<?> spaceOf(Variable x) {
    return Space.of(beyond(x, x.isCount() ? x.most() : 0, true));
  }

  Level<S> newLevel() {
    // The space's own gauge gives a count's distance from its greatest value, or a quantity itself.
    Level<S> own = space.gauges().get(0).levels().get();
    Goal goal = x.model().map(Model::goal).orElse(null);
    double step = step();
    return new Level<>() {
      private double value;

      @Override
      public void run(S state, RandomGenerator random) {
        own.run(state, random);
        if (!(own instanceof MarginLevel events)) {
          value = sign * Math.ceil((x.most() + Math.min(0, own.value())) / step);
        } else {
          value =
              goal == null ? sign * events.margins()[0] : ofMargins(events.margins(), goal, step);
        }
      }

      @Override
      public double value() {
        return value;
      }
    };
  }

  private double ofMargins(double[] margins, Goal goal, double step) {
    long total = 0;
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < margins.length; i++) {
      boolean occurs = margins[i] > 0;
      total += occurs ? goal.weight(i) : 0;
      if (occurs == sign < 0 && Math.abs(margins[i]) < nearest) {
        nearest = Math.abs(margins[i]);
      }
    }
    return sign * Math.ceil((double) total / step) + 0.5 / (1 + Math.cbrt(nearest));
  }

  /** The variable's value at a level. */
  double valueAt(double level) {
    return x.isCount() ? Math.min(x.most(), sign * Math.floor(level) * step()) + 0.0 : sign * level;
  }

  private double step() {
    return x.isCount() ? Math.ceil(x.most() / STEPS) : 1;
  }

  /** A named quantity as a problem with one event, whose margin is its distance past an edge. */
  private record Exceedance(Variable x, double edge, boolean above) implements Problem {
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
      return x.problem().costs();
    }

    @Override
    public boolean runsAreDependent() {
      return x.problem().runsAreDependent();
    }
  }
}
