package org.seldom.problems.reliability.internal.faulttree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.problems.Outcomes;
import org.seldom.problems.ThreeWays;
import org.seldom.problems.reliability.Models;
import org.seldom.problems.reliability.RandomTree;
import org.seldom.problems.reliability.internal.circuit.SlicedRuns;
import org.seldom.problems.reliability.internal.diagram.Diagram;
import org.seldom.problems.reliability.internal.diagram.MinimalSets;
import org.seldom.problems.reliability.internal.system.Structure;

class FaultTreeTest {
  @Test
  void randomTreesHaveTheProbabilitiesOfTheirTruthTables() {
    for (int seed = 0; seed < 120; seed++) {
      RandomTree tree =
          new RandomTree(seed, 9, 1 + seed % 13, seed % 2 == 0, seed % 3 == 0 ? 1e-6 : 0.9);
      Problem problem = Models.tree(tree.xml);
      Outcomes.assertClose(Models.failure(problem), tree.mass(tree::isDown), 1e-10);
      Outcomes.assertClose(
          Outcomes.solve(problem, Goal.of("W = 0")),
          tree.mass(state -> !tree.isDown(state)),
          1e-10);
    }
  }

  @Test
  void gatesSequencesAndBoundsAgreeWithTruthTables() {
    for (int seed = 0; seed < 60; seed++) {
      RandomTree tree = new RandomTree(seed, 8, 1 + seed % 13, seed % 2 == 0, 0.5);
      Structure structure = Models.structure(tree.xml);
      int[] events =
          structure.names().stream()
              .mapToInt(name -> Integer.parseInt(name.substring(1)))
              .toArray();
      IntPredicate down =
          state ->
              tree.isDown(
                  IntStream.range(0, events.length).map(i -> (state >> i & 1) << events[i]).sum());
      SlicedRuns runs = new SlicedRuns(structure.failures(), structure.circuit());
      SlicedRuns opposite = new SlicedRuns(structure.failures(), structure.circuit().negated());
      int fewest = structure.circuit().fewestFailures();
      for (int state = 0; state < 1 << events.length; state++) {
        assertThat(runs.isDown(new long[] {state})).isEqualTo(down.test(state));
        assertThat(opposite.isDown(new long[] {state})).isNotEqualTo(down.test(state));
        assertThat(down.test(state) && Integer.bitCount(state) < fewest).isFalse();
      }
      if (structure.circuit().isCoherent()) {
        int[] order = IntStream.range(0, events.length).toArray();
        assertThat(structure.counters().stepsToTop(order, structure.counters().newScratch()))
            .isEqualTo(
                IntStream.rangeClosed(0, events.length)
                    .filter(steps -> down.test((1 << steps) - 1))
                    .findFirst()
                    .orElse(events.length + 1));
        int[] minimal =
            IntStream.range(0, 1 << events.length)
                .filter(
                    state ->
                        down.test(state)
                            && Arrays.stream(order)
                                .noneMatch(i -> (state >> i & 1) != 0 && down.test(state ^ 1 << i)))
                .toArray();
        assertThat(
                Arrays.stream(structure.minimalSets().orElseThrow().list())
                    .mapToInt(set -> Arrays.stream(set).map(i -> 1 << i).sum())
                    .sorted()
                    .toArray())
            .isEqualTo(minimal);
        int entries = Arrays.stream(minimal).map(Integer::bitCount).sum();
        assertThat(structure.listMinimalSets(minimal.length, entries).orElseThrow())
            .isDeepEqualTo(structure.minimalSets().orElseThrow().list());
        if (minimal.length > 1) {
          assertThat(structure.listMinimalSets(minimal.length - 1, entries)).isEmpty();
          assertThat(structure.listMinimalSets(minimal.length, entries - 1)).isEmpty();
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void abilitiesConform(boolean coherent) {
    Problem problem = Models.tree(new RandomTree(5, 14, 20, coherent, 0.4).xml);
    assertThat(problem.whyUncounted().isEmpty()).isEqualTo(coherent);
    Outcomes.assertConforms(problem);
    if (coherent) {
      ThreeWays.assertNoAllocation(problem);
    }
  }

  @Test
  void tooManyCutSetsAreNeverTruncated() {
    String[] names = IntStream.range(0, 40).mapToObj(i -> "e" + i).toArray(String[]::new);
    String events =
        Arrays.stream(names).map(name -> Models.event(name, 0.5)).collect(Collectors.joining());
    Problem vote =
        Models.tree(
            events
                + Models.gate(
                    "top", "<atleast min='21'>" + Models.references(names) + "</atleast>"));
    assertThat(vote.eventCount()).isEqualTo(1);
    assertThat(vote.whyUncounted().orElseThrow()).contains("more than 250,000");
    Outcomes.assertClose(Models.failure(vote), (1 - 137_846_528_820.0 * 0x1p-40) / 2, 1e-12);
    Outcomes.assertConforms(vote);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTreeMayBeAHundredThousandGatesDeep(boolean nested) {
    int depth = 100_000;
    StringBuilder xml = new StringBuilder();
    for (int level = 0; level < depth; level++) {
      String opened = level % 2 == 0 ? "<or><event name='a'/>" : "<and><event name='b'/>";
      String closed = level % 2 == 0 ? "</or>" : "</and>";
      xml.append(
          nested
              ? opened
              : Models.gate("g" + level, opened + Models.references("g" + (level + 1)) + closed));
    }
    String chain =
        nested
            ? Models.gate("g0", xml + Models.references("c") + "</and></or>".repeat(depth / 2))
            : xml + Models.gate("g" + depth, Models.references("c"));
    Problem problem =
        Models.tree(
            chain + Models.event("a", 0.1) + Models.event("b", 0.2) + Models.event("c", 0.3),
            "top",
            "g0");
    assertThat(problem.eventCount()).isEqualTo(2);
    Outcomes.assertClose(problem.eventProbabilities().orElseThrow().total(), 0.16, 1e-12);
  }

  @Test
  void aWideGateStaysWithinTheBudgetForListing() {
    String[] names = IntStream.range(0, 20_000).mapToObj(i -> "e" + i).toArray(String[]::new);
    String events =
        Arrays.stream(names).map(name -> Models.event(name, 1e-9)).collect(Collectors.joining());
    Diagram diagram =
        Models.structure(events + Models.gate("top", "<or>" + Models.references(names) + "</or>"))
            .diagram()
            .orElseThrow();
    assertThat(MinimalSets.of(diagram, names.length).orElseThrow().count()).isEqualTo(names.length);
  }

  @Test
  void constantTopsAreCertainOrImpossible() {
    assertThat(Models.tree(Models.gate("top", "<constant value='true'/>")).fewestEvents())
        .isEqualTo(1);
    assertThat(Models.tree(Models.gate("top", "<constant value='false'/>")).eventCount()).isZero();
    Problem contradiction =
        Models.tree(
            Models.event("a", 0.5)
                + Models.gate("top", "<and><event name='a'/><not><event name='a'/></not></and>"));
    assertThat(contradiction.mostEvents()).isZero();
  }
}
