package org.seldom.estimators.internal.costly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.CallBudget;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.samplers.population.MarginLevel;
import org.seldom.samplers.states.Recording;

/**
 * A goal as a function of the standard normals behind a run, which is above 0 on the side that does
 * not hold the median run. Each value is one call of the model.
 */
final class LimitState {
  /** A call that was made. */
  record Call(RealVector point, double value) {}

  /** Margins may be infinite, and their squares must not be. */
  private static final double FARTHEST = 1e100;

  /** A run that draws more numbers than the median one gets medians for them. */
  private static final RandomGenerator MEDIANS =
      new RandomGenerator() {
        @Override
        public long nextLong() {
          return 0;
        }

        @Override
        public double nextGaussian() {
          return 0;
        }
      };

  private final Model model;
  private final Optional<CallBudget> budget;
  private final BooleanSupplier mayGoOn;
  private final double most;
  private final Queue<MarginLevel> idle = new ConcurrentLinkedQueue<>();
  private final List<Call> kept = new ArrayList<>();
  private final double[] units;
  private final boolean isFlipped;
  private final Call median;
  private long made = 1;

  /** Makes the median run, and will afford at most so many calls. */
  LimitState(Model model, double most, BooleanSupplier mayGoOn) {
    this.model = model;
    this.most = most;
    this.mayGoOn = mayGoOn;
    budget = model.problem().ability(CallBudget.class);
    units = new double[model.problem().eventCount()];
    Arrays.fill(units, 1);
    MarginLevel level = newLevel();
    Recording run = new Recording(0);
    level.run(run, MEDIANS);
    double[] margins = level.margins();
    // Events in unlike units become comparable as shares of their usual distance.
    for (int event = 0; units.length > 1 && event < units.length; event++) {
      double size = Math.abs(margins[event]);
      units[event] = size > 1 / FARTHEST && size < FARTHEST ? size : 1;
      margins[event] /= units[event];
    }
    isFlipped = level.value() > 0;
    median = new Call(new ArrayRealVector(run.length()), valueOf(level));
    kept.add(median);
    idle.add(level);
  }

  int dimension() {
    return median.point().getDimension();
  }

  Call median() {
    return median;
  }

  /** Whether the median run meets the goal, so that values above 0 are those that miss it. */
  boolean isFlipped() {
    return isFlipped;
  }

  /** The calls so far, but for those of gradients. */
  List<Call> calls() {
    return List.copyOf(kept);
  }

  boolean affords(double calls) {
    return (double) made + calls <= most && mayGoOn.getAsBoolean();
  }

  /** The share of what it may spend that is gone. */
  double spent() {
    return (double) made / most;
  }

  Call at(RealVector point) {
    return at(List.of(point)).get(0);
  }

  List<Call> at(List<RealVector> points) {
    double[] values = values(points.size(), points::get);
    List<Call> calls =
        IntStream.range(0, values.length)
            .mapToObj(i -> new Call(points.get(i), values[i]))
            .toList();
    kept.addAll(calls);
    return calls;
  }

  /** By forward differences, or by central ones at twice the calls. */
  RealVector gradient(Call at, double step, boolean isCentral) {
    int size = dimension();
    double[] values =
        values(
            isCentral ? 2 * size : size,
            i -> {
              RealVector moved = at.point().copy();
              moved.addToEntry(i % size, i < size ? step : -step);
              return moved;
            });
    return new ArrayRealVector(
        IntStream.range(0, size)
            .mapToDouble(
                i ->
                    isCentral
                        ? (values[i] - values[size + i]) / (2 * step)
                        : (values[i] - at.value()) / step)
            .toArray());
  }

  private double[] values(int count, IntFunction<RealVector> point) {
    made += count;
    double[] values = new double[count];
    IntConsumer call =
        i -> {
          MarginLevel level = Objects.requireNonNullElseGet(idle.poll(), this::newLevel);
          level.run(Recording.of(point.apply(i).toArray()), MEDIANS);
          values[i] = valueOf(level);
          idle.add(level);
        };
    if (count > 1 && budget.isPresent()) {
      budget.get().inParallel(count, call);
    } else {
      IntStream.range(0, count).forEach(call);
    }
    return values;
  }

  /** For one thread. */
  MarginLevel newLevel() {
    MarginSimulation simulation = model.problem().ability(MarginSimulation.class).orElseThrow();
    return new MarginLevel(
        (random, margins) -> {
          simulation.margins(random, margins);
          Arrays.setAll(margins, event -> margins[event] / units[event]);
        },
        IntStream.range(0, units.length).mapToLong(model.goal()::weight).toArray(),
        model.goal().edges());
  }

  /** That of a level's last run. */
  double valueOf(MarginLevel level) {
    double value = Math.max(-FARTHEST, Math.min(FARTHEST, level.value()));
    return !isFlipped ? value : value == 0 ? Double.MIN_NORMAL : -value;
  }
}
