package org.seldom.problems.reliability.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.problems.reliability.internal.circuit.Circuit;
import org.seldom.problems.reliability.internal.circuit.CircuitBuilder;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.cutsets.CutSetProblem;
import org.seldom.problems.reliability.internal.cutsets.CutSets;
import org.seldom.problems.reliability.internal.graph.Network;
import org.seldom.problems.reliability.internal.system.ModelCase;
import org.seldom.problems.reliability.internal.system.Structure;
import org.seldom.problems.reliability.internal.system.TopEventProblem;

/**
 * A network whose links lead one way, as the circuit that says whether some terminal cannot be
 * reached from the first.
 */
public final class OneWayNetwork {
  private static final int MOST_GATES = 3_000_000;
  private static final int MOST_SETS = 250_000;

  private OneWayNetwork() {}

  /**
   * After round k, a node's formula says that no path of k links leads to it. The components are
   * those of the network.
   */
  public static Circuit circuit(Network network, int[] terminals) {
    if ((long) network.nodes * network.links() > MOST_GATES) {
      throw InputException.forKey("arcs", Limits.exceeded("nodes times one-way links", MOST_GATES));
    }
    CircuitBuilder builder = new CircuitBuilder();
    int[] down = new int[network.nodes];
    Arrays.fill(down, CircuitBuilder.FALSE);
    IntStream.range(0, network.failingNodes.length)
        .forEach(i -> down[network.failingNodes[i]] = builder.input(network.links() + i));
    int[][] entering =
        IntList.invert(
            Arrays.stream(network.to).mapToObj(node -> new int[] {node}).toArray(int[][]::new),
            network.nodes);
    int[] cut =
        IntStream.range(0, network.nodes)
            .map(node -> node == terminals[0] ? down[node] : CircuitBuilder.TRUE)
            .toArray();
    for (int round = 1; round < network.nodes; round++) {
      for (int node = 0; node < network.nodes; node++) {
        cut[node] =
            node == terminals[0]
                ? cut[node]
                : builder.or(
                    down[node],
                    builder.and(
                        Arrays.stream(entering[node])
                            .map(link -> builder.or(builder.input(link), cut[network.from[link]]))
                            .toArray()));
      }
    }
    return builder.build(
        builder.or(Arrays.stream(terminals).map(node -> cut[node]).toArray()),
        network.components());
  }

  /** Its events are the minimal cuts, if those can be listed. */
  public static Problem problem(Network network, int[] terminals, List<String> names) {
    Structure structure = new Structure(names, network.chances, circuit(network, terminals));
    return structure
        .listMinimalSets(MOST_SETS, 10 * MOST_SETS)
        .<Problem>map(
            sets -> new CutSetProblem(structure, new CutSets(sets, names.size()), ModelCase.NONE))
        .orElseGet(
            () ->
                new TopEventProblem(
                    structure,
                    "some terminal cannot be reached",
                    "the network has too many cuts to list",
                    ModelCase.NONE));
  }
}
