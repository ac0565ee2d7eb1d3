package org.seldom.problems.reliability.internal.diagram;

import java.util.Arrays;
import org.seldom.problems.reliability.internal.circuit.Circuit;
import org.seldom.problems.reliability.internal.components.Chances;

/**
 * A rough guess at how much each gate bears on the top, made as if all arguments were independent.
 * It only steers where an envelope spends its work; no estimate rests on it.
 */
final class Influence {
  private Influence() {}

  /**
   * For each node, about the chance that the other arguments on its best way to the top let it
   * through.
   */
  static double[] of(Circuit circuit, Chances chances) {
    double[] probabilities = new double[circuit.nodes()];
    for (int input = 0; input < circuit.inputs(); input++) {
      probabilities[input] = chances.fails(input);
      probabilities[circuit.inputs() + input] = chances.works(input);
    }
    for (int gate = circuit.firstGate(); gate < probabilities.length; gate++) {
      probabilities[gate] = atLeast(circuit.need(gate), circuit.arguments(gate), probabilities);
    }
    double[] influence = new double[circuit.nodes()];
    influence[circuit.top()] = 1;
    for (int gate = circuit.top(); gate >= circuit.firstGate(); gate--) {
      for (int argument : circuit.arguments(gate)) {
        boolean free = circuit.need(gate) == 1 || probabilities[argument] <= probabilities[gate];
        influence[argument] =
            Math.max(
                influence[argument],
                influence[gate] * (free ? 1 : probabilities[gate] / probabilities[argument]));
      }
    }
    return influence;
  }

  /**
   * The chance of the likeliest arguments that are needed but one, times that of any of the rest.
   */
  private static double atLeast(int need, int[] arguments, double[] probabilities) {
    double[] ascending =
        Arrays.stream(arguments).mapToDouble(node -> probabilities[node]).sorted().toArray();
    double any = 0;
    double all = 1;
    for (int i = 0; i < ascending.length; i++) {
      if (i <= ascending.length - need) {
        any += (1 - any) * ascending[i];
      } else {
        all *= ascending[i];
      }
    }
    return any * all;
  }
}
