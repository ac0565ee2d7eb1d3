package org.seldom.problems.reliability.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.SequenceSimulation;
import org.seldom.framework.problem.SlicedSimulation;
import org.seldom.problems.Outcomes;
import org.seldom.problems.reliability.Models;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.graph.Network;
import org.seldom.samplers.RandomStream;

/** Networks whose nodes fail too, against enumeration of all their states. */
class FailingNodesTest {
  /** Up to 8 links, among them loops and parallel ones, and most nodes able to fail. */
  private static Network small(long seed) {
    RandomGenerator random = RandomStream.of(seed);
    int nodes = 3 + random.nextInt(3);
    int links = nodes + random.nextInt(4);
    int[] failing =
        IntStream.range(0, nodes).filter(node -> node == 1 || random.nextInt(4) > 0).toArray();
    return new Network(
        nodes,
        IntStream.range(0, links).map(link -> link % nodes).toArray(),
        random.ints(links, 0, nodes).toArray(),
        failing,
        Chances.of(random.doubles(links + failing.length, 0.02, 0.4).toArray()),
        random.ints(0, nodes).distinct().limit(2 + random.nextInt(2)).toArray());
  }

  private static boolean isDown(Network network, int failed) {
    int alive = -1;
    for (int i = 0; i < network.failingNodes.length; i++) {
      alive &= ~((failed >> (network.links() + i) & 1) << network.failingNodes[i]);
    }
    int reached = alive & 1 << network.terminals[0];
    for (int round = 0; round < network.nodes; round++) {
      for (int link = 0; link < network.links(); link++) {
        int ends = 1 << network.from[link] | 1 << network.to[link];
        reached |= (failed >> link & 1) == 0 && (reached & ends) != 0 ? ends & alive : 0;
      }
    }
    return (Arrays.stream(network.terminals).map(node -> 1 << node).sum() & ~reached) != 0;
  }

  @Test
  void everyAbilityAgreesWithEnumeration() {
    for (int seed = 0; seed < 40; seed++) {
      Network network = small(seed);
      int count = network.components();
      double[] fails = network.chances.toArray();
      boolean[] down = new boolean[1 << count];
      IntStream.range(0, down.length).forEach(state -> down[state] = isDown(network, state));
      double failure = Models.mass(fails, state -> down[state]);
      List<String> names = IntStream.range(0, count).mapToObj(String::valueOf).toList();
      long minimal =
          IntStream.range(0, down.length)
              .filter(
                  state ->
                      down[state]
                          && IntStream.range(0, count)
                              .noneMatch(i -> (state >> i & 1) != 0 && down[state ^ 1 << i]))
              .count();
      Problem whole = new NetworkProblem(network, names);
      Problem counted = NetworkProblem.of(network, names);
      assertThat(counted.eventCount()).isEqualTo(minimal);
      for (Problem problem : List.of(whole, counted)) {
        Outcomes.assertClose(Models.failure(problem), failure, 1e-12);
        assertThat(Models.section(problem, Map.of("list-cut-sets", 1), 1, new ArrayList<>()))
            .containsEntry("count", minimal);
      }
      if (network.isWhole()) {
        Models.assertRuns(whole, failure);
        assertInputs(
            whole.binaryInputs().orElseThrow().newSimulation(), down, RandomStream.of(seed));
        for (ComponentRanking.Component one :
            whole
                .componentRanking()
                .orElseThrow()
                .rank(RandomStream.of(1), () -> true, warning -> {})) {
          int bit = 1 << Integer.parseInt(one.name());
          assertThat(one.achievementWorth())
              .isCloseTo(Models.mass(fails, state -> down[state | bit]) / failure, within(1e-9));
          assertThat(1 / one.reductionWorth())
              .isCloseTo(Models.mass(fails, state -> down[state & ~bit]) / failure, within(1e-9));
        }
      }
    }
  }

  private static void assertInputs(
      InputSimulation simulation, boolean[] down, RandomGenerator random) {
    int count = Integer.numberOfTrailingZeros(down.length);
    long[] words = random.longs(count).map(word -> word & random.nextLong()).toArray();
    long sliced = ((SlicedSimulation) simulation).anyEvent(words);
    for (int run = 0; run < Long.SIZE; run++) {
      int lane = run;
      assertThat((sliced >>> run & 1) != 0)
          .isEqualTo(
              down[IntStream.range(0, count).map(i -> (int) (words[i] >>> lane & 1) << i).sum()]);
      int[] order = random.ints(0, count).distinct().limit(1 + random.nextInt(count)).toArray();
      int steps = 0;
      for (int state = 0; steps <= order.length && !down[state]; steps++) {
        state |= steps < order.length ? 1 << order[steps] : 0;
      }
      assertThat(((SequenceSimulation) simulation).stepsToFirstEvent(order)).isEqualTo(steps);
    }
  }
}
