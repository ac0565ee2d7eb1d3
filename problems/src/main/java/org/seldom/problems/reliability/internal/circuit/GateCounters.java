package org.seldom.problems.reliability.internal.circuit;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Follows failures upward through a coherent circuit, touching only the gates they reach. */
public final class GateCounters {
  private final int[] needs;
  private final int[] starts;
  private final int[] parents;
  private final int firstGate;

  public GateCounters(Circuit circuit) {
    firstGate = circuit.firstGate();
    needs = IntStream.range(firstGate, circuit.nodes()).map(circuit::need).toArray();
    int[][] lists = circuit.parents();
    parents =
        Arrays.stream(lists).flatMapToInt(Arrays::stream).map(gate -> gate - firstGate).toArray();
    starts = new int[lists.length + 1];
    for (int node = 0; node < lists.length; node++) {
      starts[node + 1] = starts[node] + lists[node].length;
    }
  }

  /** Scratch memory for {@link #stepsToTop}: a counter for each gate, then a stack. */
  public int[] newScratch() {
    return new int[2 * needs.length + 2];
  }

  /**
   * How many of the failures, taken in order, make the top true; one more than all if they don't.
   */
  public int stepsToTop(int[] order, int[] scratch) {
    int gates = needs.length;
    if (needs[gates - 1] == 0) {
      return 0;
    }
    System.arraycopy(needs, 0, scratch, 0, gates);
    for (int step = 0; step < order.length; step++) {
      int end = gates;
      scratch[end++] = order[step];
      while (end > gates) {
        int node = scratch[--end];
        for (int at = starts[node]; at < starts[node + 1]; at++) {
          int gate = parents[at];
          scratch[end] = firstGate + gate;
          end += --scratch[gate] == 0 ? 1 : 0;
        }
      }
      if (scratch[gates - 1] <= 0) {
        return step + 1;
      }
    }
    return order.length + 1;
  }
}
