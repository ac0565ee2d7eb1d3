package org.seldom.problems.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.graph.Network;
import org.seldom.samplers.RandomStream;

/** Networks for tests, and their answers by enumeration. */
public final class TestNetworks {
  private TestNetworks() {}

  /** Up to 12 links, with loops, parallel links, loose nodes and probabilities of 0 and 1. */
  public static Network small(long seed) {
    RandomGenerator random = RandomStream.of(seed);
    int nodes = 2 + random.nextInt(6);
    int links = nodes + random.nextInt(6);
    double[] palette =
        seed % 2 == 0
            ? new double[] {0.02, 0.1, 0.2, 0.3}
            : new double[] {0, 1, 0.5, 1e-3, 1e-4, 1e-4, 1e-9};
    return new Network(
        nodes,
        IntStream.range(0, links).map(link -> link % nodes).toArray(),
        random.ints(links, 0, nodes).toArray(),
        Chances.of(random.ints(links, 0, palette.length).mapToDouble(i -> palette[i]).toArray()),
        random.ints(2 + random.nextInt(2 * nodes), 0, nodes).distinct().toArray());
  }

  public static Network grid(int side, IntToDoubleFunction fails, int... terminals) {
    List<int[]> links = new ArrayList<>();
    for (int node = 0; node < side * side; node++) {
      if (node % side + 1 < side) {
        links.add(new int[] {node, node + 1});
      }
      if (node + side < side * side) {
        links.add(new int[] {node, node + side});
      }
    }
    return of(side * side, links, fails, terminals);
  }

  public static Network complete(int nodes, double fails) {
    List<int[]> links = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      for (int other = 0; other < node; other++) {
        links.add(new int[] {other, node});
      }
    }
    return of(nodes, links, link -> fails);
  }

  /** With no terminals given, all nodes are. */
  public static Network of(
      int nodes, List<int[]> links, IntToDoubleFunction fails, int... terminals) {
    return new Network(
        nodes,
        links.stream().mapToInt(link -> link[0]).toArray(),
        links.stream().mapToInt(link -> link[1]).toArray(),
        Chances.of(IntStream.range(0, links.size()).mapToDouble(fails).toArray()),
        terminals.length == 0 ? IntStream.range(0, nodes).toArray() : terminals);
  }

  public static List<String> names(Network network) {
    return IntStream.range(0, network.links()).mapToObj(String::valueOf).toList();
  }

  /** Whether the network is down, for each bit set of failed links. */
  public static boolean[] states(Network network) {
    boolean[] down = new boolean[1 << network.links()];
    for (int failed = 0; failed < down.length; failed++) {
      int reached = 1 << network.terminals[0];
      for (int before = 0; before != reached; ) {
        before = reached;
        for (int link = 0; link < network.links(); link++) {
          int ends = 1 << network.from[link] | 1 << network.to[link];
          reached |= (failed >> link & 1) == 0 && (reached & ends) != 0 ? ends : 0;
        }
      }
      for (int terminal : network.terminals) {
        down[failed] |= (reached >> terminal & 1) == 0;
      }
    }
    return down;
  }

  /** The probability of some bit sets of failed links. */
  public static double probability(double[] fails, IntPredicate states) {
    double sum = 0;
    for (int failed = 0; failed < 1 << fails.length; failed++) {
      double mass = states.test(failed) ? 1 : 0;
      for (int link = 0; link < fails.length && mass > 0; link++) {
        mass *= (failed >> link & 1) != 0 ? fails[link] : 1 - fails[link];
      }
      sum += mass;
    }
    return sum;
  }

  /** Birnbaum's measure: the probability that the link decides. */
  public static double birnbaum(Network network, boolean[] down, int link) {
    return probability(
        network.chances.toArray(),
        failed -> down[failed | 1 << link] && !down[failed & ~(1 << link)]);
  }
}
