package org.seldom.problems.reliability.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Solver;
import org.seldom.framework.verify.Conformance;
import org.seldom.problems.reliability.TestNetworks;
import org.seldom.problems.reliability.internal.graph.Connectivity;
import org.seldom.problems.reliability.internal.graph.Network;
import org.seldom.problems.reliability.internal.graph.NetworkCuts;
import org.seldom.problems.reliability.internal.graph.SmallestCut;
import org.seldom.samplers.RandomStream;

/** Holds everything that a network computes against enumeration. */
class NetworkTest {
  private static final int NETWORKS = 150;
  private static final Goal DOWN = Goal.of("W > 0");

  @Test
  void listsJustTheMinimalCuts() {
    for (int seed = 0; seed < NETWORKS; seed++) {
      Network network = TestNetworks.small(seed);
      boolean[] down = TestNetworks.states(network);
      int[] minimal =
          IntStream.range(0, down.length)
              .filter(set -> down[set])
              .filter(
                  set ->
                      IntStream.range(0, network.links())
                          .noneMatch(link -> (set >> link & 1) != 0 && down[set ^ 1 << link]))
              .toArray();
      int[] listed =
          Arrays.stream(NetworkCuts.list(network).orElseThrow())
              .mapToInt(cut -> Arrays.stream(cut).map(link -> 1 << link).sum())
              .sorted()
              .toArray();
      assertThat(listed).as("network %d", seed).isEqualTo(minimal);
      assertThat(SmallestCut.size(network))
          .isEqualTo(
              Arrays.stream(minimal).map(Integer::bitCount).min().orElse(network.links() + 1));
    }
  }

  @Test
  void listsAllCutsOrNone() {
    assertThat(NetworkCuts.list(TestNetworks.complete(12, 0.1)).orElseThrow().length)
        .isEqualTo(2047);
    Network wide = TestNetworks.complete(16, 0.1);
    Problem problem = NetworkProblem.of(wide, TestNetworks.names(wide));
    assertThat(problem.eventCount()).isEqualTo(1);
    assertThat(problem.whyUncounted().orElseThrow()).contains("20,000");
    assertThat(problem.binaryInputs().orElseThrow().mostEvents(14)).isZero();
    assertThat(problem.binaryInputs().orElseThrow().mostEvents(15)).isEqualTo(1);
  }

  @Test
  void findsConnectionsByRunBySliceAndBySequence() {
    for (int seed = 0; seed < NETWORKS; seed++) {
      Network network = TestNetworks.small(seed);
      boolean[] down = TestNetworks.states(network);
      Connectivity connectivity = new Connectivity(network);
      RandomGenerator random = RandomStream.of(seed);
      long[] words = random.longs(network.links()).toArray();
      long slice = connectivity.anyEvent(words);
      for (int run = 0; run < Long.SIZE; run++) {
        int failed = 0;
        for (int link = 0; link < words.length; link++) {
          failed |= (int) (words[link] >>> run & 1) << link;
        }
        assertThat((slice >>> run & 1) != 0).isEqualTo(down[failed]);
        assertThat(connectivity.terminalGroups(new long[] {failed}) > 1).isEqualTo(down[failed]);
      }
      for (int length : new int[] {words.length, words.length / 2}) {
        int[] order = random.ints(0, words.length).distinct().limit(length).toArray();
        int steps = 0;
        for (int failed = 0; steps <= length && !down[failed]; steps++) {
          failed |= steps < length ? 1 << order[steps] : 0;
        }
        assertThat(connectivity.stepsToFirstEvent(order)).isEqualTo(steps);
      }
    }
  }

  @Test
  void solvesAndRanksExactly() {
    for (int seed = 0; seed < NETWORKS; seed++) {
      Network network = TestNetworks.small(seed);
      boolean[] down = TestNetworks.states(network);
      double[] fails = network.chances.toArray();
      double failure = TestNetworks.probability(fails, set -> down[set]);
      double success = TestNetworks.probability(fails, set -> !down[set]);
      Problem problem = NetworkProblem.of(network, TestNetworks.names(network));
      Solver solver = problem.solver().orElseThrow();
      assertThat(solver.solve(DOWN, 1e9))
          .as("network %d", seed)
          .isCloseTo(failure, within(1e-12 * failure));
      assertThat(solver.solve(DOWN.complement(), 1e9)).isCloseTo(success, within(1e-12 * success));
      List<ComponentRanking.Component> ranking =
          problem
              .componentRanking()
              .orElseThrow()
              .rank(RandomStream.of(1), () -> true, warning -> {});
      assertThat(ranking).hasSize(fails.length);
      for (ComponentRanking.Component component : ranking) {
        int link = Integer.parseInt(component.name());
        double birnbaum = TestNetworks.birnbaum(network, down, link);
        double mended = TestNetworks.probability(fails, set -> down[set & ~(1 << link)]);
        assertThat(component.birnbaum())
            .isCloseTo(birnbaum, within(1e-10 * birnbaum + 1e-14 * failure));
        assertThat(component.fussellVesely())
            .isCloseTo(failure > 0 ? 1 - mended / failure : 0, within(1e-10));
      }
    }
  }

  @Test
  void refusesToSolveAWideNetwork() {
    Network wide = TestNetworks.grid(20, link -> 0.01, 0, 399);
    Solver solver = new NetworkProblem(wide, TestNetworks.names(wide)).solver().orElseThrow();
    assertThatThrownBy(() -> solver.solve(DOWN, 1e10)).isInstanceOf(NotApplicableException.class);
  }

  @Test
  void solvesALongChainOfDoubleLinks() {
    List<int[]> links = new ArrayList<>();
    for (int link = 0; link < 40_000; link++) {
      links.add(new int[] {link / 2, link / 2 + 1});
    }
    Network chain = TestNetworks.of(20_001, links, link -> 1e-6, 0, 20_000);
    double exact = -Math.expm1(20_000 * Math.log1p(-1e-12));
    assertThat(
            NetworkProblem.of(chain, TestNetworks.names(chain))
                .solver()
                .orElseThrow()
                .solve(DOWN, 1e8))
        .isCloseTo(exact, within(1e-9 * exact));
  }

  @Test
  void conformsWithItsCutsAndWithout() {
    List<Network> networks =
        List.of(
            TestNetworks.grid(3, link -> 0.05 + 0.03 * link, 0, 8),
            TestNetworks.grid(4, link -> link % 2 == 0 ? 0.04 : 0.3, 0, 6, 15),
            TestNetworks.of(3, List.of(new int[] {0, 1}, new int[] {2, 2}), link -> 0.1),
            TestNetworks.grid(2, link -> 0.5, 0),
            TestNetworks.grid(2, link -> link % 3 / 2.0));
    for (Network network : networks) {
      List<String> names = TestNetworks.names(network);
      Conformance.of(NetworkProblem.of(network, names)).withWork(4e7).check().requirePassed();
      Conformance.of(new NetworkProblem(network, names)).withWork(4e7).check().requirePassed();
    }
  }
}
