package org.seldom.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.Estimate;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.samplers.Normals;

/**
 * Far tails of problems that give little but their events. Each row allows 4.5 standard errors,
 * which is one false alarm in about 100,000 seeds. The errors are at most 1.3%, so a bias of 10%
 * shows in 999 seeds of 1,000.
 */
class FarTailTest {
  private static final String PRECISION = "precision: 1.2%";

  private record Box(int eventCount, Supplier<Simulation> simulations) implements Problem {
    @Override
    public Simulation newSimulation() {
      return simulations.get();
    }
  }

  /** A problem given by its margins alone. */
  private record Margins(int eventCount, BiConsumer<RandomGenerator, double[]> run)
      implements Problem, MarginSimulation {
    @Override
    public Simulation newSimulation() {
      return this;
    }

    @Override
    public void margins(RandomGenerator random, double[] margins) {
      run.accept(random, margins);
    }

    @Override
    public void simulate(RandomGenerator random, Events events) {
      double[] margins = new double[eventCount];
      margins(random, margins);
      IntStream.range(0, eventCount).filter(i -> margins[i] > 0).forEach(events::add);
    }
  }

  private static Box birthdays(int days, int people) {
    return new Box(
        days,
        () -> {
          int[] born = new int[days];
          return (random, events) -> {
            Arrays.fill(born, 0);
            for (int person = 0; person < people; person++) {
              int day = random.nextInt(days);
              if (++born[day] == 2) {
                events.add(day);
              }
            }
          };
        });
  }

  private static void assertChecked(Result result, double truth) {
    assertThat(result.estimate().basis()).isEqualTo(Basis.CROSS_CHECKED);
    Studies.assertAgrees(result.estimate(), truth, 0.013);
  }

  @Test
  void aBlackBoxIsSplitByItsCount() {
    double allDiffer =
        IntStream.range(0, 12).mapToDouble(k -> 1 - k / 14.0).reduce(1, (x, y) -> x * y);
    assertChecked(Studies.run(birthdays(14, 12), "W = 0", "splitting", PRECISION), allDiffer);
  }

  /** A run draws a varying number of uniforms: steps of a walk that ends at 0 or 9. */
  @Test
  void aRunMayDrawAnyNumberOfNumbers() {
    Box ruin =
        new Box(
            8,
            () ->
                (random, events) -> {
                  for (int at = 1, highest = 1; at > 0 && at < 9; ) {
                    at += random.nextDouble() < 0.3 ? 1 : -1;
                    if (at > highest) {
                      events.add(highest++ - 1);
                    }
                  }
                });
    double odds = 0.7 / 0.3;
    assertChecked(
        Studies.run(ruin, "W = 8", "splitting", PRECISION), (odds - 1) / (Math.pow(odds, 9) - 1));
  }

  /**
   * The first margin rises slowly and then drops to the goal, so floors follow the second, which is
   * far rarer.
   */
  @ParameterizedTest
  @ValueSource(strings = {"splitting", "importance", "auto"})
  void aFalseLeadIsNotFollowed(String estimator) {
    Margins lead =
        new Margins(
            2,
            (random, margins) -> {
              margins[0] = random.nextGaussian() > 5 ? 1 : -50;
              margins[1] = random.nextGaussian() - 7;
            });
    assertChecked(
        Studies.run(lead, "W > 0", estimator, PRECISION),
        Normals.survival(5) + Normals.survival(7));
  }

  /**
   * Twelve of 25 coins reach the goal with 1e-14, and one shock that no count leads to with 1e-10.
   */
  @Test
  void aSingleShockAmongManyNumbersIsFound() {
    Box shocked =
        new Box(
            25,
            () ->
                (random, events) -> {
                  boolean shock = random.nextDouble() < 1e-10;
                  for (int i = 0; i < 25; i++) {
                    if (random.nextDouble() < 0.02 || shock) {
                      events.add(i);
                    }
                  }
                });
    assertChecked(Studies.run(shocked, "W >= 12", "auto", PRECISION), 1e-10);
  }

  @Test
  void aGoalOnBothSidesOfASumIsCountedOnce() {
    Margins sum =
        new Margins(
            1,
            (random, margins) ->
                margins[0] =
                    Math.abs(IntStream.range(0, 9).mapToDouble(i -> random.nextGaussian()).sum())
                            / 3
                        - 6);
    assertChecked(Studies.run(sum, "W > 0", "splitting", PRECISION), 2 * Normals.survival(6));
  }

  @Test
  void eventsThatFollowTheDrawsAreGrown() {
    Margins narrow =
        new Margins(
            30,
            (random, margins) ->
                Arrays.setAll(margins, i -> Math.abs(random.nextGaussian()) - 0.5));
    double inside = 1 - 2 * Normals.survival(0.5);
    Result result = Studies.run(narrow, "W <= 1", "splitting", PRECISION);
    assertThat(result.estimation().orElseThrow().choices()).containsEntry("route", "growth");
    assertChecked(result, Math.pow(inside, 29) * (inside + 30 * (1 - inside)));
  }

  @Test
  void tooFewPopulationsGiveOnlyWhatCanBeProved() {
    Result result = Studies.run(birthdays(30, 24), "W = 0", "splitting", "runs: 5");
    assertThat(result.estimate().basis()).isEqualTo(Basis.UNCONFIRMED);
    assertThat(result.estimate().value()).isBetween(1e-7, 1e-4);
    assertThat(result.estimate().high()).isEqualTo(1);
    assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("unconfirmed"));
  }

  @Test
  void aGoalThatNoRouteReachesGetsABound() {
    Box needle =
        new Box(1, () -> (random, events) -> events.addBits(0, random.nextLong() == 12345 ? 1 : 0));
    Estimate estimate = Studies.run(needle, "W > 0", "splitting", "runs: 1000").estimate();
    assertThat(estimate.basis()).isEqualTo(Basis.BOUNDED);
    assertThat(estimate.high()).isCloseTo(-Math.log(0.025) / 1000, withinPercentage(1));
  }

  @Test
  void theDigitsDoNotDependOnTheThreads() {
    Study study = Study.builder().target("W = 0").estimators("splitting").runs(150).seed(4).build();
    List<Estimate> estimates =
        Stream.of(1, 3)
            .map(
                threads ->
                    Seldom.run(
                            study,
                            binder -> {
                              binder.bind(Problem.class).toInstance(birthdays(20, 16));
                              binder
                                  .bind(BlockExecutor.class)
                                  .toInstance(BlockExecutor.onThreads(threads));
                            })
                        .estimate("splitting"))
            .toList();
    assertThat(estimates.get(0)).isEqualTo(estimates.get(1));
  }
}
