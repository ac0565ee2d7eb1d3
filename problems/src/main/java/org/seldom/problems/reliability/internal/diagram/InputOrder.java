package org.seldom.problems.reliability.internal.diagram;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.problems.reliability.internal.circuit.Circuit;
import org.seldom.problems.reliability.internal.collections.IntList;

/**
 * Ways to order a circuit's inputs for a decision diagram. All but one are depth-first walks, which
 * keep the inputs of a gate together. None is best for all circuits, and they can differ a
 * hundredfold.
 */
public enum InputOrder {
  /** A gate's own inputs, then its gates as the model lists them. */
  AS_LISTED,
  SMALLEST_FIRST,
  LARGEST_FIRST,
  /** The top's weight is shared out among arguments, all the way down. */
  HEAVIEST_FIRST,
  /**
   * The heaviest input, and then the heaviest without it. After Minato, Ishiura and Yajima, "Shared
   * binary decision diagram with attributed edges for efficient Boolean function manipulation".
   */
  REWEIGHED;

  /** Reweighing passes over the circuit once for each input. */
  private static final double MOST_REWEIGHING = 1e7;

  /** The orders worth trying, the likeliest to suit first. */
  static List<InputOrder> suiting(Circuit circuit) {
    return Stream.of(HEAVIEST_FIRST, SMALLEST_FIRST, REWEIGHED, LARGEST_FIRST, AS_LISTED)
        .filter(order -> order != REWEIGHED || circuit.inputs() * circuit.cost() < MOST_REWEIGHING)
        .toList();
  }

  /** The inputs that matter, as the walk meets them. */
  int[] of(Circuit circuit) {
    if (this == REWEIGHED) {
      return reweighed(circuit);
    }
    double[] keys = keys(circuit);
    IntList order = new IntList();
    boolean[] seen = new boolean[circuit.nodes()];
    IntList pending = new IntList();
    pending.add(circuit.top());
    while (!pending.isEmpty()) {
      int node = pending.removeLast();
      node = node < circuit.firstGate() ? node % circuit.inputs() : node;
      if (seen[node]) {
        continue;
      }
      seen[node] = true;
      if (node < circuit.inputs()) {
        order.add(node);
        continue;
      }
      List<Integer> arguments =
          Arrays.stream(circuit.arguments(node))
              .boxed()
              .sorted(Comparator.comparingDouble(argument -> keys[argument]))
              .toList();
      for (int i = arguments.size() - 1; i >= 0; i--) {
        pending.add(arguments.get(i));
      }
    }
    return order.toArray();
  }

  /**
   * Arguments are visited by rising key. A node's size is its number of leaves, written out as a
   * tree.
   */
  private double[] keys(Circuit circuit) {
    double[] sizes = new double[circuit.nodes()];
    Arrays.fill(sizes, 0, circuit.firstGate(), 1);
    for (int gate = circuit.firstGate(); gate < sizes.length; gate++) {
      for (int argument : circuit.arguments(gate)) {
        sizes[gate] += sizes[argument];
      }
    }
    return switch (this) {
      case AS_LISTED -> Arrays.stream(sizes).map(size -> Math.min(size, 2)).toArray();
      case SMALLEST_FIRST -> sizes;
      case LARGEST_FIRST -> Arrays.stream(sizes).map(size -> -size).toArray();
      case HEAVIEST_FIRST, REWEIGHED ->
          Arrays.stream(weights(circuit, arguments(circuit), new boolean[sizes.length]))
              .map(weight -> -weight)
              .toArray();
    };
  }

  private static int[][] arguments(Circuit circuit) {
    return IntStream.range(0, circuit.nodes()).mapToObj(circuit::arguments).toArray(int[][]::new);
  }

  /** The nodes' weights once some inputs are placed. Marks the gates that have no other. */
  private static double[] weights(Circuit circuit, int[][] arguments, boolean[] placed) {
    int[] open = new int[placed.length];
    for (int gate = circuit.firstGate(); gate < placed.length; gate++) {
      for (int argument : arguments[gate]) {
        open[gate] += placed[argument] ? 0 : 1;
      }
      placed[gate] = open[gate] == 0;
    }
    double[] weights = new double[placed.length];
    weights[circuit.top()] = 1;
    for (int gate = circuit.top(); gate >= circuit.firstGate(); gate--) {
      for (int argument : arguments[gate]) {
        // No share rounds to 0, however deep it lies.
        weights[argument] +=
            placed[argument] ? 0 : Math.max(Double.MIN_NORMAL, weights[gate] / open[gate]);
      }
    }
    return weights;
  }

  private static int[] reweighed(Circuit circuit) {
    int inputs = circuit.inputs();
    int[][] arguments = arguments(circuit);
    boolean[] placed = new boolean[circuit.nodes()];
    IntList order = new IntList();
    for (double[] weights = weights(circuit, arguments, placed);
        !placed[circuit.top()];
        weights = weights(circuit, arguments, placed)) {
      int heaviest = 0;
      for (int input = 1; input < inputs; input++) {
        if (weights[input] + weights[inputs + input]
            > weights[heaviest] + weights[inputs + heaviest]) {
          heaviest = input;
        }
      }
      order.add(heaviest);
      placed[heaviest] = true;
      placed[inputs + heaviest] = true;
    }
    return order.toArray();
  }
}
