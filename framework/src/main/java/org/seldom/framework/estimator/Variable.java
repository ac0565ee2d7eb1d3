package org.seldom.framework.estimator;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.QuantityBounds;
import org.seldom.framework.problem.QuantitySimulation;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Target;
import org.seldom.framework.problem.Weights;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Numbers;
import org.seldom.samplers.internal.Lazy;
import org.seldom.samplers.states.Replay;

/**
 * The value X of a run that a {@link Question} is about: W, T, or a quantity that the problem
 * names. W and T are carried as the whole values of a {@link Goal}, and turned into their own units
 * only for display.
 */
public final class Variable {
  private static final double FARTHEST = 1e300;

  private final String name;
  private final Problem problem;
  private final Optional<Model> model;

  /** The amount of X that a value of 1 stands for. */
  private final BigFraction unit;

  private final Lazy<QuantityBounds.Ends> ends;

  private Variable(String name, Problem problem, Optional<Model> model, BigFraction unit) {
    this.name = name;
    this.problem = problem;
    this.model = model;
    this.unit = unit;
    ends =
        new Lazy<>(
            () ->
                problem
                    .ability(QuantityBounds.class)
                    .flatMap(bounds -> bounds.ends(name, 0))
                    .orElse(
                        new QuantityBounds.Ends(
                            Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)));
  }

  static Variable of(Model model) {
    return new Variable(
        model.goal().weighted() ? "T" : "W", model.problem(), Optional.of(model), BigFraction.ONE);
  }

  /**
   * The variable with this name.
   *
   * @throws InputException if the problem has none
   */
  public static Variable named(String name, Problem problem, @Nullable Weights weights) {
    if (problem.quantities().contains(name)) {
      return new Variable(name, problem, Optional.empty(), BigFraction.ONE);
    }
    String letter = name.toUpperCase(Locale.ROOT);
    if (!letter.equals("W") && !letter.equals("T")) {
      List<String> known =
          Stream.concat(Stream.of("W", "T"), problem.quantities().stream()).toList();
      throw new InputException(
          "this problem has no single number called '%s'; use one of %s, as in mean of %s"
              .formatted(name, String.join(", ", known), Names.nearest(name, known).orElse("W")));
    }
    if (letter.equals("T") && weights == null) {
      throw new InputException(
          "T is the weighted total; give the problem 'weights', or use W, as in law of W");
    }
    problem
        .whyUncounted()
        .ifPresent(
            why -> {
              throw new InputException(
                  "the law of "
                      + letter
                      + " is unknown, because "
                      + why
                      + "; ask for W > 0 or W = 0");
            });
    Model model = Model.of(problem, Target.parse(letter + " > 0").goal(weights));
    return new Variable(
        letter,
        problem,
        Optional.of(model),
        letter.equals("T") && weights != null ? weights.unit() : BigFraction.ONE);
  }

  /** Its name in a study. */
  public String name() {
    return name;
  }

  /** The problem whose runs it is a value of. */
  public Problem problem() {
    return problem;
  }

  /** For W or T, the problem under a goal with the right weights. */
  public Optional<Model> model() {
    return model;
  }

  /** The model whose goal is the values from an edge up, or those below it. */
  public Model beyond(double edge, boolean above) {
    return model
        .map(
            own ->
                Model.of(
                    problem,
                    above
                        ? own.goal().withEdges((long) edge)
                        : own.goal().withEdges(0, (long) edge)))
        .orElseGet(() -> Model.of(new Exceedance(this, edge, above), Goal.of("W > 0")));
  }

  /** Whether the values are whole numbers, as those of W and T are. */
  public boolean isCount() {
    return model.isPresent();
  }

  /** A value that X is never below. */
  public double least() {
    return model
        .map(m -> (double) m.goal().leastValue(problem.fewestEvents()))
        .orElseGet(() -> ends.get().least());
  }

  /** A value that X is never above. */
  public double most() {
    return model
        .map(m -> (double) m.goal().greatestValue(m.mostEvents()))
        .orElseGet(() -> ends.get().most());
  }

  /** The nominal nanoseconds of a plain run. */
  public double runCost() {
    return model.orElseGet(() -> Model.of(problem, Goal.of("W > 0"))).costs().run();
  }

  /** Makes plain runs on one thread, and gives their values. */
  public ToDoubleFunction<RandomGenerator> newDraws() {
    if (model.isEmpty()) {
      QuantitySimulation simulation =
          problem
              .ability(QuantitySimulation.class)
              .orElseThrow(
                  () ->
                      new IllegalStateException(
                          "the problem names quantities, but its simulation is no QuantitySimulation"));
      int index = problem.quantities().indexOf(name);
      return random -> {
        double value = simulation.quantity(index, random);
        // A search for a tail tries states that are far beyond any real run, and may overflow.
        if (Math.abs(value) > FARTHEST && random instanceof Replay) {
          return Math.copySign(FARTHEST, value);
        }
        if (!Double.isFinite(value)) {
          throw new IllegalStateException(name + " came out as " + value);
        }
        return value;
      };
    }
    Simulation simulation = problem.newSimulation();
    Events events = model.get().goal().newEvents();
    return random -> {
      events.clear();
      simulation.simulate(random, events);
      return (double) events.value();
    };
  }

  /** The binary inputs that a run can be made from: those of {@link Model#inputs}. */
  public BinaryInputs inputs() {
    return model.orElseGet(() -> beyond(0, true)).inputs();
  }

  /** Makes runs from given {@link #inputs} on one thread, and gives their values. */
  public ToDoubleBiFunction<long[], RandomGenerator> newDrawsGivenInputs() {
    BinaryInputs inputs = inputs();
    if (model.isEmpty()) {
      return ((FirstUniforms) inputs).given(newDraws());
    }
    InputSimulation simulation = inputs.newSimulation();
    Events events = model.get().goal().newEvents();
    return (bits, random) -> {
      events.clear();
      simulation.simulate(bits, random, events);
      return (double) events.value();
    };
  }

  /** The least value at which X is {@code x} or more. */
  public double valueFrom(double x) {
    if (!isCount()) {
      return x;
    }
    BigFraction units = Numbers.parseFraction(BigDecimal.valueOf(x).toString()).divide(unit);
    return new BigDecimal(units.getNumerator())
        .divide(new BigDecimal(units.getDenominator()), 0, RoundingMode.CEILING)
        .doubleValue();
  }

  /** A value in X's own units. */
  public double inUnits(double value) {
    return isCount() && Math.abs(value) < 0x1p62 && value == Math.rint(value)
        ? unit.multiply((long) value).doubleValue()
        : value * unit.doubleValue();
  }

  /** The least edge above a value. */
  public double after(double value) {
    return isCount() ? Math.max(value + 1, Math.nextUp(value)) : Math.nextUp(value);
  }

  /** The greatest value below an edge. */
  public double before(double edge) {
    return isCount() ? Math.min(edge - 1, Math.nextDown(edge)) : Math.nextDown(edge);
  }
}
