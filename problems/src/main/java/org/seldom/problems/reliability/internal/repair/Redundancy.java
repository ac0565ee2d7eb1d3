package org.seldom.problems.reliability.internal.repair;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.seldom.problems.reliability.internal.circuit.Circuit;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.components.Importances;
import org.seldom.problems.reliability.internal.graph.Frontier;
import org.seldom.problems.reliability.internal.graph.Network;
import org.seldom.problems.reliability.internal.graph.SmallestCut;
import org.seldom.problems.reliability.internal.system.Structure;
import org.seldom.samplers.Budget;

/**
 * When a coherent system is down, as a fault tree or a network tells it. Thread-safe.
 *
 * @param first the watch of the state in which all components work, to be copied
 * @param diagram gives the system's decision diagram, if the budget allows
 */
public record Redundancy(
    Watch first, boolean isDownFromTheStart, Function<Budget, Optional<Solved>> diagram) {
  /** Follows the components as they fail and are mended. Belongs to one state. */
  interface Watch {
    /** Takes note that one component has changed, and says whether the system is down. */
    boolean isDownAfter(int component, BitSet failed);

    Watch copy();
  }

  /**
   * What a diagram gives.
   *
   * @param probability that of being down, or else of being up
   * @param cost the nominal nanoseconds of that
   */
  record Solved(
      ToDoubleBiFunction<Chances, Boolean> probability,
      Function<Chances, Importances> importances,
      double cost) {}

  /** That of a circuit without negations. */
  public static Redundancy of(Structure structure) {
    Circuit circuit = structure.circuit();
    int[][] parents = circuit.parents();
    int[] lacking =
        IntStream.range(0, circuit.nodes())
            .map(node -> node < circuit.firstGate() ? 1 : circuit.need(node))
            .toArray();
    for (int gate = circuit.firstGate(); gate < circuit.nodes(); gate++) {
      for (int parent : lacking[gate] <= 0 ? parents[gate] : new int[0]) {
        lacking[parent]--;
      }
    }
    return new Redundancy(
        new Gates(parents, lacking),
        lacking[circuit.top()] <= 0,
        budget ->
            structure
                .solution(budget)
                .map(own -> new Solved(own::probability, own::importances, own.cost())));
  }

  public static Redundancy of(Network network) {
    return new Redundancy(
        new Links(network, network.nodesCanFail() ? 0 : SmallestCut.size(network)),
        !network.isWhole(),
        budget ->
            Frontier.diagram(network, budget.left() / 100, budget)
                .map(
                    own ->
                        new Solved(
                            own::probability, own::importances, 50 + 4.0 * own.nodes.size())));
  }

  /**
   * A change goes up through the gates only as far as it turns them.
   *
   * @param lacking for each gate, how many more of its arguments must be true
   */
  private record Gates(int[][] parents, int[] lacking) implements Watch {
    @Override
    public boolean isDownAfter(int component, BitSet failed) {
      int change = failed.get(component) ? -1 : 1;
      IntList turned = new IntList();
      turned.add(component);
      for (int next = 0; next < turned.size(); next++) {
        for (int gate : parents[turned.get(next)]) {
          lacking[gate] += change;
          if (lacking[gate] == (change < 0 ? 0 : 1)) {
            turned.add(gate);
          }
        }
      }
      return lacking[lacking.length - 1] <= 0;
    }

    @Override
    public Watch copy() {
      return new Gates(parents, lacking.clone());
    }
  }

  /** A network is searched only once enough has failed to cut it. */
  private record Links(Network network, int smallestCut) implements Watch {
    @Override
    public boolean isDownAfter(int component, BitSet failed) {
      return failed.cardinality() >= smallestCut && network.isDownWithout(failed::get);
    }

    @Override
    public Watch copy() {
      return this;
    }
  }
}
