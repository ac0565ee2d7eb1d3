package org.seldom.framework.internal.replay;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Simulation;
import org.seldom.samplers.RandomStream;

/** Any problem's runs, as the random numbers that they draw. */
public final class TapeSpace implements Space<Tape> {
  private static final int MOST_DRAWS = 200_000;
  private static final int COUNTED_RUNS = 8;

  /** About the most steps that cooling a heated law may take. */
  private static final double MOST_COOLING = 16;

  private static final double SPIKES_FROM = 3;
  private static final double SPIKES_TO = 10;

  private final Model model;
  private final boolean hasMargins;
  private final int size;
  private final NormalLaw truth;

  TapeSpace(Model model) {
    this.model = model;
    hasMargins = model.problem().newSimulation() instanceof MarginSimulation;
    // Counted on a fixed stream: it is a property of the problem, not of the seed.
    RandomGenerator random = RandomStream.of(0);
    Level<Tape> level = gauges().get(0).levels().get();
    int most = 1;
    for (int run = 0; run < COUNTED_RUNS && most <= MOST_DRAWS; run++) {
      Tape tape = new Tape(0);
      level.run(tape, random);
      most = Math.max(most, tape.length);
    }
    if (most > MOST_DRAWS) {
      throw new NotApplicableException(
          String.format(
              Locale.ROOT,
              "replays runs of at most %,d random numbers, and these draw more; use auto",
              MOST_DRAWS));
    }
    size = most;
    truth = law(0, i -> 1);
  }

  public Model model() {
    return model;
  }

  public boolean hasMargins() {
    return hasMargins;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int words() {
    return size;
  }

  @Override
  public Tape newState() {
    return new Tape(size);
  }

  @Override
  public void copy(Tape from, Tape to) {
    to.copy(from);
  }

  @Override
  public Law<Tape> truth() {
    return truth;
  }

  @Override
  public Proposal<Tape> spike() {
    double height = Math.sqrt(2 * Math.PI) / (2 * (SPIKES_TO - SPIKES_FROM) * size);
    return new Proposal<>() {
      @Override
      public void draw(RandomGenerator random, Tape into) {
        truth.draw(random, into);
        double far = SPIKES_FROM + (SPIKES_TO - SPIKES_FROM) * random.nextDouble();
        into.normals[random.nextInt(size)] = random.nextBoolean() ? far : -far;
      }

      @Override
      public double logRatio(Tape tape) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
          double z = Math.abs(tape.normals[i]);
          sum += z >= SPIKES_FROM && z <= SPIKES_TO ? Math.exp(z * z / 2) : 0;
        }
        return Math.log(height * sum);
      }
    };
  }

  @Override
  public List<Heating<Tape>> heatings() {
    // A rung's distance from the true law is about the number of steps that cooling it takes.
    double[] distances = {0.7, 1.4, 2.1, 3, 4.5, 7, 11, MOST_COOLING};
    double root = Math.sqrt(size);
    DoubleUnaryOperator scale = distance -> Math.min(20, Math.exp(distance / root / Math.sqrt(2)));
    Function<DoubleFunction<Law<Tape>>, List<Supplier<Law<Tape>>>> ladder =
        law ->
            Arrays.stream(distances)
                .<Supplier<Law<Tape>>>mapToObj(d -> () -> law.apply(d))
                .toList();
    return List.of(
        new Heating<>("inflated", List.of(ladder.apply(d -> law(0, i -> scale.applyAsDouble(d))))),
        new Heating<>(
            "shifted",
            List.of(
                ladder.apply(d -> law(d / root, i -> 1)),
                ladder.apply(d -> law(-d / root, i -> 1)))),
        new Heating<>(
            "unevenly inflated",
            List.of(
                ladder.apply(
                    d -> law(0, i -> Math.pow(scale.applyAsDouble(d), BitSpace.unevenness(i)))))));
  }

  private NormalLaw law(double mean, IntToDoubleFunction scale) {
    double[] means = new double[size];
    Arrays.fill(means, mean);
    return new NormalLaw(means, IntStream.range(0, size).mapToDouble(scale).toArray());
  }

  @Override
  public List<Gauge<Tape>> gauges() {
    Gauge<Tape> count = new Gauge<>("count", () -> new CountLevel<>(model.goal(), newReplay()));
    return hasMargins
        ? List.of(
            new Gauge<>("margins", () -> new MarginLevel(model.problem(), model.goal())), count)
        : List.of(count);
  }

  /** With margins it goes through them, so that a tape means one run under every gauge. */
  private CountLevel.Replay<Tape> newReplay() {
    if (hasMargins) {
      MarginLevel level = new MarginLevel(model.problem(), model.goal());
      return (tape, random, events) -> {
        level.run(tape, random);
        double[] margins = level.margins();
        for (int first = 0; first < margins.length; first += Long.SIZE) {
          long occurring = 0;
          for (int i = first; i < Math.min(margins.length, first + Long.SIZE); i++) {
            occurring |= Double.doubleToRawLongBits(0 - margins[i]) >>> 63 << i;
          }
          events.addBits(first, occurring);
        }
      };
    }
    Simulation simulation = model.problem().newSimulation();
    TapeReader reader = new TapeReader();
    return (tape, random, events) -> {
      simulation.simulate(reader.start(tape, random), events);
      reader.finish();
    };
  }

  @Override
  public double runCost() {
    double run = model.problem().costs().map(Costs::run).orElse(4.0 * size);
    return 30 + run + 4.0 * size + (hasMargins ? model.problem().eventCount() : 0);
  }
}
