package org.seldom.samplers.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.seldom.samplers.Budget;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.states.Kernel;
import org.seldom.samplers.states.StateLaw;
import org.seldom.samplers.states.StateSpace;

/**
 * Populations of a state that is no recording. Each assertion is a false alarm for one seed in
 * 15,000.
 */
class PopulationTest {
  private static final int CARDS = 12;

  /** Orders of some cards, moved by swapping two. */
  private record Shuffles() implements StateSpace<int[]>, StateLaw<int[]> {
    @Override
    public int[] newState() {
      return new int[CARDS];
    }

    @Override
    public void copy(int[] from, int[] to) {
      System.arraycopy(from, 0, to, 0, CARDS);
    }

    @Override
    public StateLaw<int[]> law() {
      return this;
    }

    @Override
    public int words() {
      return CARDS;
    }

    @Override
    public void draw(RandomGenerator random, int[] into) {
      for (int i = 0; i < CARDS; i++) {
        int j = random.nextInt(i + 1);
        into[i] = into[j];
        into[j] = i;
      }
    }

    @Override
    public List<Kernel<int[]>> kernels() {
      return List.of(
          (from, to, reach, random) -> {
            int i = random.nextInt(CARDS);
            int j = random.nextInt(CARDS);
            copy(from, to);
            to[i] = from[j];
            to[j] = from[i];
            return i == j ? 0 : 1;
          });
    }
  }

  /** The orders with at least so many cards in their own place. */
  private static RareSet<int[]> fixedPoints(int least) {
    Supplier<Level<int[]>> level =
        () ->
            new Level<>() {
              private double fixed;

              @Override
              public void run(int[] order, RandomGenerator random) {
                fixed = 0;
                for (int i = 0; i < CARDS; i++) {
                  fixed += order[i] == i ? 1 : 0;
                }
              }

              @Override
              public double value() {
                return fixed - least + 0.5;
              }
            };
    return new RareSet<>(new Shuffles(), Map.of("fixed points", level), 30);
  }

  /** Montmort's formula. */
  private static double atLeast(int least) {
    return IntStream.rangeClosed(least, CARDS)
        .mapToDouble(
            k ->
                IntStream.rangeClosed(0, CARDS - k)
                    .mapToDouble(j -> Math.pow(-1, j) / factorial(j) / factorial(k))
                    .sum())
        .sum();
  }

  private static double factorial(int n) {
    return IntStream.rangeClosed(1, n).asDoubleStream().reduce(1, (x, y) -> x * y);
  }

  private static void assertUnbiased(int populations, DoubleSupplier population, double truth) {
    double[] values = DoubleStream.generate(population).limit(populations).toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    double error =
        Math.sqrt(Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum())
            / populations;
    assertThat(mean).isCloseTo(truth, within(4 * error));
    assertThat(error).isLessThan(0.005 * truth);
  }

  @Test
  void aSurveyedRouteIsUnbiased() {
    RandomGenerator random = RandomStream.of(1);
    Route<int[]> route =
        Survey.of(fixedPoints(5), random, Budget.of(1e8)).routes().stream()
            .filter(one -> one.name().equals("fixed points"))
            .findAny()
            .orElseThrow();
    Route.Runner<int[]> runner = route.newRunner(20);
    assertUnbiased(15_000, () -> runner.run(random), atLeast(5));
  }

  @Test
  void aRouteUpwardsGivesTheWholeLaw() {
    RandomGenerator random = RandomStream.of(2);
    Route.Runner<int[]> runner =
        Route.upwards(
                fixedPoints(0),
                (level, probability) -> level < 5,
                (level, weight) -> {},
                random,
                Budget.of(1e8))
            .newRunner(20);
    assertUnbiased(
        15_000,
        () -> {
          double[] sums = new double[2];
          runner.run(random, (level, weight) -> sums[level > 5 ? 1 : 0] += weight);
          assertThat(sums[0] + sums[1]).isCloseTo(1, within(1e-12));
          return sums[1];
        },
        atLeast(5));
  }

  @Test
  void aSurveyKeepsToItsBudget() {
    Budget whole = Budget.of(1e9);
    Survey.of(fixedPoints(12), RandomStream.of(3), whole.part(2e6));
    assertThat(whole.spent()).isBetween(1e5, 2.2e6);
    assertThat(
            Survey.of(fixedPoints(5), RandomStream.of(3), Budget.whilst(() -> false).part(1e9))
                .routes())
        .isEmpty();
  }
}
