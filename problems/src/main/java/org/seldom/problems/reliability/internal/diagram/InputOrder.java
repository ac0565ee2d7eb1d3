package org.seldom.problems.reliability.internal.diagram;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.seldom.problems.reliability.internal.circuit.Circuit;
import org.seldom.problems.reliability.internal.collections.IntList;

/**
 * Ways to order a circuit's inputs for a decision diagram. Each is a depth-first walk, which keeps
 * the inputs of a gate together. None is best for all circuits, and they can differ a hundredfold.
 */
public enum InputOrder {
  /** A gate's own inputs, then its gates as the model lists them. */
  AS_LISTED,
  SMALLEST_FIRST,
  LARGEST_FIRST;

  /** The inputs that matter, as the walk meets them. */
  int[] of(Circuit circuit) {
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
    return Arrays.stream(sizes)
        .map(
            size ->
                switch (this) {
                  case AS_LISTED -> Math.min(size, 2);
                  case SMALLEST_FIRST -> size;
                  case LARGEST_FIRST -> -size;
                })
        .toArray();
  }
}
