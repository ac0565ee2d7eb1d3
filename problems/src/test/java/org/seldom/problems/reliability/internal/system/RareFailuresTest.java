package org.seldom.problems.reliability.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.estimator.TailoredEstimators;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.problems.reliability.Models;
import org.seldom.problems.reliability.RandomTree;
import org.seldom.problems.reliability.internal.circuit.SlicedRuns;
import org.seldom.problems.reliability.internal.components.Importances;
import org.seldom.problems.reliability.internal.diagram.Diagram;
import org.seldom.problems.reliability.internal.diagram.DiagramBuilder;
import org.seldom.problems.reliability.internal.diagram.InputOrder;
import org.seldom.samplers.Budget;
import org.seldom.samplers.RandomStream;

/**
 * Each estimate is allowed 5.5 standard errors, so all together raise a false alarm once in 50,000
 * seeds.
 */
class RareFailuresTest {
  private static final int RUNS = 20_000;

  /** Checks a plan against the truth, and returns its relative standard error. */
  private static double assertUnbiased(Plan plan, double exact, long seed) {
    Summary summary = new Pilot(RandomStream.of(seed), () -> true).trial(plan, RUNS).orElseThrow();
    double error = summary.deviation() / Math.sqrt(RUNS);
    double unseen = 17 * Math.max(summary.reachAbove(), summary.reachBelow()) / RUNS;
    assertThat(summary.mean())
        .isCloseTo(exact, within(Math.max(5.5 * error, unseen) + 1e-10 * exact));
    return exact == 0 ? 0 : error / exact;
  }

  @Test
  void bothProposalsAreUnbiasedAndSharp() {
    for (int seed = 0; seed < 40; seed++) {
      RandomTree tree = new RandomTree(seed, 11, 18, seed % 2 == 0, seed % 4 < 2 ? 1e-4 : 0.3);
      Structure structure = Models.structure(tree.xml);
      double exact = tree.mass(tree::isDown);
      assertThat(
              assertUnbiased(
                  new KarpLuby(structure, structure.minimalSets().orElseThrow()).plan(1),
                  exact,
                  seed))
          .isLessThan(0.05);
      Envelope envelope =
          Envelope.tightened(structure.circuit(), structure.chances(), Budget.whilst(() -> true))
              .envelope();
      assertThat(assertUnbiased(envelope.plan(1), exact, seed)).isLessThan(0.1);
    }
  }

  @Test
  void anEnvelopeHoldsEveryFailedStateAtAnyTolerance() {
    int looser = 0;
    for (int seed = 0; seed < 60; seed++) {
      RandomTree tree = new RandomTree(seed, 10, 18, seed % 2 == 0, 0.05);
      Structure structure = Models.structure(tree.xml);
      Diagram diagram =
          new DiagramBuilder(
                  structure.circuit(),
                  structure.chances(),
                  InputOrder.AS_LISTED,
                  Math.pow(10, -2 - seed % 5))
              .advance(1_000_000, Budget.whilst(() -> true))
              .orElseThrow();
      SlicedRuns runs = new SlicedRuns(structure.failures(), structure.circuit());
      for (int state = 0; state < 1 << structure.circuit().inputs(); state++) {
        int node = diagram.root;
        while (node > 1) {
          node =
              (state >> diagram.input(node) & 1) != 0
                  ? diagram.nodes.high(node)
                  : diagram.nodes.low(node);
        }
        assertThat(node == 1 || !runs.isDown(new long[] {state})).isTrue();
      }
      looser +=
          diagram.probability(structure.chances(), true) > 1.01 * tree.mass(tree::isDown) ? 1 : 0;
    }
    assertThat(looser).isGreaterThan(10);
  }

  @Test
  void aRareSuccessKeepsItsRelativeAccuracy() {
    String[] names = IntStream.range(0, 100).mapToObj(i -> "e" + i).toArray(String[]::new);
    Problem problem =
        Models.tree(
            Arrays.stream(names).map(name -> Models.event(name, 0.5)).collect(Collectors.joining())
                + Models.gate(
                    "top", "<atleast min='2'>" + Models.references(names) + "</atleast>"));
    Estimator envelope = ((TailoredEstimators) problem).tailoredEstimators().get("envelope");
    Pilot pilot = new Pilot(RandomStream.of(1), () -> true);
    assertThat(
            assertUnbiased(
                envelope.bind(Model.of(problem, Goal.of("W = 0")), pilot), 101 * 0x1p-100, 1))
        .isLessThan(0.1);
    assertThatThrownBy(() -> envelope.bind(Model.of(problem, Goal.of("W = 1")), pilot))
        .isInstanceOf(NotApplicableException.class);
  }

  @Test
  void exactRankingsAgreeWithEnumeration() {
    for (int seed = 0; seed < 40; seed++) {
      RandomTree tree = new RandomTree(seed, 9, 1 + seed % 12, seed % 2 == 0, 0.5);
      double failure = tree.mass(tree::isDown);
      List<ComponentRanking.Component> ranking =
          Models.tree(tree.xml)
              .componentRanking()
              .orElseThrow()
              .rank(RandomStream.of(seed), () -> true, warning -> {});
      assertThat(ranking)
          .isSortedAccordingTo(Comparator.comparingDouble(component -> -component.fussellVesely()));
      for (ComponentRanking.Component component : ranking) {
        int event = Integer.parseInt(component.name().substring(1));
        assertThat(component.birnbaum()).isCloseTo(tree.birnbaum(event), within(1e-12));
        double without = tree.mass(state -> tree.isDown(state & ~(1 << event)));
        assertThat(component.fussellVesely())
            .isCloseTo(failure == 0 ? 0 : 1 - without / failure, within(1e-9));
        assertThat(component.birnbaumError()).isZero();
      }
    }
  }

  @Test
  void sampledRankingsLieWithinTheirErrors() {
    for (int seed = 0; seed < 12; seed++) {
      RandomTree tree = new RandomTree(seed, 10, 14, seed % 2 == 0, seed % 4 == 0 ? 1e-3 : 0.3);
      Structure structure = Models.structure(tree.xml);
      int[] slices = {0};
      Importances sampled =
          structure.sampleImportances(
              RandomStream.of(seed), Budget.whilst(() -> slices[0]++ < 2000), warning -> {});
      double failure = tree.mass(tree::isDown);
      for (int i = 0; failure > 0 && i < structure.names().size(); i++) {
        double exact = tree.birnbaum(Integer.parseInt(structure.names().get(i).substring(1)));
        assertThat(sampled.birnbaum[i])
            .isCloseTo(exact, within(5.5 * sampled.birnbaumError[i] + 1e-15));
        assertThat(sampled.relative[i])
            .isCloseTo(exact / failure, within(5.5 * sampled.relativeError[i] + 1e-9));
        assertThat(structure.chances().fails(i) * sampled.relativeError[i]).isLessThan(0.05);
      }
    }
  }
}
