package org.seldom.problems.reliability.internal.cutsets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Solver;
import org.seldom.problems.Outcomes;
import org.seldom.problems.ThreeWays;
import org.seldom.problems.reliability.Models;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.diagram.Diagram;
import org.seldom.problems.reliability.internal.diagram.Diagrams;
import org.seldom.problems.reliability.internal.system.Structure;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.Bits;

class CutSetProblemTest {
  private static final int[][] BRIDGE = {{0, 1}, {3, 4}, {0, 2, 4}, {1, 2, 3}};

  private static CutSetProblem system(double[] probabilities, int[][] sets) {
    return CutSetProblem.of(
        IntStream.range(0, probabilities.length).mapToObj(i -> "c" + i).toList(),
        Chances.of(probabilities),
        sets);
  }

  private static int[][] randomSets(Random random, int count, int components, int largest) {
    return Stream.generate(
            () ->
                random
                    .ints(0, components)
                    .distinct()
                    .limit(random.nextInt(2, largest + 1))
                    .toArray())
        .limit(count)
        .toArray(int[][]::new);
  }

  private static int[] failedSets(int[][] sets, IntPredicate failed) {
    return IntStream.range(0, sets.length)
        .filter(set -> Arrays.stream(sets[set]).allMatch(failed))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 14})
  void everyAbilityAgreesWithEnumeration(int components) {
    Random random = new Random(components);
    double[] probabilities = random.doubles(components, 0.2, 0.7).toArray();
    probabilities[2] = 0.05;
    int[][] sets = randomSets(random, 6, components, 3);
    double[] law = new double[1 << sets.length];
    double[] states =
        CutSetEnumeration.stateProbabilities(
            Chances.of(probabilities), IntStream.range(0, components).toArray());
    for (int state = 0; state < states.length; state++) {
      int failed = state;
      law[
              Arrays.stream(failedSets(sets, c -> (failed >> c & 1) != 0))
                  .map(set -> 1 << set)
                  .sum()] +=
          states[state];
    }
    Problem problem = system(probabilities, sets);
    new Outcomes(law).assertMatches(problem);
    Outcomes.assertConforms(problem);
    ThreeWays.assertNoAllocation(problem);
  }

  @Test
  void bridgeHasItsPublishedReliability() {
    Problem bridge =
        system(new double[] {1 / 10.0, 1 / 12.0, 1 / 15.0, 1 / 20.0, 1 / 30.0}, BRIDGE);
    Outcomes.assertClose(Outcomes.solve(bridge, Goal.of("W = 0")), 0.989578703704, 1e-11);
  }

  @Test
  void bothIndexesFindWhatAScanFinds() {
    Random random = new Random(1);
    int[][] sets = randomSets(random, 3000, 150, 5);
    sets[7] = sets[3];
    double[] probabilities = random.doubles(150, 0, 0.4).toArray();
    CutSets indexed = new CutSets(sets, 150);
    Structure structure =
        new Structure(
            Collections.nCopies(150, "c"), Chances.of(probabilities), indexed.index().toCircuit());
    long[] failed = structure.failures().newRun();
    for (double longestLists : new double[] {-1, 1e9}) {
      CutSetSimulation simulation =
          new CutSetSimulation(
              structure, indexed, new CutSetSimulation.Tuning(longestLists, false, Costs.of(1, 1)));
      for (int run = 0; run < 40; run++) {
        structure.failures().drawRun(RandomStream.of(run), failed);
        int[] forced = sets[run];
        Events events = Events.listing();
        simulation.simulate(RandomStream.of(run), events);
        assertThat(ThreeWays.sorted(events)).isEqualTo(failedSets(sets, c -> Bits.get(failed, c)));
        simulation.force(run, random, events);
        assertThat(ThreeWays.sorted(events))
            .isEqualTo(
                failedSets(
                    sets,
                    c ->
                        Bits.get(failed, c)
                            || Arrays.stream(forced).anyMatch(member -> member == c)));
      }
    }
    Outcomes.assertConforms(system(random.doubles(150, 0, 0.06).toArray(), sets));
  }

  @Test
  void theThreeSolversAgree() {
    Random random = new Random(2);
    CutSets sets = new CutSets(randomSets(random, 30, 16, 4), 16);
    Chances chances = Chances.of(random.doubles(16, 1e-6, 1e-4).toArray());
    CutSetEnumeration enumeration = new CutSetEnumeration(sets, chances);
    long[] weights = random.longs(30, 1, 5).toArray();
    for (String target : List.of("W > 0", "W = 3", "W <= 1", "T >= 9")) {
      Goal goal = Outcomes.goal(target, weights);
      Outcomes.assertClose(
          CutSetSweep.solve(sets, chances, goal, 1e10).orElseThrow(),
          enumeration.solve(goal),
          1e-10);
    }
    Diagram diagram =
        new Diagrams(sets.index().toCircuit(), chances).within(1_000_000).orElseThrow();
    Outcomes.assertClose(
        diagram.probability(chances, true), enumeration.solve(Goal.of("W > 0")), 1e-10);
  }

  @Test
  void aLongChainIsSolvedAndATangleIsDeclined() {
    double[] halves = new double[80];
    Arrays.fill(halves, 0.5);
    int[][] neighbours =
        IntStream.range(0, 79).mapToObj(i -> new int[] {i, i + 1}).toArray(int[][]::new);
    // The 82nd Fibonacci number counts the strings of 80 bits with no two ones side by side.
    Outcomes.assertClose(
        Outcomes.solve(system(halves, neighbours), Goal.of("W = 0")),
        (double) 61_305_790_721_611_591L * 0x1p-80,
        1e-12);
    Outcomes.assertClose(
        Outcomes.solve(system(halves, neighbours), Goal.of("W = 78")), 2 * 0x1p-80, 1e-12);
    Solver tangle = system(halves, randomSets(new Random(3), 500, 80, 4)).solver().orElseThrow();
    for (String target : List.of("W > 0", "W = 2")) {
      assertThatThrownBy(() -> tangle.solve(Goal.of(target), 1e7))
          .isInstanceOf(NotApplicableException.class);
    }
  }

  @Test
  void degenerateSystemsHaveTheirPlainAnswers() {
    Problem certain = system(new double[] {1, 1, 0, 0.5, 0}, BRIDGE);
    assertThat(certain.fewestEvents()).isEqualTo(1);
    assertThat(Outcomes.solve(certain, Goal.of("W = 1"))).isEqualTo(1);
    Outcomes.assertConforms(certain);
    assertThat(Models.failure(system(new double[5], BRIDGE))).isZero();
    assertThat(Models.failure(system(new double[0], new int[0][]))).isZero();
    assertThat(Models.failure(system(new double[20], new int[][] {{}}))).isEqualTo(1);
  }
}
