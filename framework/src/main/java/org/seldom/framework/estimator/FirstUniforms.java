package org.seldom.framework.estimator;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.samplers.RandomStream;

/** The inputs of a problem that names none: whether each of its first uniforms is below 1/2. */
final class FirstUniforms implements BinaryInputs {
  private static final int COUNTED_RUNS = 4;

  private final Problem problem;
  private final int count;

  FirstUniforms(Problem problem, int count) {
    this.problem = problem;
    this.count = Math.max(1, count);
  }

  /** Counted on a fixed stream: it is a property of the problem, not of the seed. */
  static double drawsPerRun(Problem problem) {
    Simulation simulation = problem.newSimulation();
    HalvedStream stream = new HalvedStream(0, RandomStream.of(0));
    for (int run = 0; run < COUNTED_RUNS; run++) {
      simulation.simulate(stream, Events.counting());
    }
    return (double) stream.draws / COUNTED_RUNS;
  }

  @Override
  public double[] probabilities() {
    double[] halves = new double[count];
    Arrays.fill(halves, 0.5);
    return halves;
  }

  @Override
  public InputSimulation newSimulation() {
    Simulation simulation = problem.newSimulation();
    HalvedStream stream = new HalvedStream(count, RandomStream.of(0));
    return (inputs, random, events) -> simulation.simulate(stream.start(inputs, random), events);
  }

  ToDoubleBiFunction<long[], RandomGenerator> given(ToDoubleFunction<RandomGenerator> draws) {
    HalvedStream stream = new HalvedStream(count, RandomStream.of(0));
    return (inputs, random) -> draws.applyAsDouble(stream.start(inputs, random));
  }

  /** Sets the top bit of the first draws. Every other kind of draw derives from nextLong. */
  private static final class HalvedStream implements RandomGenerator {
    private final int conditioned;
    private RandomGenerator source;
    private long below;
    private long draws;

    HalvedStream(int conditioned, RandomGenerator source) {
      this.conditioned = conditioned;
      this.source = source;
    }

    HalvedStream start(long[] inputs, RandomGenerator random) {
      source = random;
      below = inputs[0];
      draws = 0;
      return this;
    }

    @Override
    public long nextLong() {
      long bits = source.nextLong();
      long draw = draws++;
      if (draw >= conditioned) {
        return bits;
      }
      return (bits >>> 1) | ((~below >>> draw) << 63);
    }

    /** From the top bits, unlike the default, so that the input bears on the result. */
    @Override
    public int nextInt(int bound) {
      if (bound <= 0) {
        throw new IllegalArgumentException("bound must be positive");
      }
      long product = (nextLong() >>> 32) * bound;
      while ((product & 0xffffffffL) < (1L << 32) % bound) {
        product = (nextLong() >>> 32) * bound;
      }
      return (int) (product >>> 32);
    }
  }
}
